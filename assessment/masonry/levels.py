"""From the piers that fail to a performance level, its reason and its margin (15.8.8; 7.7.6 of 2007)."""

from collections.abc import Callable, Iterator, Sequence

from assessment.checks.performance import rank
from assessment.checks.rows import Rows
from assessment.checks.verdict import some_names
from assessment.methods.margin import GREATEST
from assessment.result import Governing, Margin, StoreyCheck
from model_builders.masonry.structure import MasonryStructure
from regulation import Edition
from regulation.terms import COLLAPSE
from regulation.units import Flags

METHOD = "equivalent-load"
_FAILING = "of the piers fail"
_SHARE = "of the storey shear is in piers that fail"
_CRUSHED = "of the piers are crushed"
_LEAST = 1e-4  # the factor on the spectrum that stands for no earthquake
_CLOSE = 1 + 1e-5


def storey_checks(structure: MasonryStructure, rows: Rows) -> tuple[StoreyCheck, ...]:
    """The rules of each storey in one direction. The share that the code allows is for shear, and not for crushing."""
    failing = (rows["shear_utilisation"] > 1) | (rows["axial_utilisation"] > 1)
    return tuple(
        check for storey in range(len(structure.floors)) for check in _checks(structure, rows, storey, failing)
    )


def _checks(structure: MasonryStructure, rows: Rows, storey: int, failing: Flags) -> Iterator[StoreyCheck]:
    rules, (best, second, _) = structure.edition.masonry, structure.edition.performance_levels
    here = rows["_storey"] == storey
    failed = here & failing
    share = min(1.0, float((rows["carried_shear_kN"] / rows["storey_shear_kN"])[failed].sum()))
    bearing = failed & (rows["carried_shear_kN"] > 1e-9 * rows["storey_shear_kN"])
    crushed = here & (rows["axial_utilisation"] > 1)
    for level, clause, measure, value, limit, satisfied, named in (
        (best, "level", _FAILING, failed.sum() / here.sum(), 0.0, not failed.any(), failed),
        (second, "level", _SHARE, share, rules.failing_share, round(share, 9) < rules.failing_share, bearing),
        (second, "crushing", _CRUSHED, crushed.sum() / here.sum(), 0.0, not crushed.any(), crushed),
    ):
        yield StoreyCheck(
            level=level,
            clause=rules.clauses[clause],
            storey=structure.floors[storey].name,
            measure=measure,
            value=value,
            limit=limit,
            satisfied=satisfied,
            members=tuple(rows["member"][named].tolist()),
        )


def level_of(edition: Edition, checks: Sequence[StoreyCheck]) -> str:
    """Masonry has no collapse-prevention level."""
    best, second, _ = edition.performance_levels
    missed = {check.level for check in checks if not check.satisfied}
    return COLLAPSE if second in missed else second if missed else best


def worst(edition: Edition, *levels: str) -> str:
    return max(levels, key=lambda level: rank(edition, level))


def governing(edition: Edition, checks: dict[str, tuple[StoreyCheck, ...]]) -> Governing:
    """Crushed piers; or else the widest miss of the second level's share or, if that holds, of the best's rule."""
    second = edition.performance_levels[1]
    missed = [(way, check) for way, found in checks.items() for check in found if not check.satisfied]
    if not missed:
        clause = edition.masonry.clauses["level"]
        return Governing(clause=clause, why=f"Every pier resists its shear in every direction ({clause}).")
    way, check = max(missed, key=lambda one: (one[1].level == second, not one[1].limit, round(one[1].value, 6)))
    allowed = f"it must be under {check.limit:.0%}" if check.limit else "none may fail"
    why = (
        f"Storey {check.storey}, earthquake {way}: {check.value:.0%} {check.measure} ({some_names(check.members)}); "
        f"for {check.level} {allowed} ({check.clause})."
    )
    return Governing(
        clause=check.clause, why=why, storey=check.storey, direction=way, members=check.members, brittle=True
    )


def find_margin(structure: MasonryStructure, rows_at: Callable[[float], dict[str, Rows]], target: str) -> Margin:
    """The greatest factor on the spectrum at which the target holds. `rows_at` gives each direction's rows at one.

    Shears and crushing loads rise with the factor, and shear strengths fall, so the target is lost only once.
    """
    edition = structure.edition

    def checks_at(factor: float) -> dict[str, tuple[StoreyCheck, ...]]:
        return {way: storey_checks(structure, rows) for way, rows in rows_at(factor).items()}

    def holds(factor: float) -> bool:
        level = worst(edition, *(level_of(edition, checks) for checks in checks_at(factor).values()))
        return rank(edition, level) <= rank(edition, target)

    # Parting the search at one keeps the margin on the same side of it as the verdict.
    low, high = (1.0, GREATEST) if holds(1.0) else (_LEAST, 1.0)
    if high == GREATEST and holds(GREATEST):
        why = f"{target} still holds at {GREATEST:g} times the spectrum."
        return Margin(factor=GREATEST, lost=False, method=METHOD, governing=Governing(clause="", why=why))
    if low == _LEAST and not holds(_LEAST):
        low, high = 0.0, _LEAST
    while low and high > _CLOSE * low:
        middle = (low * high) ** 0.5
        low, high = (middle, high) if holds(middle) else (low, middle)
    return Margin(factor=low, lost=True, method=METHOD, governing=governing(edition, checks_at(high)))
