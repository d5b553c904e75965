"""Readings: the sentences in which a report says how an open point of a code was taken."""

from collections.abc import Set
from dataclasses import dataclass
from enum import Enum, auto

from regulation.messages import Message


class Fact(Enum):
    """Something that is true of a building or of its analysis, and that calls for a reading."""

    # The analysis
    ELASTIC = auto()
    NONLINEAR = auto()
    HINGE_MODEL = auto()
    TIME_HISTORY = auto()
    # The building
    PLANE_FRAME = auto()
    PRECAST = auto()
    FLEXIBLE_ROOF = auto()
    CORES = auto()  # the concrete's strength comes from them
    MIXED_USES = auto()
    # Its parts
    BEAM = auto()
    WALL = auto()
    BRACE = auto()
    INFILL = auto()
    INFILL_OPENING = auto()
    LANDING = auto()  # a beam at part height
    LOW_WALL = auto()
    STAIRS = auto()
    PITCHED_ROOF = auto()
    ONE_WAY_SLAB = auto()
    RIBBED_SLAB = auto()
    UNHELD_COLUMN = auto()


@dataclass(frozen=True)
class Reading:
    """A sentence for the report of any result that has all the facts of `when`, and not that of `unless`."""

    text: Message
    when: tuple[Fact, ...] = ()
    unless: Fact | None = None

    def bears_on(self, facts: Set[Fact]) -> bool:
        """Whether a result with these facts needs this reading."""
        return facts >= set(self.when) and self.unless not in facts


@dataclass(frozen=True, kw_only=True)
class Readings:
    """The readings that are one code's own. Those that hold under any code are with each structural system."""

    concrete: tuple[Reading, ...] = ()  # of concrete members, cast in place or precast
    precast: tuple[Reading, ...] = ()
    masonry: tuple[Reading, ...] = ()
