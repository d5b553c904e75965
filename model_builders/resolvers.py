"""For each structural system, the one object that turns a description into the structure that stands on site."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from model_builders.description.building import Description
from model_builders.description.faults import Fault, Key, refusal
from model_builders.description.storeys import MEMBER_GROUPS, RETROFIT_KEYS
from model_builders.frame.frame import Frame
from model_builders.frame.precast import resolve_hall
from model_builders.frame.resolve import resolve_frame
from model_builders.frame.survey import survey_warnings
from model_builders.masonry.structure import MasonryStructure, masonry_targets, material_faults, resolve_masonry
from model_builders.sections.cores import CAST_IN_PLACE, PRECAST, CoreRules
from regulation import Edition, RegulationError
from regulation.messages import Message
from regulation.terms import System, Target

Structure = Frame | MasonryStructure

_last_frame: dict[tuple[str, Edition], Frame] = {}  # checking a building resolves it, and an analysis mostly follows
_MEASURES_FOR_STEEL = ("steel-braces", "remove-storeys", "remove-loads")


class Resolver:
    """What the resolvers share. Their methods raise `InputError` for bad geometry, or else `RegulationError`."""

    def missing_rules(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """A fault for each rule set that a building needs and a code lacks. The other methods assume there is none."""
        raise NotImplementedError

    def resolve(self, building: Description, edition: Edition) -> Structure:
        """The members, floors and loads of a building."""
        raise NotImplementedError

    def targets(self, building: Description, edition: Edition, height: float) -> tuple[Target, ...]:
        """The level that a building of this height in m must reach under each earthquake level."""
        return edition.classes.targets(building.site.for_regulation(), building.use, height)

    def code_faults(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """What the code asks of this system's file alone, and does not find in it."""
        yield from ()

    def warnings(self, structure: Any) -> list[Message]:
        """What a reader must know of the survey behind the structure that `resolve` gave."""
        raise NotImplementedError

    def as_frame(self, structure: Any) -> Frame:
        """The structure that `resolve` gave, for what needs members and joints. Raises `InputError` if it has none."""
        raise NotImplementedError

    def section_rules(self) -> CoreRules:
        """The rules for the concrete of a section that is analysed alone. Raises `InputError` if none can be."""
        raise NotImplementedError

    def check_measure(self, measure: str) -> None:
        """Raise `InputError` if the retrofit measure of this name is not for this system."""


class FrameResolver(Resolver):
    """Columns, walls and beams of concrete under rigid floors, and any steel braces between them."""

    def missing_rules(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """Steel needs the rules for steel, and strengthening those for retrofit."""
        if key := self._key_of_steel(building):
            yield from _lacking(key, lambda: edition.steel)
        if building.is_retrofitted:
            yield from _lacking(_key_of_retrofit(building), lambda: edition.retrofit)

    def resolve(self, building: Description, edition: Edition) -> Frame:
        """The frame of a building. The last one is kept, and given again for an equal building."""
        key = building.model_dump_json(), edition
        frame = _last_frame.get(key) or self._frame(building, edition)
        _last_frame.clear()
        _last_frame[key] = frame
        return frame if frame.building is building else replace(frame, building=building)

    def warnings(self, structure: Frame) -> list[Message]:
        """Assumed bars, too few cores, an interpolated site, and likely slips in the geometry."""
        return survey_warnings(structure)

    def as_frame(self, structure: Frame) -> Frame:
        """The structure itself, which is a frame."""
        return structure

    def section_rules(self) -> CoreRules:
        """The rules for concrete that was cast in place."""
        return CAST_IN_PLACE

    def _frame(self, building: Description, edition: Edition) -> Frame:
        return resolve_frame(building, edition)

    def _key_of_steel(self, building: Description) -> Key | None:
        """Where the file first has structural steel."""
        braced = (index for index, storey in enumerate(building.storeys) if storey.braces)
        return next((("storeys", index, "braces") for index in braced), None)


class SteelResolver(FrameResolver):
    """Columns, beams and braces of structural steel."""

    def check_measure(self, measure: str) -> None:
        """Raise `InputError` for a measure that is made of concrete, or goes on it."""
        if measure not in _MEASURES_FOR_STEEL:
            message = Message(
                "{measure} is for concrete, and this building is of steel; expected {known:or}",
                measure=measure,
                known=_MEASURES_FOR_STEEL,
            )
            raise refusal("measure", message)

    def _key_of_steel(self, building: Description) -> Key:
        return ("system",)


class HallResolver(FrameResolver):
    """Cantilever columns under pinned precast beams."""

    def missing_rules(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """A hall needs the rules for precast buildings, besides those that any frame would."""
        yield from _lacking(("system",), lambda: edition.precast)
        yield from super().missing_rules(building, edition)

    def code_faults(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """Raises `RegulationError` for a knowledge level that the code does not have for precast buildings."""
        edition.precast.check_knowledge(building.knowledge)
        yield from ()

    def section_rules(self) -> CoreRules:
        """The rules for precast concrete."""
        return PRECAST

    def _frame(self, building: Description, edition: Edition) -> Frame:
        return resolve_hall(building, edition)


class MasonryResolver(Resolver):
    """Bearing walls, cut into piers by their openings."""

    def missing_rules(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """Masonry needs the rules for masonry, and no others."""
        yield from _lacking(("system",), lambda: edition.masonry)

    def resolve(self, building: Description, edition: Edition) -> MasonryStructure:
        """The piers of each storey, with their loads."""
        return resolve_masonry(building, edition)

    def targets(self, building: Description, edition: Edition, height: float) -> tuple[Target, ...]:
        """The targets that the code sets for a masonry building of this height in m."""
        return masonry_targets(building, edition, height)

    def code_faults(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """A fault for each masonry that the code has no strengths for."""
        yield from material_faults(building, edition)

    def warnings(self, structure: MasonryStructure) -> list[Message]:
        """A warning if too few wall specimens were tested."""
        return structure.warnings

    def as_frame(self, structure: MasonryStructure) -> Frame:
        """Raises `InputError`, as piers make no frame."""
        message = Message(
            "this needs a frame, and a masonry building has none; it takes check, assess, spectrum, convert and study"
        )
        raise structure.building.source.refuse([Fault(("system",), message)])

    def section_rules(self) -> CoreRules:
        """Raises `InputError`, as masonry has no section that could be analysed."""
        raise refusal("section", Message("the walls of a masonry building have no moment-curvature law"))


RESOLVERS: dict[System, Resolver] = {
    "concrete": FrameResolver(),
    "steel": SteelResolver(),
    "precast": HallResolver(),
    "masonry": MasonryResolver(),
}


def resolver_of(building: Description) -> Resolver:
    """The resolver of a building's structural system."""
    return RESOLVERS[building.system]


def _lacking(key: Key, rules: Callable[[], object]) -> Iterator[Fault]:
    """A fault at `key`, if the code refuses to give these rules."""
    try:
        rules()
    except RegulationError as error:
        yield Fault(key, error.message)


def _key_of_retrofit(building: Description) -> Key:
    """Where the file first shows strengthening."""
    for index, storey in enumerate(building.storeys):
        for group in MEMBER_GROUPS:
            for number, entry in enumerate(getattr(storey, group) or ()):
                if keys := [key for key in RETROFIT_KEYS if getattr(entry, key, None)]:
                    return "storeys", index, group, number, keys[0]
    return ("retrofitted",)
