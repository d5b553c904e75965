"""From the piers that fail to a performance level, its reason and its margin (15.8.8; 7.7.6 of 2007)."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from assessment.checks.checks import Brittleness
from assessment.checks.reasons import broken_rule
from assessment.findings.cases import StoreyCheck
from assessment.findings.levels import Governing, Margin, meets, worst
from assessment.methods.margin import GREATEST, unbounded_margin
from assessment.systems.masonry.piers import PierChecks
from model_builders.masonry.structure import MasonryStructure
from regulation import Edition
from regulation.messages import Message
from regulation.storey_rules import Group
from regulation.terms import COLLAPSE
from regulation.units import Flags

METHOD = "equivalent-load"
_FAILING = Message("of the piers fail")
_SHARE = Message("of the storey shear is in piers that fail")
_CRUSHED = Message("of the piers are crushed")
_LEAST = 1e-4  # the factor on the spectrum that stands for no earthquake
_CLOSE = 1 + 1e-5


def storey_checks(structure: MasonryStructure, piers: PierChecks) -> tuple[StoreyCheck, ...]:
    """The rules of each storey in one direction. The share that the code allows is for shear, and not for crushing."""
    return tuple(check for storey in range(len(structure.floors)) for check in _checks(structure, piers, storey))


def _checks(structure: MasonryStructure, piers: PierChecks, storey: int) -> Iterator[StoreyCheck]:
    rules, checks = structure.edition.masonry, piers.checks
    best, second, _ = structure.edition.performance_levels
    here = checks.storey == storey
    failed, crushed = here & checks.brittle, here & (checks.failure == Brittleness.PIER_CRUSHING.value)
    share = min(1.0, float((checks.carried_shear / piers.storey_shear)[failed].sum()))
    bearing = failed & (checks.carried_shear > 1e-9 * piers.storey_shear)

    def rule(level: str, clause: str, measure: Message, value: float, limit: float, named: Flags) -> StoreyCheck:
        return StoreyCheck(
            level=level,
            clause=clause,
            storey=structure.floors[storey].name,
            measure=measure,
            value=value,
            limit=limit,
            satisfied=round(value, 9) < limit if limit else not named.any(),
            members=tuple(checks.name[named].tolist()),
            group=Group.PIERS,
        )

    yield rule(best, rules.clauses["level"], _FAILING, failed.sum() / here.sum(), 0.0, failed)
    yield rule(second, rules.clauses["level"], _SHARE, share, rules.failing_share, bearing)
    yield rule(second, rules.clauses["crushing"], _CRUSHED, crushed.sum() / here.sum(), 0.0, crushed)


def level_of(edition: Edition, checks: Sequence[StoreyCheck]) -> str:
    """The level that these rules give. Masonry has no collapse-prevention level."""
    best, second, _ = edition.performance_levels
    missed = {check.level for check in checks if not check.satisfied}
    return COLLAPSE if second in missed else second if missed else best


def governing(edition: Edition, checks: dict[str, tuple[StoreyCheck, ...]]) -> Governing:
    """Crushed piers; or else the widest miss of the second level's share or, if that holds, of the best's rule."""
    second = edition.performance_levels[1]
    missed = [(way, check) for way, found in checks.items() for check in found if not check.satisfied]
    if not missed:
        clause = edition.masonry.clauses["level"]
        return Governing(
            clause=clause,
            why=Message("Every pier resists its shear in every direction ({clause:clause}).", clause=clause),
        )
    way, check = max(missed, key=lambda one: (one[1].level == second, not one[1].limit, round(one[1].value, 6)))
    allowed = Message("it must be under {limit:.0%}", limit=check.limit) if check.limit else Message("none may fail")
    why = broken_rule(check, way, allowed)
    return Governing(
        clause=check.clause, why=why, storey=check.storey, direction=way, members=check.members, brittle=True
    )


def find_margin(
    structure: MasonryStructure, piers_at: Callable[[float], Mapping[str, PierChecks]], target: str
) -> Margin:
    """The greatest factor on the spectrum at which the target holds. `piers_at` checks each direction at one.

    Shears and crushing loads rise with the factor, and shear strengths fall, so the target is lost only once.
    """
    edition = structure.edition

    def checks_at(factor: float) -> dict[str, tuple[StoreyCheck, ...]]:
        return {way: storey_checks(structure, piers) for way, piers in piers_at(factor).items()}

    def holds(factor: float) -> bool:
        level = worst(edition, *(level_of(edition, checks) for checks in checks_at(factor).values()))
        return meets(edition, level, target)

    # Parting the search at one keeps the margin on the same side of it as the verdict.
    low, high = (1.0, GREATEST) if holds(1.0) else (_LEAST, 1.0)
    if high == GREATEST and holds(GREATEST):
        return unbounded_margin(target, METHOD)
    if low == _LEAST and not holds(_LEAST):
        low, high = 0.0, _LEAST
    while low and high > _CLOSE * low:
        middle = (low * high) ** 0.5
        low, high = (middle, high) if holds(middle) else (low, middle)
    return Margin(factor=low, lost=True, method=METHOD, governing=governing(edition, checks_at(high)))
