"""The 3D view: one push of the building, with a slider through the hinges that form. It needs plotly."""

from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
import plotly.io

from assessment.checks.braces import BraceFigures
from assessment.checks.demands import Demand, Direction
from assessment.checks.members import carried_shears, check_members
from assessment.findings.assessment import Assessment
from assessment.methods.capacity import ModalLoad
from assessment.methods.remeshing import push_once
from assessment.methods.structure import prepare
from assessment.report import wording
from assessment.report.charts import is_linear, shown_level
from assessment.report.damage import ZONES
from assessment.report.sway import point_moves, swayed_joints
from assessment.systems.choice import system_of
from model_builders.frame.frame import Frame
from model_builders.opensees.pushing import Push
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError, Workers, workers_for
from model_builders.plots.marks import STYLES
from model_builders.plots.outlines import Outline, free_joints, outlines
from model_builders.plots.style import ZONE_COLOURS
from model_builders.retrofit.plain_infills import without_plain_infills
from model_builders.structures import frame_of
from regulation.messages import Language, Message, message_of
from regulation.storey_rules import Group
from regulation.units import Array, Indices

_MOST_SLIDES = 25
_PAST_THE_DEMAND = 1.2
_DRIFT_WITH_NO_DEMAND = 0.02
_SHOWN_SWAY = 0.08  # of the height, at the last step
_ALONG = np.array([0.08, 0.5, 0.92])  # where a station's hinge is drawn
_MARKS = (("circle-open", 4), ("circle", 4), ("square", 5), ("diamond", 6), ("x", 3))
_BUTTONS = ["tableRotation", "pan3d", "zoom3d", "resetCameraLastSave3d", "toImage"]  # none that uploads the chart
# The tips of those buttons, in plotly's own words, which are the keys of its dictionaries.
_TIPS = (
    Message("Turntable rotation"),
    Message("Pan"),
    Message("Zoom"),
    Message("Reset camera to last save"),
    Message("Download plot as a PNG"),
)
_BRITTLE = len(ZONES)


@dataclass(frozen=True)
class Slide:
    """One step of the push: the roof's displacement in m, the base shear in kN, the floors' sway, and the marks."""

    roof: float
    base_shear: float
    floors: Array
    members: Indices  # of each mark
    stations: Indices
    states: Indices  # a zone, or _BRITTLE


@dataclass(frozen=True)
class HingeView:
    """What the report says of the view, and the view itself if there is one."""

    sentences: list[str]
    html: str = ""


def hinge_view(result: Assessment, _: Language, jobs: int | Workers | None = 1) -> HingeView:
    """The view along the direction that governs, under the earthquake level that the plots show."""
    if why := system_of(result.building).report.why_no_3d(result.building):
        return HingeView([_.of(why)])
    frame = result.frame
    level = shown_level(result)
    if level.plain_infills and level.plain_infills.governs == "without":
        frame = frame_of(without_plain_infills(result.building), result.code)
    case = next((one for one in level.cases if one.direction == level.governing.direction), level.cases[0])
    way = Direction.parse(case.direction)
    roof = _PAST_THE_DEMAND * case.target_roof_m if case.target_roof_m else _DRIFT_WITH_NO_DEMAND * frame.height
    model = "hinge" if is_linear(result) else result.model
    try:
        slides, stopped = pushed_slides(frame, model, level.hazard, way, min(roof, 0.1 * frame.height), jobs)
    except (WorkerDiedError, StalledError) as error:
        slides, stopped = [], message_of(error)
    sentences = [
        _(
            "A push of its own along {direction}, with the pattern of the dominant mode and none of the earthquake at "
            "right angles. It illustrates the damage, and has no part in the verdict. The sway is magnified.",
            direction=way,
        )
    ]
    if case.target_roof_m:
        demand = 1e3 * case.target_roof_m
        sentences.append(
            _("The roof demand under {hazard:hazard} is {demand:.1f} mm.", hazard=level.hazard, demand=demand)
        )
    if stopped:
        sentences.append(_("{direction} stopped short: {why}.", direction=way, why=stopped))
    return HingeView(sentences, _html(frame, slides, _) if slides else "")


