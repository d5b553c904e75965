"""The rules that put a storey in a performance level (7.7.2 to 7.7.4)."""

from regulation.storey_rules import RuleCheck, Rules, StoreyDamage
from regulation.terms import Zone


def storey_checks(storey: StoreyDamage, both_ends_zone: Zone) -> list[RuleCheck]:
    """Every rule of HK, CG and GÖ. The text says "past MN at both ends", so `both_ends_zone` has no say.

    The shares of shear are of columns among columns. Walls are "other members", which get no allowance.
    """
    immediate, safety, prevention = (Rules(storey, level) for level in ("HK", "CG", "GO"))
    return [
        immediate.no_vertical("7.7.2", Zone.SIGNIFICANT),
        immediate.no_other("7.7.2", Zone.SIGNIFICANT),
        immediate.beams("7.7.2", Zone.SIGNIFICANT, 0.10),
        immediate.beams("7.7.2", Zone.ADVANCED, 0.0),
        safety.beams("7.7.3(a)", Zone.ADVANCED, 0.30),
        Rules(storey, "CG", "columns").shear_share("7.7.3(b)", Zone.ADVANCED, 0.20, top_limit=0.40),
        Rules(storey, "CG", "columns").no_vertical("7.7.3(c)", Zone.COLLAPSE),
        Rules(storey, "CG", "walls").no_vertical("7.7.3(c)", Zone.ADVANCED),
        safety.no_other("7.7.3(c)", Zone.ADVANCED),
        safety.beams("7.7.3(c)", Zone.COLLAPSE, 0.0),
        Rules(storey, "CG", "columns").both_ends("7.7.3(c)", Zone.SIGNIFICANT, 0.30),
        prevention.beams("7.7.4(a)", Zone.COLLAPSE, 0.20),
        prevention.no_vertical("7.7.4(b)", Zone.COLLAPSE),
        prevention.no_other("7.7.4(b)", Zone.COLLAPSE),
        Rules(storey, "GO", "columns").both_ends("7.7.4(b)", Zone.SIGNIFICANT, 0.30),
        *immediate.no_infill("7.7.2", Zone.SIGNIFICANT),
        *safety.no_infill("7.7.3(c)", Zone.ADVANCED),
        *prevention.no_infill("7.7.4(b)", Zone.COLLAPSE),
    ]
