"""What a code asks of single-storey precast halls, whose pinned beams rest on cantilever columns."""

import statistics
from collections.abc import Sequence
from typing import Protocol

from regulation.messages import Message
from regulation.steps import Working
from regulation.terms import Condition, Knowledge, RegulationError, Spectrum

BEHAVIOUR_FACTOR = 3.0  # R of row B15 of Table 4.1 (2018), and of row 2.2 of Table 2.5 (2007)


class PrecastRules(Protocol):
    """A code's rules for precast halls. Strengths are in kPa."""

    methods_clause: str  # that leaves precast buildings to the nonlinear methods
    connection_clause: str
    cores_clause: str
    overstrength: float  # M_p/M_r of the column, in the capacity design of a connection; zero where none is asked for
    caps_design_force: bool  # a connection takes no more than goes with the yielding of the columns
    working: Working  # that a hall adds to the working of its columns

    def check_knowledge(self, knowledge: Knowledge) -> None:
        """Raise `RegulationError` if the code does not allow this level of knowledge for a precast building."""

    def concrete_strength(self, cores: Sequence[float], specified: float | None, knowledge: Knowledge) -> float:
        """The existing strength of the concrete, from the cores and the strength `specified` on the drawings."""

    def cores_needed(self, knowledge: Knowledge, floor_areas: Sequence[float]) -> int:
        """The cores needed in the whole building, from the area of each storey in m²."""

    def connection_coefficient(self, spectrum: Spectrum, period: float, welded: bool) -> float:
        """The force on a pinned connection over the weight that it stands for, at a period in s.

        The earthquake is reduced, and then raised again by the connection's own factor.
        """

    def conditions(self, height: float) -> list[Condition]:
        """The conditions on a hall this many m high."""


def lesser_of_mean_and_specified(cores: Sequence[float], specified: float | None, clause: str) -> float:
    """The existing strength with comprehensive knowledge, in the unit of the cores; both codes word it alike."""
    if specified is None:
        message = Message(
            "missing; expected the strength on the drawings in MPa, which caps the mean of the cores ({clause:clause})",
            clause=clause,
        )
        raise RegulationError(("materials", "concrete", "specified"), message)
    return min(statistics.fmean(cores), specified)
