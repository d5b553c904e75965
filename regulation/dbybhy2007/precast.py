"""Precast halls (7.1.3, 7.2.10 to 7.2.12, 3.12)."""

import math
from collections.abc import Sequence

from regulation.dbybhy2007 import materials
from regulation.historic.code1998 import reduction_factor
from regulation.messages import Message
from regulation.precast import BEHAVIOUR_FACTOR, lesser_of_mean_and_specified
from regulation.terms import Condition, Knowledge, RegulationError, Spectrum
from regulation.working.precast import WORKING


class Precast:
    """The `PrecastRules` of DBYBHY 2007."""

    methods_clause = "7.1.3"
    connection_clause = "3.12.1"
    cores_clause = "7.2.11, 7.2.12"
    overstrength = 0.0
    caps_design_force = False  # 3.12.1 has no such limit
    working = WORKING

    def check_knowledge(self, knowledge: Knowledge) -> None:
        """Raise `RegulationError` for limited knowledge, which 7.2.10 bars."""
        if knowledge == "limited":
            message = Message(
                "limited knowledge is not allowed for a precast building (7.2.10); expected moderate or comprehensive"
            )
            raise RegulationError(("knowledge",), message)

    def concrete_strength(self, cores: Sequence[float], specified: float | None, knowledge: Knowledge) -> float:
        """The strength in kPa: as if cast in place (7.2.11), or the lesser of the mean and the drawings' (7.2.12)."""
        if knowledge == "comprehensive":
            return lesser_of_mean_and_specified(cores, specified, "7.2.12")
        return materials.concrete_strength(cores, knowledge)

    def cores_needed(self, knowledge: Knowledge, floor_areas: Sequence[float]) -> int:
        """The cores needed in a building whose storeys have these areas in m².

        That is nine in all; and one per 500 m² (7.2.12), or three a storey and half of one per 400 m² (7.2.11).
        """
        if knowledge == "comprehensive":
            return max(9, math.ceil(sum(floor_areas) / 500 - 1e-6))
        return max(9, math.ceil(sum(max(3, area / 800) for area in floor_areas) - 1e-6))

    def connection_coefficient(self, spectrum: Spectrum, period: float, welded: bool) -> float:
        """The coefficient of a connection at a period in s: A(T)/R_a times 2 if welded, else 1.5 (3.12.1).

        R_a of Eq. 2.3 is that of 1998.
        """
        reduction = reduction_factor(period, spectrum.parameters["TA"], BEHAVIOUR_FACTOR)
        return (2.0 if welded else 1.5) * spectrum.acceleration(period) / reduction

    def conditions(self, height: float) -> list[Condition]:
        """The conditions on a hall's height, of which row 2.2 of Table 2.5 sets none."""
        return []
