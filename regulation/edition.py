"""A code as the other packages see it: its names, and its rule sets."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from regulation import rule_sets
from regulation.clauses import Clauses
from regulation.linear import LinearRules
from regulation.masonry import MasonryRules
from regulation.messages import Message
from regulation.precast import PrecastRules
from regulation.readings import Readings
from regulation.record_rules import RecordRules
from regulation.retrofit import RetrofitRules
from regulation.steps import Working
from regulation.structural_steel import SteelRules
from regulation.terms import RegulationError

DEFAULT_CODE = "tbdy2018"
Rules = TypeVar("Rules")
REGISTERED: dict[str, "Edition"] = {}


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Edition:
    """A code of practice. It may have no rules for masonry, precast halls, steel or retrofit."""

    name: str  # by which users choose it
    title: str
    performance_levels: tuple[str, str, str]  # from the best to the worst
    level_names: Mapping[str, str]
    zone_names: Mapping[str, str] = field(default_factory=dict)  # for the zones that the code calls otherwise
    site_key: str  # the entry under `site` in a building file that this code reads
    readings: Readings = field(default_factory=Readings)
    fixed_options: Mapping[str, object]  # the options under `analysis` on which this code leaves no choice
    clauses: Clauses
    spectra: rule_sets.SpectrumRules
    classes: rule_sets.ClassRules
    loads: rule_sets.LoadRules
    materials: rule_sets.MaterialRules
    stiffness: rule_sets.StiffnessRules
    infills: rule_sets.InfillRules
    limits: rule_sets.LimitRules
    shear: rule_sets.ShearRules
    performance: rule_sets.PerformanceRules
    conditions: rule_sets.ConditionRules
    linear: LinearRules
    record_rules: RecordRules
    working: Working  # of concrete members and joints; each optional rule set has its own
    masonry_rules: MasonryRules | None = None
    precast_rules: PrecastRules | None = None
    steel_rules: SteelRules | None = None
    retrofit_rules: RetrofitRules | None = None

    @property
    def masonry(self) -> MasonryRules:
        """The rules for masonry buildings. Raises `RegulationError` if the code has none."""
        return self._needed(self.masonry_rules, Message("rules for masonry buildings"))

    @property
    def precast(self) -> PrecastRules:
        """The rules for precast halls. Raises `RegulationError` if the code has none."""
        return self._needed(self.precast_rules, Message("rules for precast halls"))

    @property
    def steel(self) -> SteelRules:
        """The rules for structural steel. Raises `RegulationError` if the code has none."""
        return self._needed(self.steel_rules, Message("limits for steel members and braces"))

    @property
    def retrofit(self) -> RetrofitRules:
        """The rules for strengthening. Raises `RegulationError` if the code has none."""
        return self._needed(self.retrofit_rules, Message("rules for strengthening"))

    def _needed(self, rules: Rules | None, what: Message) -> Rules:
        if rules is None:
            message = Message(
                "{code} has no {what}; expected the code {other}", code=self.title, what=what, other=DEFAULT_CODE
            )
            raise RegulationError((), message)
        return rules

    def __repr__(self) -> str:
        return f"<Edition {self.name}>"
