"""For each structural system, the one object that turns a description into the structure that stands on site."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.frame.frame import Frame
from model_builders.frame.precast import resolve_hall
from model_builders.frame.resolve import resolve_frame
from model_builders.frame.survey import survey_warnings
from model_builders.masonry.structure import MasonryStructure, masonry_targets, material_faults, resolve_masonry
from regulation import Edition
from regulation.terms import System, Target

Structure = Frame | MasonryStructure

_last_frame: dict[tuple[str, Edition], Frame] = {}  # checking a building resolves it, and an analysis mostly follows


class Resolver:
    """What the resolvers share. Their methods raise `InputError` for bad geometry, or else `RegulationError`."""

    def resolve(self, building: Description, edition: Edition) -> Structure:
        """The members, floors and loads of a building."""
        raise NotImplementedError

    def targets(self, building: Description, edition: Edition, height: float) -> tuple[Target, ...]:
        """The level that a building of this height in m must reach under each earthquake level."""
        return edition.classes.targets(building.site.for_regulation(), building.use, height)

    def code_faults(self, building: Description, edition: Edition) -> Iterator[Fault]:
        """What the code asks of this system's file alone, and does not find in it."""
        yield from ()

    def warnings(self, structure: Any) -> list[str]:
        """What a reader must know of the survey behind the structure that `resolve` gave."""
        raise NotImplementedError


class FrameResolver(Resolver):
    """Columns, walls and beams of concrete or steel, under rigid floors."""

    def resolve(self, building: Description, edition: Edition) -> Frame:
        key = building.model_dump_json(), edition
        frame = _last_frame.get(key) or self._frame(building, edition)
        _last_frame.clear()
        _last_frame[key] = frame
        return frame if frame.building is building else replace(frame, building=building)

    def warnings(self, structure: Frame) -> list[str]:
        return survey_warnings(structure)

    def _frame(self, building: Description, edition: Edition) -> Frame:
        return resolve_frame(building, edition)


class HallResolver(FrameResolver):
    """Cantilever columns under pinned precast beams."""

    def _frame(self, building: Description, edition: Edition) -> Frame:
        return resolve_hall(building, edition)

    def code_faults(self, building: Description, edition: Edition) -> Iterator[Fault]:
        edition.precast.check_knowledge(building.knowledge)
        yield from ()


class MasonryResolver(Resolver):
    """Bearing walls, cut into piers by their openings."""

    def resolve(self, building: Description, edition: Edition) -> MasonryStructure:
        return resolve_masonry(building, edition)

    def targets(self, building: Description, edition: Edition, height: float) -> tuple[Target, ...]:
        return masonry_targets(building, edition, height)

    def code_faults(self, building: Description, edition: Edition) -> Iterator[Fault]:
        yield from material_faults(building, edition)

    def warnings(self, structure: MasonryStructure) -> list[str]:
        return structure.warnings


RESOLVERS: dict[System, Resolver] = {
    "concrete": FrameResolver(),
    "steel": FrameResolver(),
    "precast": HallResolver(),
    "masonry": MasonryResolver(),
}
