"""The tables of one earthquake level, with their cells as text."""

from collections.abc import Callable
from dataclasses import dataclass

from assessment.findings.cases import Case
from assessment.findings.levels import Level
from assessment.findings.members import MemberRef
from assessment.report import wording
from assessment.report.damage import ZONES, Damage, Place, Row, place_of
from assessment.report.formats import number
from assessment.systems.choice import system_of
from model_builders.frame.frame import Frame
from model_builders.frame.stacks import storey_columns
from regulation.messages import Language
from regulation.terms import UNDETERMINED

FIGURES = {"N_kN": 0, "utilisation": 2, "Ve_kN": 0, "Vr_kN": 0, "shear_utilisation": 2}  # with their decimals


@dataclass(frozen=True)
class MemberTable:
    """A row for each member and joint, at its worst end and direction; the worst first."""

    headers: list[str]
    rows: list[list[str]]
    zones: dict[str, str]  # from the name that is shown to the style
    storeys: list[str]
    kinds: list[str]


def member_table(frame: Frame, damage: dict[Place, Damage], _: Language) -> MemberTable:
    """The table of a frame's members under one earthquake level. A star marks a beam that is not counted."""
    shown = (*ZONES, UNDETERMINED) if system_of(frame.building).report.undetermined_joint else ZONES
    zones = {zone: wording.zone_name(frame.edition, zone, _) for zone in shown}
    end_name = end_names(frame, _)

    def failure(row: Row) -> str:
        if row["failure"]:
            return _.term(row["failure"])
        return _.term("yes") if row["brittle"] else "–"

    def cells(row: Row) -> list[str]:
        return [
            row["storey"],
            f"{row['member']}*" if row["counted"] is False else row["member"],
            _.term(row["kind"]),
            row["section"] or "–",
            end_name(row["end"]),
            row["direction"],
            zones[row["zone"]],
            failure(row),
            *(number(row[name], decimals) for name, decimals in FIGURES.items()),
            _.clause(row["clause"] or ""),
        ]

    rows = [cells(one.row) for one in damage.values()]
    headers = [_("Storey"), _("Member"), _("Kind"), _("Section"), _("End"), _("Direction"), _("Zone"), _("Brittle in")]
    headers += ["N (kN)", _("Flexure"), "Ve (kN)", "Vr (kN)", "Ve/Vr", _("Clause")]
    return MemberTable(
        headers=headers,
        rows=rows,
        zones={name: zone for zone, name in zones.items()},
        storeys=[floor.name for floor in frame.floors],
        kinds=sorted({_.term(kind) for _storey, _member, kind in damage}),
    )


def end_names(frame: Frame, _: Language) -> Callable[[str], str]:
    """Gives the name of each identifier in the column `end`. An end at part height has its own, with its level."""
    labels = {str(label): label for member in frame.members for label in member.end_labels}
    return lambda end: _.of(labels[end]) if end in labels else _.term(end)


def damaged_members(frame: Frame, level: Level, damage: dict[Place, Damage], _: Language) -> list[tuple[str, str, str]]:
    """Storey, state and members: those that are brittle, or in a zone that the target allows few of or none.

    The worst come first.
    """
    edition = frame.edition
    levels = edition.performance_levels
    least = 1 + levels.index(level.target) if level.target in levels else 1
    groups: dict[tuple[str, int], list[str]] = {}
    for (storey, member, kind), one in damage.items():
        if one.row["zone"] == UNDETERMINED:
            continue
        zone = len(ZONES) if one.row["brittle"] else ZONES.index(one.row["zone"])
        if zone >= least:
            groups.setdefault((storey, zone), []).append(MemberRef(storey=storey, member=member, kind=kind).name)
    return [
        (floor.name, (*ZONES, "brittle")[zone], f"({len(names)}) {wording.some(names, 8, _)}")
        for zone in range(len(ZONES), 0, -1)
        for floor in frame.floors
        if (names := groups.get((floor.name, zone)))
    ]


def zone_counts(frame: Frame, level: Level, damage: dict[Place, Damage]) -> dict[str, dict[str, list[list[int]]]]:
    """By storey and direction: how many of the counted beams, and of the columns and walls, are in each zone."""
    counts = {
        f.name: {case.direction: [[0] * len(ZONES), [0] * len(ZONES)] for case in level.cases} for f in frame.floors
    }
    # Each is a storey, the row of its counts, and the places of one member. A column counts in each that it crosses.
    counted = [(place[0], 0, [place]) for place in damage if place[2] in ("beam", "coupling-beam")]
    for floor, columns in zip(frame.floors, storey_columns(frame), strict=True):
        counted += [(floor.name, 1, [place_of(frame, frame.members[i]) for i in one.pieces]) for one in columns]
    for storey, group, places in counted:
        for direction, own in counts[storey].items():
            rows = [row for place in places if place in damage and (row := damage[place].rows.get(direction))]
            if zones := [ZONES.index(row["zone"]) for row in rows if row["counted"] is not False]:
                own[group][max(zones)] += 1
    return counts


def response_table(level: Level, is_linear: bool, _: Language) -> dict[str, list[str]]:
    """A row for each figure that the method gives, with a cell for each direction."""
    shear = _("Base shear (kN)") if is_linear else _("Peak base shear (kN)")
    roof = _("Roof displacement (mm)") if is_linear else _("Roof displacement demand (mm)")
    figures: list[tuple[str, Callable[[Case], float | None], int, float]] = [
        (_("Period, T (s)"), lambda case: case.period_s, 3, 1),
        (_("Mass ratio of the dominant mode (%)"), lambda case: case.mass_ratio, 0, 100),
        (_("Effective mass (t)"), lambda case: case.effective_mass_t, 1, 1),
        (_("Elastic spectral acceleration, Sae (g)"), lambda case: case.sae_g, 3, 1),
        (_("Elastic spectral displacement, Sde (mm)"), lambda case: None if is_linear else case.sde_m, 1, 1000),
        (_("Yield acceleration, ay (g)"), lambda case: case.yield_acceleration_g, 3, 1),
        (_("Strength ratio, Ry"), lambda case: case.Ry, 2, 1),
        (_("Spectral displacement ratio, CR"), lambda case: case.CR, 2, 1),
        (_("Participation at the roof, ΓΦ"), lambda case: case.gamma_phi_roof, 3, 1),
        (roof, lambda case: case.target_roof_m, 1, 1000),
        (shear, lambda case: max(case.base_shear_kN, default=None), 0, 1),
        (_("Largest drift ratio (%)"), lambda case: max(case.drift_ratios, default=None), 2, 100),
    ]
    return {
        label: [number(figure(case), decimals, scale) for case in level.cases]
        for label, figure, decimals, scale in figures
        if any(figure(case) is not None for case in level.cases)
    }
