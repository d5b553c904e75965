"""The straight lines of beam in a storey, and the joints along each."""

import math
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Description
from model_builders.description.grid import XY
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.description.sections import BeamSection
from model_builders.description.steel import SteelSection
from model_builders.description.storeys import BeamEntry
from model_builders.frame.lines import joined_lines
from model_builders.frame.shafts import Shaft
from regulation.units import MM, Array


@dataclass
class Stop:
    """A joint on a beam's line, from `near` to `far` along it. `shaft` is None where only beams meet.

    `core` is the part that is rigid even without rigid joints: a wall's length, or a column's axis.
    """

    near: float
    far: float
    joint: int
    place: XY
    core: tuple[float, float]
    shaft: Shaft | None = None


@dataclass(eq=False)
class Run:
    """A straight line of one kind of beam, which may pass over several supports."""

    placed: Placed[BeamEntry]
    given: BeamSection | SteelSection
    stops: list[Stop] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.origin: Array = np.add(self.placed.start, self.placed.entry.offset)
        self.length = math.dist(self.placed.start, self.placed.end)
        self.direction: Array = np.subtract(self.placed.end, self.placed.start) / self.length
        given = self.given
        width, depth = (given.sizes.width, given.sizes.depth) if isinstance(given, SteelSection) else (given.b, given.h)
        self.width, self.depth = width * MM, depth * MM
        self.axis = self.line(0, self.length)
        self.drawn = shapely.LineString([self.placed.start, self.placed.end])
        self.level = self.placed.entry.level
        # The ends of the pieces that the file gives, by their distance along the line.
        self.borders = {
            end: math.dist(self.placed.start, end) for piece in self.placed.typed for end in (piece.start, piece.end)
        }

    def extent(self, piece: Placed[BeamEntry]) -> tuple[float, float]:
        """Where along the line one of its pieces begins and ends, in m."""
        near, far = sorted((self.borders[piece.start], self.borders[piece.end]))
        return near, far

    def pieces_between(self, near: float, far: float) -> list[Placed[BeamEntry]]:
        """The pieces that reach into a length of the line."""
        overlaps = [min(far, high) - max(near, low) for low, high in map(self.extent, self.placed.typed)]
        least = min(1e-6, max(overlaps))
        return [piece for piece, overlap in zip(self.placed.typed, overlaps, strict=True) if overlap >= least]

    def at(self, distance: float) -> Array:
        """The point in plan at a distance in m along the line."""
        return self.origin + distance * self.direction

    def along(self, points: Array) -> Array:
        """The distance in m along the line of each point in plan."""
        distances: Array = (points - self.origin) @ self.direction
        return distances

    def line(self, near: float, far: float) -> shapely.LineString:
        """The axis between two distances in m along the line."""
        return shapely.LineString([self.at(near), self.at(far)])

    def strip(self, near: float, far: float, inset: float = 0.0) -> BaseGeometry:
        """The beam's footprint between two distances in m, less `inset` m on each side."""
        side = self.direction[::-1] * (1, -1) * (self.width / 2 - inset)
        start = self.at(near)
        end = self.at(far)
        return shapely.Polygon(np.array([start + side, end + side, end - side, start - side]))


def beam_runs(building: Description, plan: StoreyPlan) -> list[Run]:
    """The runs of a storey, at its floor and at part height."""
    return [
        Run(line, given)
        for line in joined_lines(plan.beams, may_differ=("wall_load",))
        if isinstance(given := building.sections[line.entry.section], BeamSection | SteelSection)
    ]
