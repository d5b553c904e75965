"""The checks with no analysis: forces and deformations that a test makes up go in, and what users see comes out.

A made-up state maps members to their values. A member is its name, or (name, n) for the n-th of that name from the
ground up. Its values are those of `State`: one for all its stations, or one for each. Whatever is left out is zero.
"""

from dataclasses import replace

import numpy as np
import pytest

from assessment.checks.checks import NO_CHECKS
from assessment.checks.column_ends import ColumnEnds
from assessment.checks.demands import Demand, Direction
from assessment.checks.finding import Finding, storey_names
from assessment.checks.flexure import RotationFigures
from assessment.checks.infills import with_infill_drifts
from assessment.checks.members import carried_shears, check_members
from assessment.checks.performance import judge
from assessment.checks.reasons import governing
from assessment.checks.retrofit import with_retrofit
from assessment.checks.table import member_table, with_part_in_verdict
from assessment.checks.verdict import level_verdict
from assessment.findings.cases import Case
from assessment.systems.choice import system_of
from model_builders import make_building
from model_builders.opensees.state import State
from model_builders.sections.interaction import bending
from regulation.terms import LoadFactors, Target, Zone
from tests.buildings import BARE, BEAM, COLUMN, INFILL, WALL, data

NEW, OLD = "tbdy2018", "dbybhy2007"
KNOWN = 0.75  # the factor of limited knowledge (Table 15.1; Table 7.1 of 2007)
ZONES = ("limited", "significant", "advanced", "collapse")
OBLONG = COLUMN | {"bx": 500, "by": 300}
FACTORS = LoadFactors(1.2, 0.3, 0.2)
WAYS = {"+X": Direction(0, 1), "-X": Direction(0, -1), "+Y": Direction(1, 1), "-Y": Direction(1, -1)}
WAYS["X"] = Direction(0, 0)
_PEAKS = ("compression", "tension", "beam_moment", "beam_shear")


def building(*storeys, x=(0, 5), y=(0,), sections=None, analysis=None, **changes):
    """Of limited knowledge, on centre lines. Storeys a, b, ... are 3 m high, and framed unless they say otherwise."""
    framed = {"height": 3.0, "columns": [{"at": "all", "section": "S"}], "loads": []}
    framed["beams"] = [{"along": "all", "section": "K"}] if len(x) * len(y) > 1 else []
    file = data(
        grid={"x": dict(zip("ABCDEFGH", x, strict=False)), "y": dict(zip("1234", y, strict=False))},
        sections={"S": OBLONG, "K": BEAM, "P": WALL, "D": INFILL} | (sections or {}),
        storeys=[framed | {"name": name} | storey for name, storey in zip("abcd", storeys or [{}], strict=False)],
        analysis=BARE | (analysis or {}),
        **{"knowledge": "limited"} | changes,
    )
    if file.get("system") == "steel":
        del file["materials"]
    return make_building(file)


def index_of(frame, member):
    name, number = member if isinstance(member, tuple) else (member, 0)
    named = [index for index, part in enumerate(frame.parts) if part.name == name]
    return sorted(named, key=lambda index: frame.parts[index].start[2])[number]


def limit_state(frame, member, axis, sign=1, axial=0.0, station=0):
    """M_y, φ_y and φ_u of a section, which the tests of sections verify."""
    way, force = bending(frame.members[index_of(frame, member)].sections[station], axis, sign), np.array(float(axial))
    return float(way.yield_moment(force)), float(way.yield_curvature(force)), float(way.ultimate_curvature(force))


def state(frame, given=None):
    """Besides members, `given` may have braces with a `force` and a `stretch`, and `struts` for all the infills."""
    count, given = len(frame.members), dict(given or {})
    made = State(
        np.zeros((len(frame.free_floors), 3)),
        np.zeros(count),
        *np.zeros((3, count, 3, 2)),
        np.zeros((count, 3, 4)),
        np.zeros((len(frame.infills), 2)) + given.pop("struts", 0.0),
        np.zeros((len(frame.braces), 2)),
        np.zeros((count, 4)),
    )
    for member, values in given.items():
        index = index_of(frame, member)
        for name, value in values.items():
            if index >= count:
                made.braces[index - count, ("force", "stretch").index(name)] = value
            elif name in _PEAKS:
                made.peaks[index, _PEAKS.index(name)] = value
            else:
                getattr(made, name)[index] = value
    made.rotation[[not member.is_beam for member in frame.members], 1] = 0.0  # a column has hinges at its ends alone
    return made


def _rows(frame, states, gravity=None, way="+X", by_strain=()):
    demands = [
        Demand(f"case {number}", state(frame, given), state(frame, gravity), FACTORS, frozenset(by_strain))
        for number, given in enumerate(states or [{}])
    ]
    return check_members(frame, WAYS[way], demands, carried_shears(frame, WAYS[way], demands[0].state.shear))


def as_table(frame, checks):
    return member_table(storey_names(frame), {"made up": with_part_in_verdict(frame, checks)})


def table(frame, *states, **options):
    """The member table under the combinations "case 0", "case 1", ..."""
    return as_table(frame, _rows(frame, states, **options))


