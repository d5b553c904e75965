"""The measures behind the limits of the linear methods."""

from dataclasses import dataclass

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.rows import Rows, join
from assessment.checks.verdict import Finding, row_labels, some_names
from assessment.methods.linear.effects import Effects
from assessment.methods.linear.layout import Layout
from model_builders.frame.stacks import storey_columns
from model_builders.sections.alignment import ALONG
from regulation.conditions import condition
from regulation.linear import RatioRules, StoreyRatios
from regulation.terms import Condition, Target, Zone


@dataclass(frozen=True)
class PanelDemand:
    """An infill that lies along the earthquake (15.5.2.4, 7.5.2.4)."""

    name: str
    storey: int
    shear: float
    ratio: float
    drift: float
    strengthened: bool  # it then has a row of its own, and a part in the level


def panel_demands(layout: Layout, earthquakes: dict[int, Effects], axis: int) -> list[PanelDemand]:
    """From the earthquake along each axis. The ratio takes the code's share of the other one."""
    frame, earthquake, found = layout.frame, earthquakes[axis], []
    across = earthquakes[1 - axis].struts if 1 - axis in earthquakes else np.zeros_like(earthquake.struts)
    for infill, force, other in zip(frame.infills, earthquake.struts, across, strict=True):
        along = np.subtract(infill.diagonals[0].end, infill.diagonals[0].start)[:2]
        if infill.strut and infill.storey >= frame.basements and abs(along[axis]) > ALONG * np.hypot(*along):
            acting = np.hypot(*force) + frame.edition.loads.ORTHOGONAL_SHARE * np.hypot(*other)
            ratio = acting / (layout.knowledge * infill.strut.lateral_strength)
            drift = np.abs(earthquake.storey_drifts[infill.storey - frame.basements, :, axis]).max()
            height = frame.floors[infill.storey].height
            figures = abs(force[axis]), float(ratio), drift / height
            found.append(PanelDemand(infill.name, infill.storey, *figures, infill.work is not None))
    return found


def storey_ratios(
    layout: Layout, rows: Rows, panels: list[PanelDemand], direction: Direction, hazard: str
) -> list[StoreyRatios]:
    """The mean EKO of the ductile members (Eq. 15.1), each at its worse end, in each storey but the top one."""
    frame, count = layout.frame, len(layout.lengths)
    ends = ~np.isin(rows["kind"], ("joint", "infill")) & rows["counted"]
    members = rows["_member"][ends]
    ratios, shears, ductile = np.zeros(count), np.zeros(count), np.isin(np.arange(count), members)
    np.maximum.at(ratios, members, rows["EKO_max"][ends])
    shears[members] = np.abs(rows["carried_shear_kN"][ends])
    ductile[members[rows["brittle"][ends]]] = False
    panels = [panel for panel in panels if panel.strengthened]
    storeys, found = np.array([member.storey for member in frame.members]), []
    for storey in range(frame.basements, len(frame.floors) - 1):
        beams = ductile & (storeys == storey) & layout.is_beam
        verticals = [list(one.pieces) for one in storey_columns(frame)[storey] if ductile[list(one.pieces)].all()]
        own_panels = [panel for panel in panels if panel.storey == storey]
        weights = np.array([shears[pieces].max() for pieces in verticals] + [panel.shear for panel in own_panels])
        values = np.array([ratios[pieces].max() for pieces in verticals] + [panel.ratio for panel in own_panels])
        found.append(
            StoreyRatios(
                f"storey {frame.floors[storey].name} in {direction} ({hazard})",
                float(weights @ values / weights.sum()) if weights.sum() > 0 else None,
                float(ratios[beams].mean()) if beams.any() else None,
            )
        )
    return found


def panel_strength_condition(layout: Layout, panels: list[PanelDemand], hazard: str) -> Condition:
    """The struts stay elastic at any force, and so shield the frame from what a crushed panel would pass on."""
    frame, worst = layout.frame, max(panels, key=lambda panel: round(panel.ratio, 6))
    finding = (
        f"Under {hazard} the worst infill, {worst.name} in storey {frame.floors[worst.storey].name}, takes "
        f"{worst.ratio:.2f} times its strength"
    )
    advice = "an elastic strut overstates what it can carry, and a storey that loses its infills first is not analysed"
    return condition(frame.edition.clauses.infill_strength, worst.ratio <= 1, finding, advice)


def panel_condition(layout: Layout, rules: RatioRules, panels: list[PanelDemand], target: Target) -> Condition:
    """The struts stay elastic at any force, so the verdict holds only while the panels are within their limits."""
    frame = layout.frame
    worst = max(panels, key=lambda panel: (rules.infill_zone(panel.ratio, panel.drift), round(panel.ratio, 6)))
    zone = rules.infill_zone(worst.ratio, worst.drift)
    satisfied = zone <= (
        Zone.LIMITED if target.performance == frame.edition.performance_levels[0] else Zone.SIGNIFICANT
    )
    finding = (
        f"Under {target.hazard} the worst infill, {worst.name} in storey {frame.floors[worst.storey].name}, has "
        f"r = {worst.ratio:.2f} and a drift of {worst.drift:.2%}, which is the {zone.name.lower()} zone"
    )
    advice = f"; {target.performance} does not allow that, and a storey that loses its infills first is not analysed."
    return Condition(rules.clause("infill"), satisfied, finding + ("." if satisfied else advice))


def squat_wall_conditions(
    layout: Layout, rules: RatioRules, findings: list[Finding], target: Target
) -> list[Condition]:
    """A squat wall is judged in shear alone (7.5.2.4), which flatters one that is far weaker in bending."""
    edition, rows = layout.frame.edition, join([finding.rows for finding in findings])
    if "r_bending" not in rows:
        return []
    limit = edition.limits.DAMAGE_LIMITS[edition.performance_levels.index(target.performance)]
    weak = np.isfinite(rows["squat_V_E_kN"]) & (rows["r_bending"] > rows[f"r_limit_{limit}"])
    if not weak.any():
        return []
    finding = (
        f"Under {target.hazard}, squat walls are judged in shear alone, and in bending these have r up to "
        f"{rows['r_bending'][weak].max():.2f}, past their limit for {target.performance}: "
        f"{some_names(row_labels(rows, weak))}."
    )
    return [Condition(rules.clause("squat wall"), False, finding)]
