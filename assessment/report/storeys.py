"""The storey checks of one earthquake level, with the directions side by side."""

from dataclasses import dataclass, field

from assessment.findings.cases import StoreyCheck
from assessment.findings.levels import Level


@dataclass
class Rule:
    """One rule in one storey. `check` gives its wording and its limit, which the directions share."""

    check: StoreyCheck
    directions: dict[str, StoreyCheck] = field(default_factory=dict)

    @property
    def satisfied(self) -> bool:
        """Whether the rule is met in every direction."""
        return all(check.satisfied for check in self.directions.values())


def storey_rules(level: Level) -> dict[str, list[Rule]]:
    """The rules of each storey under one earthquake level, by the storey's name."""
    storeys: dict[str, dict[tuple[str, str, str], Rule]] = {}
    for case in level.cases:
        for check in case.checks:
            rules = storeys.setdefault(check.storey, {})
            rule = rules.setdefault((check.level, check.clause, check.measure), Rule(check))
            rule.directions[case.direction] = check
    return {storey: list(rules.values()) for storey, rules in storeys.items()}
