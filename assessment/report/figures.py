"""Results and pushover curves as matplotlib plots, and as a notebook shows them. They are in the current language."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, cast

from assessment.findings.assessment import Assessment
from assessment.findings.curve import Curve
from assessment.findings.levels import Level
from assessment.findings.members import JOINT_KINDS
from assessment.report import charts, masonry, wording
from assessment.report.damage import ZONES, member_damage, place_of, worst_at
from assessment.report.summary import summary_lines
from assessment.systems.choice import system_of
from assessment.systems.report import ViewsName
from model_builders.description.faults import refusal
from model_builders.masonry.structure import MasonryStructure
from model_builders.plots.building import draw_plan, legend, storey_index
from model_builders.plots.marks import Drawn, drawn_members
from model_builders.plots.masonry import draw_piers, storey_named
from model_builders.plots.style import LINES, ZONE_COLOURS, axes_or_new, card, finish, literal, next_line, picture
from regulation.messages import Message, current_language, term, translated
from regulation.terms import Spectrum

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DAMAGE = "damage"
_LABELS = {
    "curves": (Message("Roof displacement (mm)"), Message("Base shear (kN)")),
    "diagrams": (Message("Modal displacement (mm)"), Message("Modal acceleration (g)")),
    "drifts": (Message("Largest drift ratio (%)"), Message("Storey")),
    "spectrum": (Message("Period (s)"), Message("Spectral acceleration (g)")),
}
_CHARTS: dict[str, Callable[[Assessment, Level, Spectrum], charts.Chart | None]] = {
    "curves": lambda result, level, spectrum: None if charts.is_linear(result) else charts.capacity_curves(level),
    "diagrams": lambda result, level, spectrum: charts.capacity_diagrams(level, spectrum),
    "drifts": lambda result, level, spectrum: charts.storey_drifts(level, result.frame),
    "spectrum": lambda result, level, spectrum: charts.elastic_spectrum(level, spectrum),
}


def plot_curve(curve: Curve, ax: "Axes | None" = None, **style: Any) -> "Axes":
    """Draw base shear against roof displacement, with a cross where a push stopped short."""
    ax = axes_or_new(ax)
    (line,) = ax.plot(1e3 * curve.roof_m, curve.base_shear_kN, **next_line(ax, {"label": curve.direction} | style))
    if not curve.reached:
        ax.plot(1e3 * curve.roof_m[-1:], curve.base_shear_kN[-1:], "x", color=line.get_color())
    return finish(ax, *_LABELS["curves"])


def curve_html(curve: Curve) -> str:
    """The card of a pushover curve: its main figures, beside its plot."""
    peak = max(curve.base_shear_kN, default=0.0)
    facts: dict[str, str] = {
        Message("Peak base shear"): Message(
            "{peak:.0f} kN, {share:.1%} of the weight", peak=peak, share=peak / curve.weight_kN
        ),
        Message("Last roof displacement"): f"{1e3 * max(curve.roof_m, default=0.0):.1f} mm",
        Message("Reached its drift"): term("yes") if curve.reached else Message("no: {why}", why=curve.stopped),
    }
    title = Message("Pushover along {direction}", direction=curve.direction)
    return card(title, facts, [picture(lambda ax: plot_curve(curve, ax))])


def plot_result(
    result: Assessment,
    ax: "Axes | None" = None,
    kind: str | None = None,
    hazard: str | None = None,
    storey: str | None = None,
) -> "Axes":
    """Draw one plot of a result. `Result.plot` describes the arguments."""
    report = system_of(result.building).report
    level = _level(result, hazard)
    kinds = _kinds(result, level)
    kind = kind or (_DAMAGE if storey else kinds[0])
    if kind not in kinds:
        raise refusal("kind", report.no_such_plot(kind, kinds))
    if chart := _chart(result, level, kind):
        return _plot_chart(result, level, kind, chart, axes_or_new(ax))
    return _DAMAGE_PLOTS[report.views](result, level, storey or level.governing.storey, ax)


def result_html(result: Assessment) -> str:
    """The card of a result: its summary, its first plot, and a plan of its damage."""
    title, *sentences = summary_lines(result)
    pictures = [picture(lambda ax: plot_result(result, ax))]
    if _DAMAGE in _kinds(result, charts.shown_level(result))[1:]:
        pictures.append(picture(lambda ax: plot_result(result, ax, _DAMAGE)))
    return card(title, {}, pictures, sentences)


def _level(result: Assessment, hazard: str | None) -> Level:
    if hazard is None:
        return charts.shown_level(result)
    levels = {level.hazard: level for level in result.levels}
    if hazard not in levels:
        raise refusal("hazard", Message("expected {known:or}, got {given!r}", known=levels, given=hazard))
    return levels[hazard]


def _kinds(result: Assessment, level: Level) -> list[str]:
    """The plots of the result's system that have something to show; if none has, all of them."""
    every = system_of(result.building).report.plots
    is_checked = any(case.checks for case in level.cases)
    return [kind for kind in every if _chart(result, level, kind) or (kind == _DAMAGE and is_checked)] or list(every)


