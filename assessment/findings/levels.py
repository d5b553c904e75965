"""What is found under one earthquake level."""

import math
from typing import Literal

from pydantic import Field

from assessment.findings.cases import Case
from assessment.findings.members import FoundationForces, MemberRef
from assessment.findings.record_set import RecordSet
from assessment.findings.stored import Record
from regulation import Edition
from regulation.messages import Message
from regulation.terms import COLLAPSE, UNDETERMINED


class Governing(Record):
    """What keeps the building from the target level or, if it meets that, from the next better one."""

    clause: str
    why: Message
    storey: str | None = None
    direction: str | None = None
    members: tuple[str, ...] = ()
    brittle: bool = False  # brittle failures have a part in it


class Margin(Record):
    """The greatest factor on the spectrum at which the target level was found to hold.

    Unless `lost`, it is only a lower bound: the search ended there, or an analysis could go no further.
    """

    factor: float
    lost: bool
    method: str
    governing: Governing

    @property
    def floored(self) -> float:
        """The factor to two decimals, rounded down so that 0.999 does not read as a pass."""
        return math.floor(100 * self.factor) / 100


class PlainInfills(Record):
    """The level of a building with its plain infills and without them. The worse governs."""

    performance_with: str
    performance_without: str
    governs: Literal["with", "without"]  # whose cases and member rows the result holds


class Level(Record):
    """The building under one earthquake level."""

    hazard: str
    target: str
    performance: str
    performance_if_brittle_strengthened: str
    meets_target: bool
    governing: Governing
    brittle_members: tuple[str, ...]  # to strengthen, as "storey: member"
    to_strengthen: tuple[MemberRef, ...] = ()  # the same, as data
    spectrum: dict[str, float]
    gravity_factors: dict[str, float]
    cases: tuple[Case, ...]
    record_sets: dict[str, RecordSet] = Field(default_factory=dict)  # by what they were chosen for: X, Y or building
    margin: Margin | None = None
    margin_if_brittle_strengthened: Margin | None = None
    foundations: tuple[FoundationForces, ...] = ()
    plain_infills: PlainInfills | None = None


def rank(edition: Edition, performance: str) -> int:
    """Higher is worse. A collapse outranks an undetermined case, as nothing in that case could undo it."""
    return (*edition.performance_levels, UNDETERMINED, COLLAPSE).index(performance)


def worst(edition: Edition, *performances: str) -> str:
    """The worst of some performance levels."""
    return max(performances, key=lambda one: rank(edition, one))


def meets(edition: Edition, performance: str, target: str) -> bool:
    """Whether a performance level is as good as the target, or better."""
    return rank(edition, performance) <= rank(edition, target)
