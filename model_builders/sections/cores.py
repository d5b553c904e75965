"""How cores give the strength of existing concrete, which the codes word apart for precast members."""

from collections.abc import Sequence
from dataclasses import dataclass

from model_builders.description.materials import ConcreteEntry
from regulation import Edition
from regulation.terms import Knowledge
from regulation.units import MPA


@dataclass(frozen=True)
class CoreRules:
    """The rules for concrete that was cast in place. A building's resolver chooses which rules it has."""

    def strength(self, edition: Edition, concrete: ConcreteEntry, knowledge: Knowledge) -> float:
        """The existing strength in kPa, from the cores. Raises `RegulationError`."""
        return edition.materials.concrete_strength(_in_kpa(concrete), knowledge)

    def needed(self, edition: Edition, knowledge: Knowledge, floor_areas: Sequence[float]) -> tuple[int, str]:
        """How many cores a building with floors of these areas in m² needs, and the clause that says so."""
        return edition.materials.cores_needed(knowledge, floor_areas), edition.clauses.cores


@dataclass(frozen=True)
class PrecastCoreRules(CoreRules):
    """The rules for precast members, whose strength on the drawings caps that of the cores."""

    def strength(self, edition: Edition, concrete: ConcreteEntry, knowledge: Knowledge) -> float:
        """The existing strength in kPa, from the cores and the drawings. Raises `RegulationError`."""
        specified = concrete.specified * MPA if concrete.specified else None
        return edition.precast.concrete_strength(_in_kpa(concrete), specified, knowledge)

    def needed(self, edition: Edition, knowledge: Knowledge, floor_areas: Sequence[float]) -> tuple[int, str]:
        """How many cores a hall with a roof of this area in m² needs, and the clause that says so."""
        return edition.precast.cores_needed(knowledge, floor_areas), edition.precast.cores_clause


CAST_IN_PLACE = CoreRules()
PRECAST = PrecastCoreRules()


def _in_kpa(concrete: ConcreteEntry) -> list[float]:
    return [core * MPA for core in concrete.cores or ()]