def pushed_slides(
    frame: Frame, model: str, hazard: str, way: Direction, roof: float, jobs: int | Workers | None
) -> tuple[list[Slide], Message | None]:
    """The hinges and brittle failures at even steps of a push to `roof` m, and why it ended short if it did."""
    analysis = frame.building.analysis
    with workers_for(jobs) as workers:
        structure = prepare(frame, model, workers)
        gravity = structure.gravity_factors(hazard)
        pattern = ModalLoad.of(structure.loaded_modes(gravity) or structure.modes, way).pattern
        load = Push(pattern, way.axis, roof, analysis.steps, analysis.time_limit)
        response, _ = push_once(structure, gravity, load, workers)
    if response.gravity_carried < 1:
        return [], response.stopped
    slides = []
    first = response.states[0]
    for step in np.unique(np.linspace(0, len(response.roof) - 1, _MOST_SLIDES).round().astype(int)).tolist():
        state = response.states[step]
        demand = Demand(str(way), state, first, gravity, structure.strain_kinds)
        checks = check_members(frame, way, [demand], carried_shears(frame, way, state.shear))
        members, stations = checks.part, checks.station
        hinges = np.vstack([state.rotation.any(axis=2), np.zeros((len(frame.braces), 3), dtype=bool)])
        yielded = hinges[members, stations] & ~checks.of(Group.JOINTS)
        yielded |= checks.values(BraceFigures, lambda brace: brace.plastic_deformation > 0, absent=False)
        shown = yielded | (checks.zone > 0)
        states = np.where(checks.brittle, _BRITTLE, checks.ductile_zone)
        sway = state.floors - first.floors
        shear = max(float(response.base_shear[step]), 0.0)
        slides.append(Slide(float(response.roof[step]), shear, sway, members[shown], stations[shown], states[shown]))
    return slides, response.stopped


def _ends(frame: Frame, floors: Array) -> Array:
    """(members, 2, 3): the members' joints, moved with the floors."""
    ends: Array = swayed_joints(frame, floors)[np.array([member.joints for member in frame.parts])]
    return ends


def _xyz(points: Array) -> dict[str, list[float | None]]:
    return {
        axis: [None if np.isnan(value) else value for value in values.round(2).tolist()]
        for axis, values in zip("xyz", points.reshape(-1, 3).T, strict=True)
    }


def _traces(frame: Frame, slide: Slide, magnified: float, _: Language) -> list[dict[str, Any]]:
    ends = _ends(frame, magnified * slide.floors)
    is_wall = np.array([part.kind == "wall" for part in frame.parts])
    broken = np.concatenate([ends, np.full((len(ends), 1, 3), np.nan)], axis=1)
    traces: list[dict[str, Any]] = [
        {**_xyz(broken[which]), "mode": "lines", "line": line, "hoverinfo": "skip", "showlegend": False}
        for which, line in ((~is_wall, {"color": "#8d98a5", "width": 3}), (is_wall, {"color": "#5b6573", "width": 10}))
    ]
    names = [*(wording.zone_name(frame.edition, zone, _) for zone in ZONES), _("brittle")]
    colours = ["#0072b2", *(ZONE_COLOURS[zone] for zone in ZONES[1:]), "#000"]
    for state, (name, colour, (symbol, size)) in enumerate(zip(names, colours, _MARKS, strict=True)):
        members, stations = slide.members[slide.states == state], slide.stations[slide.states == state]
        points = ends[members, 0] + _ALONG[stations, None] * (ends[members, 1] - ends[members, 0])
        # plotly reads some HTML in its labels.
        labels = [
            escape(f"{frame.floors[m.storey].name}: {m.name}", False) for m in map(frame.parts.__getitem__, members)
        ]
        marker = {"color": colour, "symbol": symbol, "size": size}
        # A trace with no point would drop out of the legend.
        where = _xyz(points if len(points) else np.full(3, np.nan))
        traces.append({**where, "mode": "markers", "name": name, "marker": marker, "text": labels, "hoverinfo": "text"})
    return [trace | {"type": "scatter3d"} for trace in traces]


