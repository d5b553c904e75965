"""Precast halls (15.1.4, 15.2.8, 15.2.9, 8.3)."""

import math
from collections.abc import Sequence

from regulation.conditions import condition
from regulation.historic.code2018 import reduction_factor
from regulation.messages import Message
from regulation.precast import BEHAVIOUR_FACTOR, lesser_of_mean_and_specified
from regulation.tbdy2018 import materials
from regulation.terms import Condition, Knowledge, Spectrum
from regulation.working.precast import WORKING

_OVERSTRENGTH_FACTOR = 2.0  # D of row B15 of Table 4.1


class Precast:
    """The `PrecastRules` of TBDY 2018."""

    methods_clause = "15.1.4"
    connection_clause = "8.3.1.8, 8.3.1.9; Eq. 8.1"
    cores_clause = "15.2.8, 15.2.9"
    overstrength = 1.4  # 7.3.7.2
    caps_design_force = True  # 4.3.5.3; the columns of row B15 are highly ductile
    working = WORKING

    def check_knowledge(self, knowledge: Knowledge) -> None:
        """Accept either level of knowledge, as both are open to precast buildings (15.2.8, 15.2.9)."""

    def concrete_strength(self, cores: Sequence[float], specified: float | None, knowledge: Knowledge) -> float:
        """The strength in kPa: as if cast in place (15.2.8), or the lesser of the mean and the drawings' (15.2.9)."""
        if knowledge == "comprehensive":
            return lesser_of_mean_and_specified(cores, specified, "15.2.9")
        return materials.concrete_strength(cores, knowledge)

    def cores_needed(self, knowledge: Knowledge, floor_areas: Sequence[float]) -> int:
        """The cores for storeys in m²: as if cast in place (15.2.8), or one per 600 m² and five in all (15.2.9)."""
        if knowledge == "comprehensive":
            return max(5, math.ceil(sum(floor_areas) / 600 - 1e-6))
        return materials.cores_needed(knowledge, floor_areas)

    def connection_coefficient(self, spectrum: Spectrum, period: float, welded: bool) -> float:
        """The coefficient D·S_ae/R_a of a connection at a period in s (8.3.1.8), with I = 1 (15.4.2).

        Past T_B it is that of Eq. 8.1, and before it larger.
        """
        reduction = reduction_factor(period, spectrum.corner_period, BEHAVIOUR_FACTOR, _OVERSTRENGTH_FACTOR, 1.0)
        return _OVERSTRENGTH_FACTOR * spectrum.acceleration(period) / reduction

    def conditions(self, height: float) -> list[Condition]:
        """The condition that a hall this many m high is within the 12 m of row B15 of Table 4.1."""
        finding = Message("The hall is {height:g} m high (limit 12 m)", height=height)
        instead = Message("the code does not admit pinned roofs on such columns")
        return [condition("Table 4.1", height <= 12, finding, instead)]