def _chart(result: Assessment, level: Level, kind: str) -> charts.Chart | None:
    if kind not in _CHARTS:
        return None
    structure = result.structure
    return _CHARTS[kind](result, level, structure.edition.spectra.spectrum(structure.site, level.hazard))


def _title(result: Assessment, level: Level) -> str:
    title = Message(
        "{hazard:hazard}: {found:level}, target {target:level}",
        hazard=level.hazard,
        found=level.performance,
        target=level.target,
    )
    return translated(Message("{title} (indicative)", title=title) if result.indicative else title)


def _plot_chart(result: Assessment, level: Level, kind: str, chart: charts.Chart, ax: "Axes") -> "Axes":
    _ = current_language()
    if chart.spectrum:
        ax.plot(*zip(*chart.spectrum, strict=True), color="#1c2430", linewidth=1, label=_("elastic spectrum"))
    for line in chart.lines:
        colour, dash = LINES[line.style % len(LINES)]
        ax.plot(*zip(*line.points, strict=True), color=colour, linestyle=dash, label=level.cases[line.style].direction)
        if line.at_demand:
            ax.plot(*line.at_demand, "os^D"[line.style % 4], color=colour, fillstyle="none")
    finish(ax, *_LABELS[kind]).set(xlim=(0, chart.x.top), ylim=(0, chart.y.top), title=_title(result, level))
    if kind == "drifts":
        ax.set_yticks([at for at, _name in chart.y.ticks], [literal(name) for _at, name in chart.y.ticks])
    return ax


def _plot_members(result: Assessment, level: Level, storey: str | None, ax: "Axes | None") -> "Axes":
    _ = current_language()
    frame = result.frame
    damage = member_damage(result.members, level.hazard)
    index = storey_index(frame, storey)

    def colour(drawn: Drawn) -> str:
        own = worst_at(damage, (place_of(frame, piece) for piece in drawn.pieces))
        return ZONE_COLOURS[own.row["zone"]] if own else "none"

    ax = draw_plan(frame, index, axes_or_new(ax), colour)
    for drawn in drawn_members(frame, index):
        centre = drawn.footprint.centroid.coords[0]
        own = worst_at(damage, (place_of(frame, piece) for piece in drawn.pieces))
        if own and own.row["brittle"]:
            ax.plot(*centre, "X", markersize=8, mfc="white", mec="black")
        ending = [piece for piece in drawn.pieces if piece.storey == index]
        joint = worst_at(damage, (place_of(frame, piece, kind) for piece in ending for kind in JOINT_KINDS))
        if joint and joint.row["brittle"]:
            ax.plot(*centre, "o", markersize=14, mfc="none", mec="#0072b2")
    legend(ax, {wording.zone_name(frame.edition, zone, _): ZONE_COLOURS[zone] for zone in ZONES})
    title = f"{literal(frame.floors[index].name)}, {_title(result, level)}"
    ax.set(title=title, xlabel=_("X   (cross: brittle; ring: joint fails)"))
    return ax


def _plot_piers(result: Assessment, level: Level, storey: str | None, ax: "Axes | None") -> "Axes":
    _ = current_language()
    structure = cast(MasonryStructure, result.structure)
    floor = storey_named(structure, storey)
    rows = masonry.worst_rows(result, level)
    colours = {name: masonry.COLOURS[masonry.band(row["utilisation"])] for name, row in rows.items()}
    ax = draw_piers(structure, floor, ax, lambda pier: colours.get((floor.name, pier.name), "none"))
    labels = [*(f"≤ {bound:g}" for bound in masonry.BOUNDS), f"> {masonry.BOUNDS[-1]:g}"]
    legend(ax, dict(zip(labels, masonry.COLOURS, strict=True)))
    ax.set(title=f"{literal(floor.name)}, {_title(result, level)}", xlabel=_("X   (colour: demand over capacity)"))
    return ax


_DAMAGE_PLOTS: dict[ViewsName, Callable[[Assessment, Level, str | None, "Axes | None"], "Axes"]] = {
    "frame": _plot_members,
    "piers": _plot_piers,
}