def _other_traces(frame: Frame, floors: Array, others: list[Outline], _: Language) -> list[dict[str, Any]]:
    """What is no member, and the joints that no floor holds. Whole infills would hide the hinges."""
    traces: list[dict[str, Any]] = []
    for kind, style in STYLES.items():
        lines = [np.vstack([one.points, np.full(3, np.nan)]) for one in others if one.kind == kind]
        if lines and kind != "infill":
            points = np.vstack(lines)
            points[:, :2] += point_moves(frame, floors, points)
            line = {"color": style.colour, "width": 3}
            traces.append({**_xyz(points), "mode": "lines", "line": line, "name": _.of(style.name)})
    if free := free_joints(frame):
        marker = {"color": STYLES["cut"].colour, "symbol": "diamond-open", "size": 3}
        where = _xyz(swayed_joints(frame, floors)[free])
        traces.append({**where, "mode": "markers", "marker": marker, "name": _("joint that no floor holds")})
    return [trace | {"type": "scatter3d", "hoverinfo": "skip"} for trace in traces]


def _html(frame: Frame, slides: list[Slide], _: Language) -> str:
    magnified = max(1.0, _SHOWN_SWAY * frame.height / max(slides[-1].roof, 1e-6))
    others = outlines(frame)
    data = [
        _traces(frame, one, magnified, _) + _other_traces(frame, magnified * one.floors, others, _) for one in slides
    ]
    frames = [{"name": str(n), "data": traces} for n, traces in enumerate(data)]
    swayed = [_ends(frame, magnified * slide.floors).reshape(-1, 3) for slide in slides]
    last = magnified * slides[-1].floors
    moved = [one.points + np.pad(point_moves(frame, last, one.points), ((0, 0), (0, 1))) for one in others]
    corners = np.vstack([*swayed, *moved, *(one.points for one in others)])
    low, high = corners.min(axis=0) - 0.5, corners.max(axis=0) + 0.5
    scene: dict[str, Any] = {
        f"{axis}axis": {"range": [low[n], high[n]], "title": {"text": f"{axis.upper()} (m)"}}
        for n, axis in enumerate("xyz")
    }
    scene |= {
        "aspectmode": "manual",
        "aspectratio": dict(zip("xyz", 1.4 * (high - low) / (high - low).max(), strict=True)),
    }
    scene["camera"] = {"eye": {"x": -1.4, "y": -2.1, "z": 0.8}}
    at_once = {"mode": "immediate", "frame": {"duration": 0, "redraw": True}, "transition": {"duration": 0}}
    steps = [
        {"method": "animate", "args": [[str(n)], at_once], "label": f"{1e3 * one.roof:.1f} mm, {one.base_shear:.0f} kN"}
        for n, one in enumerate(slides)
    ]
    slider = {"steps": steps, "active": len(steps) - 1, "currentvalue": {"prefix": f"{_('Roof and base shear')}: "}}
    layout = {"scene": scene, "sliders": [slider], "margin": dict.fromkeys("lrt", 10), "uirevision": "kept"}
    layout["legend"] = {"y": 0.9, "itemsizing": "constant"}
    tips = {"dictionary": {str(tip): _.of(tip) for tip in _TIPS}}
    return str(
        plotly.io.to_html(
            {"data": frames[-1]["data"], "layout": layout, "frames": frames},
            config={"displaylogo": False, "modeBarButtons": [_BUTTONS], "locale": _.code, "locales": {_.code: tips}},
            auto_play=False,
            full_html=False,
            validate=False,
            default_height="620px",
            div_id="hinges-3d",
        )
    )