def pick(members, member, end, at_joint=False, storey="a"):
    """One row of a member table: that of the member itself, or of the joint on top of it."""
    places = zip(members["storey"], members["member"], members["end"], members["kind"] == "joint", strict=True)
    (number,) = (number for number, place in enumerate(places) if place == (storey, member, end, at_joint))
    return members.iloc[number].to_dict()


def row(frame, member, end, *values, **options):
    """One row, when only its own member is loaded: with each of `values` in turn."""
    return pick(table(frame, *({member: one} for one in values), **options), member, end)


def joint(frame, column, *states, storey="a", **options):
    return pick(table(frame, *states, **options), column, "top", at_joint=True, storey=storey)


def holds(found, rel=1e-6, **expected):
    """Assert some columns of a row."""
    for name, value in expected.items():
        wanted = value if isinstance(value, str | bool) else pytest.approx(value, rel=rel, abs=1e-14, nan_ok=True)
        assert found[name] == wanted, f"{name} is {found[name]!r}; expected {value!r}"


def linear_infills(frame, *states):
    """The rows that a linear method gives to strengthened infills."""
    rows, made = _rows(frame, states), [state(frame, given) for given in states]
    rows = with_retrofit(frame, WAYS["+X"], rows.take(rows.kind != "infill"), state(frame), made, linear=True)
    return as_table(frame, with_infill_drifts(frame, rows, finding(frame).case.drift_ratios)).query("kind == 'infill'")


def capacity_shear(frame, column, sway, gravity=None):
    """V_e of Eq. 7.5 in kN, for sway along a plan vector."""
    ends = ColumnEnds(frame, state(frame, gravity).axial)
    name, number = column if isinstance(column, tuple) else (column, 0)
    named = sorted(
        (one for one in ends.columns if one.name == name), key=lambda one: frame.members[one.member].start[2]
    )
    return ends.capacity_shear(named[number], np.array(sway, dtype=float))


def judged(frame, *states, strengthened=False, strong_columns=None, **options):
    """The level and the storeys' rules. `strong_columns` are the (member, end) that meet the strong-column rule."""
    rows = _rows(frame, states, **options)
    if strong_columns is not None:
        places = zip(rows.name, rows.end, strict=True)
        rows = replace(rows, strong_column=np.array([place in strong_columns for place in places]))
    return judge(frame, rows, strengthened=True) if strengthened else judge(frame, rows)


def zone_at_both_ends(frame, *states, **options):
    """The worst zone in which the both-ends rule finds a column."""
    rows = _rows(frame, states, **options)
    found = (judge(frame, rows, both_ends_zone=Zone(zone)).checks for zone in (1, 2, 3))
    return ZONES[sum(any(one.members for one in checks if "both ends" in one.measure) for checks in found)]


def damaged(frame, zones, shears=None):
    """A state that bends the two ends of members into these zones (0 to 3), with these shears along x in columns."""
    axes = {member: int(frame.members[index_of(frame, member)].is_beam) for member in zones}
    rows, given = _rows(frame, [{member: {"moment": np.eye(2)[axis]} for member, axis in axes.items()}]), {}
    for member, ends in zones.items():
        own = (rows.part == index_of(frame, member)) & (rows.kind != "joint")
        # KH is at 0.75 of GÖ, and SH at no plastic rotation (Eq. 5.7b, 5.8b).
        first, last = (
            rows.values(RotationFigures, lambda one: one.limits["GO"], np.nan)[own]
            * np.array([0, 0.4, 0.9, 1.2])[list(ends)]
        )
        given[member] = {"rotation": np.outer((first, 0, last), np.eye(2)[axes[member]])}
    return given | {member: given.get(member, {}) | {"shear": (shear, 0)} for member, shear in (shears or {}).items()}


def finding(frame, *states, way="+X", gravity=None, case=None, **flags):
    """What a method found in one direction. With no state, it has no rows."""
    rows = _rows(frame, states, gravity, way) if states else NO_CHECKS
    figures = {"reached": True, "drift_ratios": (0.0,) * len(frame.free_floors)} | (case or {})
    return Finding(Case(direction=way, performance="", **figures), rows, **flags)


def verdict(frame, *findings, target="KH"):
    """The level, the member table, the notes and the conditions of the frame's usual earthquake."""
    found = level_verdict(frame, Target(frame.edition.spectra.DEFAULT_HAZARD, target), FACTORS, findings)
    return (
        found.level,
        member_table(storey_names(frame), {found.level.hazard: found.checks}),
        found.notes,
        found.conditions,
    )


def why_not(frame, missed, *findings, **options):
    level, *_ = verdict(frame, *findings)
    return governing(frame, level.performance, findings, level.cases, missed, **options)


def unchecked(frame, *findings, cases=1):
    """By reason: the (storey, member, kind, could fail) that have no row or only some of their checks."""
    target, found = Target(frame.edition.spectra.DEFAULT_HAZARD, "KH"), {}
    rows = level_verdict(frame, target, FACTORS, findings).checks if findings else NO_CHECKS
    for one in system_of(frame.building).unchecked_parts(frame, {target.hazard: rows}, cases):
        found.setdefault(one.reason, set()).add((one.storey, one.member, one.kind, one.could_fail))
    return found
