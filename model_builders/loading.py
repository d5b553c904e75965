"""Reading a building and checking it whole: its text, its geometry, and what a code asks of it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from model_builders.description.building import Building
from model_builders.description.consistency import check_building
from model_builders.description.faults import Fault, InputError, refusal
from model_builders.description.placement import place_storeys
from model_builders.description.reader import building_from_data, read_building
from model_builders.frame.frame import Frame
from model_builders.frame.precast import resolve_hall
from model_builders.frame.resolve import resolve_frame
from model_builders.masonry.structure import MasonryStructure, masonry_targets, material_faults, resolve_masonry
from model_builders.plots.spectrum import SiteSpectrum
from regulation import DEFAULT_CODE, Edition, RegulationError, get_edition
from regulation.terms import LoadFactors, ScaledSpectrum, Target, Use

_ORDINARY_USE: Use = "residential"
_RESOLVERS = {"precast": resolve_hall}
_last_frame: dict[tuple[str, str], Frame] = {}  # checking a building resolves it, and an analysis nearly always follows


def load_building(path: str | Path, *, code: str | None = None) -> Building:
    """Read a building file. Raises `InputError` with all its faults; with `code`, also what that code lacks."""
    return read_building(Path(path), _further_checks(code))


def make_building(data: Mapping[str, object], *, code: str | None = None) -> Building:
    """The same from a mapping laid out like the file."""
    return building_from_data(data, further=_further_checks(code))


def _further_checks(code: str | None) -> Callable[[Building], list[Fault]]:
    edition = edition_named(code or DEFAULT_CODE)

    def faults(building: Building) -> list[Fault]:
        found = _code_faults(building, edition) if code else []
        try:
            (resolve_masonry if building.system == "masonry" else _resolved)(building, edition)
        except InputError as error:
            found += error.faults
        return found

    return faults


def _code_faults(building: Building, edition: Edition) -> list[Fault]:
    site, faults = building.site.for_regulation(), []

    @contextmanager
    def noting() -> Iterator[None]:
        try:
            yield
        except RegulationError as error:
            faults.append(Fault(error.key, error.message))

    with noting():
        edition.knowledge_factor(building.knowledge, building.use)
        if building.system == "precast":
            edition.precast.check_knowledge(building.knowledge)
    with noting():
        height = sum(plan.height for plan in place_storeys(building) if not plan.basement)
        for target in _targets(building, edition, height):
            with noting():
                edition.spectrum(site, target.hazard)
        faults += _use_faults(building, edition, height)
    return [*faults, *material_faults(building, edition)]


def _use_faults(building: Building, edition: Edition, height: float) -> Iterator[Fault]:
    """The class and the targets come from the building's own use, so no part may ask for more than that does."""
    site = building.site.for_regulation()
    for key, use in building.part_uses:
        part, own, ordinary = (edition.classify(site, one, height) for one in (use, building.use, _ORDINARY_USE))
        targets = [edition.targets(site, one, height) for one in (use, building.use, _ORDINARY_USE)]
        if part not in (own, ordinary) and (own == ordinary or targets[0] not in targets[1:]):
            message = (
                f"{use} puts a building in another class than {building.use} does; "
                "expected the more demanding use for the whole building, and the other on its parts"
            )
            yield Fault(key, message)


def _targets(building: Building, edition: Edition, height: float) -> tuple[Target, ...]:
    if building.system == "masonry":
        return masonry_targets(building, edition, height)
    return edition.targets(building.site.for_regulation(), building.use, height)


@contextmanager
def _refusing(building: Building) -> Iterator[None]:
    try:
        yield
    except RegulationError as error:
        raise building.source.refuse([Fault(error.key, error.message)]) from None


def edition_named(code: str) -> Edition:
    try:
        return get_edition(code)
    except RegulationError as error:
        raise refusal("code", error.message) from None


def structure_of(building: Building, code: str = DEFAULT_CODE) -> Frame | MasonryStructure:
    """The structure of a building under a code. One that was made or changed in code is checked first."""
    if not isinstance(building, Building):
        raise TypeError(f"expected a Building, as load_building gives, got {type(building).__name__}")
    check_building(building)
    return (resolve_masonry if building.system == "masonry" else _resolved)(building, edition_named(code))


def frame_of(building: Building, code: str = DEFAULT_CODE) -> Frame:
    """The same, for what needs members and joints."""
    if isinstance(structure := structure_of(building, code), Frame):
        return structure
    message = "this needs a frame, and a masonry building has none; it takes check, assess, spectrum, convert and study"
    raise building.source.refuse([Fault(("system",), message)])


def _resolved(building: Building, edition: Edition) -> Frame:
    key = building.model_dump_json(), edition.name
    frame = _last_frame.get(key) or _RESOLVERS.get(building.system, resolve_frame)(building, edition)
    _last_frame.clear()
    _last_frame[key] = frame
    return frame if frame.building is building else replace(frame, building=building)


def targets_of(frame: Frame | MasonryStructure) -> tuple[Target, ...]:
    """The earthquake levels that a building must be assessed for. Raises `InputError` if it lacks what they need."""
    if faults := _code_faults(frame.building, frame.edition):
        raise frame.building.source.refuse(faults)
    return _targets(frame.building, frame.edition, frame.height)


def spectrum_of(building: Building, *, code: str = DEFAULT_CODE, hazard: str | None = None) -> SiteSpectrum:
    """The elastic spectrum of a building's site; by default at the code's standard earthquake level."""
    edition = edition_named(code)
    try:
        level = edition.hazard_name(hazard or edition.default_hazard)
    except RegulationError as error:
        raise refusal("hazard", error.message) from None
    with _refusing(building):
        return SiteSpectrum(edition.spectrum(building.site.for_regulation(), level), f"{edition.title}, {level}")


def gravity_factors(frame: Frame, hazard: str, scale: float = 1.0) -> LoadFactors:
    """The factors on the vertical loads that act with an earthquake level, whose spectrum is times `scale`."""
    building = frame.building
    shaken = building.analysis.vertical_earthquake
    spectrum = spectrum_of(building, code=frame.edition.name, hazard=hazard) if shaken else None
    return frame.edition.gravity_factors(building.use, spectrum and ScaledSpectrum(spectrum, scale))


def gravity_growth(frame: Frame, hazard: str, scale: float, over: float = 1.0) -> float:
    """The total gravity load with the vertical earthquake times `scale`, over that with it times `over`."""
    scaled, own = (frame.load(gravity_factors(frame, hazard, factor)) for factor in (scale, over))
    return scaled / own if own else 1.0
