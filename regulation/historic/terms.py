"""What the codes' equivalent static loads start from, and what they give. Units: kN, m, s."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from regulation.messages import Message, in_context
from regulation.terms import LoadFactors, RegulationError, Site, Use, ZonedSite

System = Literal["frame", "dual", "walls"]
Ductility = Literal["normal", "high"]
Partitions = Literal["reinforced", "masonry", "light"]

# Where a period comes from, if it is that of an analysis.
UNCRACKED, CRACKED = in_context("period", "uncracked"), in_context("period", "cracked")

_RANGES = {
    "width": (0.01, 10_000),
    "period": (0.0001, 100),
    "cracked_period": (0.0001, 100),
    "c0_1962": (0.01, 1),
    "k_1975": (0.6, 3),
    "r_1998": (1.5, 8),
    "r_2018": (1, 8),
    "d_2018": (1, 3),
}
_CHOICES = {"use": Use, "system": System, "ductility": Ductility, "partitions": Partitions}


@dataclass(frozen=True)
class StoreyLoads:
    """A storey's own height in m, and its unfactored loads in kN."""

    height: float
    dead: float
    live: float = 0.0
    snow: float = 0.0


@dataclass(frozen=True)
class DesignBasis:
    """A concrete building along one direction. A factor left as None comes from the code's table."""

    storeys: Sequence[StoreyLoads]  # from the base up
    width: float  # in plan, along the load
    site: Site
    use: Use = "residential"
    system: System = "frame"
    ductility: Ductility = "normal"
    partitions: Partitions = "masonry"
    period: float | None = None  # by analysis, with uncracked sections
    cracked_period: float | None = None  # by analysis, with the stiffness of TBDY 2018
    walls: Sequence[tuple[float, float]] = ()  # (area, length) of each in the first storey, for the system "walls"
    c0_1962: float | None = None
    k_1975: float | None = None
    r_1998: float | None = None  # and 2007, whose table is the same
    r_2018: float | None = None
    d_2018: float | None = None

    def __post_init__(self) -> None:
        for name, kind in _CHOICES.items():
            if (word := getattr(self, name)) not in get_args(kind):
                message = Message("expected one of {known}; got {word!r}", known=get_args(kind), word=word)
                raise RegulationError((name,), message)
        for name, (low, high) in _RANGES.items():
            if (value := getattr(self, name)) is not None and not low <= value <= high:
                message = Message("expected {low:g} to {high:g}; got {value:g}", low=low, high=high, value=value)
                raise RegulationError((name,), message)
        for number, storey in enumerate(self.storeys, 1):
            loads = storey.dead, storey.live, storey.snow
            if not 0 < storey.height < math.inf or not all(0 <= load < math.inf for load in loads):
                message = Message("storey {number}: expected a height above 0 and no load below 0", number=number)
                raise RegulationError(("storeys",), message)
        if not any(storey.dead + storey.live > 0 for storey in self.storeys):
            raise RegulationError(("storeys",), Message("expected at least one storey with a dead or live load"))
        if not all(0 < size < math.inf for wall in self.walls for size in wall):
            raise RegulationError(("walls",), Message("expected an area and a length above 0 for each"))

    @property
    def levels(self) -> list[float]:
        """The height of each floor over the base, in m."""
        # Rounded, so that storeys that add up to a code's limit do not pass it.
        return [round(level, 9) for level in itertools.accumulate(storey.height for storey in self.storeys)]

    @property
    def height(self) -> float:
        """The height of the building over its base, in m."""
        return self.levels[-1]

    @property
    def zoned(self) -> ZonedSite:
        """The site as the codes before 2018 read it."""
        zoned = self.site.zoned
        key = ("site", "dbybhy2007")
        if zoned is None:
            raise RegulationError(
                key, Message("missing: the codes before 2018 need the seismic zone and the soil class")
            )
        if zoned.zone not in (1, 2, 3, 4) or zoned.soil not in ("Z1", "Z2", "Z3", "Z4"):
            raise RegulationError(
                key,
                Message(
                    "expected zone 1 to 4 and soil Z1 to Z4; got {zone} and {soil}", zone=zoned.zone, soil=zoned.soil
                ),
            )
        return zoned

    def weights(self, factors: LoadFactors) -> tuple[float, ...]:
        """The weight of each storey in kN, with these factors on its loads."""
        return tuple(factors.dead * s.dead + factors.live * s.live + factors.snow * s.snow for s in self.storeys)


@dataclass(frozen=True)
class DesignForces:
    """One code's equivalent static load, in kN and s. Storeys run from the base up."""

    weights: tuple[float, ...]
    forces: tuple[float, ...]  # the last includes any extra force at the top
    period: float | None  # None where the code uses no period
    period_rule: Message  # where the period comes from
    factors: Mapping[str, float]  # by the code's own symbols
    notes: tuple[Message, ...] = ()

    @property
    def weight(self) -> float:
        """The weight of the building by this code, in kN."""
        return sum(self.weights)

    @property
    def base_shear(self) -> float:
        """The sum of the storey forces, in kN."""
        return sum(self.forces)

    @property
    def coefficient(self) -> float:
        """The base shear over the code's own weight."""
        return self.base_shear / self.weight

    @property
    def shears(self) -> tuple[float, ...]:
        """The shear in each storey, in kN."""
        return tuple(itertools.accumulate(reversed(self.forces)))[::-1]


@dataclass(frozen=True)
class Unavailable:
    """Why a code gives no load. `key` is the input that it lacks."""

    key: tuple[str, ...]
    reason: Message


def storey_forces(
    coefficient: float, weights: Sequence[float], levels: Sequence[float], top_share: float = 0.0
) -> tuple[float, ...]:
    """The base shear shared by weight times level, after `top_share` of it has gone to the top floor."""
    shear = coefficient * sum(weights)
    moments = [weight * level for weight, level in zip(weights, levels, strict=True)]
    forces = [(1 - top_share) * shear * moment / sum(moments) for moment in moments]
    forces[-1] += top_share * shear
    return tuple(forces)
