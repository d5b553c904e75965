"""The measures behind the limits of the linear methods."""

from dataclasses import dataclass

import numpy as np

from assessment.checks.checks import Checks, join
from assessment.checks.demands import Direction
from assessment.checks.finding import Finding, labels_among
from assessment.methods.linear.effects import Effects
from assessment.methods.linear.layout import Layout
from assessment.methods.linear.members import GreatestRatio
from assessment.methods.linear.ratios import RatioFigures, WallRatios
from model_builders.frame.stacks import storey_columns
from model_builders.sections.alignment import ALONG
from regulation.conditions import condition
from regulation.linear import RatioRules, StoreyRatios
from regulation.messages import Message
from regulation.storey_rules import Group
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
    """The panels along `axis`. Each one's ratio takes the code's share of the earthquake along the other axis."""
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
    layout: Layout, checks: Checks, panels: list[PanelDemand], direction: Direction, hazard: str
) -> list[StoreyRatios]:
    """The mean EKO of the ductile members (Eq. 15.1), each at its worse end, in each storey but the top one."""
    frame, count = layout.frame, len(layout.lengths)
    ends = (checks.of(Group.BEAMS) | checks.of(Group.VERTICALS)) & checks.counted
    members = checks.part[ends]
    ratios, shears, ductile = np.zeros(count), np.zeros(count), np.isin(np.arange(count), members)
    np.maximum.at(ratios, members, checks.values(GreatestRatio, lambda greatest: greatest.ratio, absent=0.0)[ends])
    shears[members] = np.abs(checks.carried_shear[ends])
    ductile[members[checks.brittle[ends]]] = False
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
                Message(
                    "storey {storey} in {way} ({hazard:hazard})",
                    storey=frame.floors[storey].name,
                    way=direction,
                    hazard=hazard,
                ),
                float(weights @ values / weights.sum()) if weights.sum() > 0 else None,
                float(ratios[beams].mean()) if beams.any() else None,
            )
        )
    return found


def panel_strength_condition(layout: Layout, panels: list[PanelDemand], hazard: str) -> Condition:
    """The struts stay elastic at any force, and so shield the frame from what a crushed panel would pass on."""
    frame, worst = layout.frame, max(panels, key=lambda panel: round(panel.ratio, 6))
    finding = Message(
        "Under {hazard:hazard} the worst infill, {name} in storey {storey}, takes {ratio:.2f} times its strength",
        hazard=hazard,
        name=worst.name,
        storey=frame.floors[worst.storey].name,
        ratio=worst.ratio,
    )
    advice = Message(
        "an elastic strut overstates what it can carry, and a storey that loses its infills first is not analysed"
    )
    return condition(frame.edition.clauses.infill_strength, worst.ratio <= 1, finding, advice)


def panel_condition(layout: Layout, rules: RatioRules, panels: list[PanelDemand], target: Target) -> Condition:
    """The struts stay elastic at any force, so the verdict holds only while the panels are within their limits."""
    frame = layout.frame
    worst = max(panels, key=lambda panel: (rules.infill_zone(panel.ratio, panel.drift), round(panel.ratio, 6)))
    zone = rules.infill_zone(worst.ratio, worst.drift)
    allowed = Zone.LIMITED if target.performance == frame.edition.performance_levels[0] else Zone.SIGNIFICANT
    finding = Message(
        "Under {hazard:hazard} the worst infill, {name} in storey {storey}, has r = {ratio:.2f} and a drift of "
        "{drift:.2%}, which is the {zone:zone} zone",
        hazard=target.hazard,
        name=worst.name,
        storey=frame.floors[worst.storey].name,
        ratio=worst.ratio,
        drift=worst.drift,
        zone=zone.name.lower(),
    )
    advice = Message(
        "{level:level} does not allow that, and a storey that loses its infills first is not analysed",
        level=target.performance,
    )
    return condition(rules.clause("infill"), zone <= allowed, finding, advice)


def squat_wall_conditions(
    layout: Layout, rules: RatioRules, findings: list[Finding], target: Target
) -> list[Condition]:
    """A squat wall is judged in shear alone (7.5.2.4), which flatters one that is far weaker in bending."""
    edition, checks = layout.frame.edition, join([finding.checks for finding in findings])
    limit = edition.limits.DAMAGE_LIMITS[edition.performance_levels.index(target.performance)]
    is_squat = checks.values(WallRatios, lambda wall: np.isfinite(wall.squat_shear), absent=False)
    in_bending = checks.values(WallRatios, lambda wall: wall.bending_ratio, absent=0.0)
    weak = is_squat & (in_bending > checks.values(RatioFigures, lambda ratio: ratio.limits[limit], absent=np.inf))
    if not weak.any():
        return []
    finding = Message(
        "Under {hazard:hazard}, squat walls are judged in shear alone, and in bending these have r up to {ratio:.2f}, "
        "past their limit for {level:level}: {members:some}.",
        hazard=target.hazard,
        ratio=in_bending[weak].max(),
        level=target.performance,
        members=labels_among(layout.frame, checks, weak),
    )
    return [Condition(rules.clause("squat wall"), False, finding)]
