"""The rules that put a storey in a performance level (15.8.3 to 15.8.5)."""

from regulation.storey_rules import RuleCheck, Rules, StoreyDamage
from regulation.terms import Zone


def storey_checks(storey: StoreyDamage, both_ends_zone: Zone) -> list[RuleCheck]:
    """Every rule of SH, KH and GÖ. `both_ends_zone` is the reading of "Belirgin Hasar Sınırı", which is not defined.

    Steel and precast buildings get no exceptions: no share of their members may pass a level's limit.
    """
    exceptions = storey.system not in ("precast", "steel")
    limited, controlled, prevention = (Rules(storey, level) for level in ("SH", "KH", "GO"))
    if exceptions:
        advanced_verticals = controlled.shear_share("15.8.4(b)", Zone.ADVANCED, 0.20, top_limit=0.40)
    else:
        advanced_verticals = controlled.no_vertical("15.8.4(a)", Zone.ADVANCED)
    return [
        limited.no_vertical("15.8.3", Zone.SIGNIFICANT),
        limited.no_other("15.8.3", Zone.SIGNIFICANT),
        limited.beams("15.8.3", Zone.SIGNIFICANT, 0.20 if exceptions else 0.0),
        limited.beams("15.8.3", Zone.ADVANCED, 0.0),
        controlled.beams("15.8.4(a)", Zone.ADVANCED, 0.35 if exceptions else 0.0),
        advanced_verticals,
        controlled.no_vertical("15.8.4(c)", Zone.COLLAPSE),
        controlled.no_other("15.8.4(c)", Zone.ADVANCED),
        controlled.beams("15.8.4(c)", Zone.COLLAPSE, 0.0),
        controlled.both_ends("15.8.4(c)", both_ends_zone, 0.30),
        prevention.beams("15.8.5(a)", Zone.COLLAPSE, 0.20 if exceptions else 0.0),
        prevention.no_vertical("15.8.5(b)", Zone.COLLAPSE),
        prevention.no_other("15.8.5(b)", Zone.COLLAPSE),
        prevention.both_ends("15.8.5(b)", both_ends_zone, 0.30),
        *limited.no_brace("15.8.3", Zone.SIGNIFICANT),
        *controlled.no_brace("15.8.4(c)", Zone.ADVANCED),
        *prevention.no_brace("15.8.5(b)", Zone.COLLAPSE),
        *limited.no_infill("15.8.7", Zone.SIGNIFICANT),
        *controlled.no_infill("15.8.7", Zone.ADVANCED),
        *prevention.no_infill("15.8.7", Zone.COLLAPSE),
    ]
