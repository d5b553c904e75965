"""A description under a code: its structure, its targets and its gravity loads, and the faults that those show."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from model_builders.description.building import Description
from model_builders.description.consistency import check_building
from model_builders.description.faults import Fault, InputError, refusal
from model_builders.description.placement import place_storeys
from model_builders.frame.frame import Frame
from model_builders.resolvers import Structure, resolver_of
from regulation import DEFAULT_CODE, Edition, RegulationError, get_edition
from regulation.messages import Message
from regulation.terms import LoadFactors, ScaledSpectrum, Spectrum, Target, Use

_ORDINARY_USE: Use = "residential"


def further_checks(code: str | None) -> Callable[[Description], list[Fault]]:
    """Finds the faults of a building's geometry and, if a code is named, what that code needs and lacks."""
    edition = edition_named(code or DEFAULT_CODE)

    def faults(building: Description) -> list[Fault]:
        found = _code_faults(building, edition) if code else []
        try:
            _resolved(building, edition)
        except InputError as error:
            found += error.faults
        return found

    return faults


def _code_faults(building: Description, edition: Edition) -> list[Fault]:
    resolver = resolver_of(building)
    faults = list(resolver.missing_rules(building, edition))
    if faults:
        return faults
    site = building.site.for_regulation()

    @contextmanager
    def noting() -> Iterator[None]:
        try:
            yield
        except RegulationError as error:
            faults.append(Fault(error.key, error.message))

    with noting():
        edition.classes.knowledge_factor(building.knowledge, building.use)
        faults += resolver.code_faults(building, edition)
    with noting():
        height = sum(plan.height for plan in place_storeys(building) if not plan.basement)
        for target in resolver.targets(building, edition, height):
            with noting():
                edition.spectra.spectrum(site, target.hazard)
        faults += _use_faults(building, edition, height)
    return faults


def _use_faults(building: Description, edition: Edition, height: float) -> Iterator[Fault]:
    """The class and the targets come from the building's own use, so no part may ask for more than that does."""
    site = building.site.for_regulation()
    for key, use in building.part_uses:
        part, own, ordinary = (
            edition.classes.classify(site, one, height) for one in (use, building.use, _ORDINARY_USE)
        )
        targets = [edition.classes.targets(site, one, height) for one in (use, building.use, _ORDINARY_USE)]
        if part not in (own, ordinary) and (own == ordinary or targets[0] not in targets[1:]):
            message = Message(
                "{use} puts a building in another class than {own} does; expected the more demanding use for "
                "the whole building, and the other on its parts",
                use=use,
                own=building.use,
            )
            yield Fault(key, message)


@contextmanager
def _refusing(building: Description) -> Iterator[None]:
    try:
        yield
    except RegulationError as error:
        raise building.source.refuse([Fault(error.key, error.message)]) from None


def edition_named(code: str) -> Edition:
    """The code of this name. Raises `InputError` if there is none."""
    try:
        return get_edition(code)
    except RegulationError as error:
        raise refusal("code", error.message) from None


def structure_of(building: Description, code: str = DEFAULT_CODE) -> Structure:
    """The structure of a building under a code. One that was made or changed in code is checked first."""
    if not isinstance(building, Description):
        raise TypeError(f"expected a Building, as load_building gives, got {type(building).__name__}")
    check_building(building)
    return _resolved(building, edition_named(code))


def frame_of(building: Description, code: str = DEFAULT_CODE) -> Frame:
    """The frame of a building under a code. Raises `InputError` for a building that has no members and joints."""
    structure = structure_of(building, code)
    return resolver_of(building).as_frame(structure)


def _resolved(building: Description, edition: Edition) -> Structure:
    resolver = resolver_of(building)
    if faults := list(resolver.missing_rules(building, edition)):
        raise building.source.refuse(faults)
    with _refusing(building):
        return resolver.resolve(building, edition)


def targets_of(frame: Structure) -> tuple[Target, ...]:
    """The earthquake levels that a building must be assessed for. Raises `InputError` if it lacks what they need."""
    if faults := _code_faults(frame.building, frame.edition):
        raise frame.building.source.refuse(faults)
    return resolver_of(frame.building).targets(frame.building, frame.edition, frame.height)


def warnings_of(structure: Structure) -> list[Message]:
    """What a reader must know of the survey behind a structure."""
    return resolver_of(structure.building).warnings(structure)


def site_spectrum(building: Description, edition: Edition, hazard: str) -> Spectrum:
    """The elastic spectrum of a building's site. Raises `InputError` if the file lacks what the code needs for it."""
    with _refusing(building):
        return edition.spectra.spectrum(building.site.for_regulation(), hazard)


def gravity_factors(frame: Frame, hazard: str, scale: float = 1.0) -> LoadFactors:
    """The factors on the vertical loads that act with an earthquake level, whose spectrum is times `scale`."""
    building = frame.building
    shaken = building.analysis.vertical_earthquake
    spectrum = site_spectrum(building, frame.edition, hazard) if shaken else None
    return frame.edition.loads.gravity_factors(building.use, spectrum and ScaledSpectrum(spectrum, scale))


def gravity_growth(frame: Frame, hazard: str, scale: float, over: float = 1.0) -> float:
    """The total gravity load with the vertical earthquake times `scale`, over that with it times `over`."""
    scaled, own = (frame.load(gravity_factors(frame, hazard, factor)) for factor in (scale, over))
    return scaled / own if own else 1.0
