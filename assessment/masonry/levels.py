"""From the piers that fail to a performance level, its reason and its margin (15.8.8; 7.7.6 of 2007)."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

import numpy as np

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


def storey_checks(structure: MasonryStructure, rows: Rows, scale: float = 1.0) -> tuple[StoreyCheck, ...]:
    """Under the spectrum times `scale`."""
    failing = (scale * rows["shear_utilisation"] > 1) | (rows["axial_utilisation"] > 1)
    return tuple(
        check for storey in range(len(structure.floors)) for check in _checks(structure, rows, storey, failing)
    )


def _checks(structure: MasonryStructure, rows: Rows, storey: int, failing: Flags) -> Iterator[StoreyCheck]:
    rules, (best, second, _) = structure.edition.masonry, structure.edition.performance_levels
    here = rows["_storey"] == storey
    failed = here & failing
    share = min(1.0, float((rows["carried_shear_kN"] / rows["storey_shear_kN"])[failed].sum()))
    bearing = failed & (rows["carried_shear_kN"] > 1e-9 * rows["storey_shear_kN"])
    for level, measure, value, limit, satisfied, named in (
        (best, _FAILING, failed.sum() / here.sum(), 0.0, not failed.any(), failed),
        (second, _SHARE, share, rules.failing_share, round(share, 9) < rules.failing_share, bearing),
    ):
        yield StoreyCheck(
            level=level,
            clause=rules.clauses["level"],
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
    """The widest miss of the second level's rule or, if that holds, of the best's."""
    best, second, _ = edition.performance_levels
    missed = [(way, check) for way, found in checks.items() for check in found if not check.satisfied]
    if not missed:
        why = "Every pier resists its shear in every direction."
        return Governing(clause=edition.masonry.clauses["level"], why=why)
    way, check = max(missed, key=lambda one: (one[1].level == second, round(one[1].value, 6)))
    allowed = f"it must be under {check.limit:.0%}" if check.level != best else "none may fail"
    why = (
        f"Storey {check.storey}, earthquake {way}: {check.value:.0%} {check.measure} ({some_names(check.members)}); "
        f"for {check.level} {allowed} ({check.clause})."
    )
    return Governing(
        clause=check.clause, why=why, storey=check.storey, direction=way, members=check.members, brittle=True
    )


def find_margin(structure: MasonryStructure, rows: dict[str, Rows], target: str) -> Margin:
    """Exact: shears grow with the spectrum, so the level changes only where a pier reaches its strength."""
    edition = structure.edition
    ratios = np.concatenate([one["shear_utilisation"] for one in rows.values()])
    factors = [0.0, *np.unique(1 / ratios[ratios > 1 / GREATEST]).tolist()]

    def beyond(factor: float) -> dict[str, tuple[StoreyCheck, ...]]:
        return {way: storey_checks(structure, one, factor * (1 + 1e-9)) for way, one in rows.items()}

    def is_lost(factor: float) -> bool:
        level = worst(edition, *(level_of(edition, checks) for checks in beyond(factor).values()))
        return rank(edition, level) > rank(edition, target)

    first = bisect_left(factors, True, key=is_lost)
    if first == len(factors):
        why = f"{target} still holds at {GREATEST:g} times the spectrum."
        return Margin(factor=GREATEST, lost=False, method=METHOD, governing=Governing(clause="", why=why))
    return Margin(factor=factors[first], lost=True, method=METHOD, governing=governing(edition, beyond(factors[first])))
