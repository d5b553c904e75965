"""Results and pushover curves as matplotlib plots, and as a notebook shows them."""

from typing import TYPE_CHECKING, Any

from assessment.report import charts, masonry, wording
from assessment.report.damage import ZONES, member_damage, place_of, worst_at
from assessment.report.summary import summary_lines
from model_builders.description.faults import refusal, suggestion
from model_builders.masonry.structure import MasonryStructure
from model_builders.plots.building import draw_plan, legend, storey_index
from model_builders.plots.marks import Drawn, drawn_members
from model_builders.plots.masonry import draw_piers, storey_named
from model_builders.plots.style import LINES, ZONE_COLOURS, axes_or_new, card, finish, literal, next_line, picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from assessment.findings.assessment import Assessment
    from assessment.findings.curve import Curve
    from assessment.findings.levels import Level

_CHARTS = {
    "curves": ("Roof displacement (mm)", "Base shear (kN)"),
    "diagrams": ("Modal displacement (mm)", "Modal acceleration (g)"),
    "drifts": ("Largest drift ratio (%)", "Storey"),
    "spectrum": ("Period (s)", "Spectral acceleration (g)"),
}


def plot_curve(curve: "Curve", ax: "Axes | None" = None, **style: Any) -> "Axes":
    """With a cross where a push stopped short."""
    ax = axes_or_new(ax)
    (line,) = ax.plot(1e3 * curve.roof_m, curve.base_shear_kN, **next_line(ax, {"label": curve.direction} | style))
    if not curve.reached:
        ax.plot(1e3 * curve.roof_m[-1:], curve.base_shear_kN[-1:], "x", color=line.get_color())
    return finish(ax, *_CHARTS["curves"])


def curve_html(curve: "Curve") -> str:
    peak = max(curve.base_shear_kN, default=0.0)
    facts = {
        "Peak base shear": f"{peak:.0f} kN, {peak / curve.weight_kN:.1%} of the weight",
        "Last roof displacement": f"{1e3 * max(curve.roof_m, default=0.0):.1f} mm",
        "Reached its drift": "yes" if curve.reached else f"no: {curve.stopped}",
    }
    return card(f"Pushover along {curve.direction}", facts, [picture(lambda ax: plot_curve(curve, ax))])


def plot_result(
    result: "Assessment",
    ax: "Axes | None" = None,
    kind: str | None = None,
    hazard: str | None = None,
    storey: str | None = None,
) -> "Axes":
    """See `Assessment.plot`."""
    level = _level(result, hazard)
    if isinstance(structure := result.structure, MasonryStructure):
        if kind not in (None, "damage"):
            raise refusal("kind", f"a masonry result has no {kind!r}; expected damage")
        return _plot_piers(result, structure, level, storey, ax)
    found = _charts(result, level)
    kinds = [*found, *["damage"] * any(case.checks for case in level.cases)]
    kind = kind or ("damage" if storey else kinds[0])
    if kind not in kinds:
        raise refusal("kind", f"this result has no {kind!r}; {suggestion(kind, kinds)}")
    if kind == "damage":
        return _plot_damage(result, level, storey, ax)
    ax, chart = axes_or_new(ax), found[kind]
    if chart.spectrum:
        ax.plot(*zip(*chart.spectrum, strict=True), color="#1c2430", linewidth=1, label="elastic spectrum")
    for line in chart.lines:
        colour, dash = LINES[line.style % len(LINES)]
        ax.plot(*zip(*line.points, strict=True), color=colour, linestyle=dash, label=level.cases[line.style].direction)
        if line.at_demand:
            ax.plot(*line.at_demand, "os^D"[line.style % 4], color=colour, fillstyle="none")
    finish(ax, *_CHARTS[kind]).set(xlim=(0, chart.x.top), ylim=(0, chart.y.top), title=_title(result, level))
    if kind == "drifts":
        ax.set_yticks([at for at, _ in chart.y.ticks], [literal(name) for _, name in chart.y.ticks])
    return ax


def _level(result: "Assessment", hazard: str | None) -> "Level":
    levels = {level.hazard: level for level in result.levels}
    if hazard is None:
        return max(reversed(result.levels), key=lambda level: not level.meets_target)
    if hazard not in levels:
        raise refusal("hazard", f"expected {' or '.join(levels)}, got {hazard!r}")
    return levels[hazard]


def _charts(result: "Assessment", level: "Level") -> dict[str, charts.Chart]:
    frame = result.frame
    spectrum = frame.edition.spectra.spectrum(frame.site, level.hazard)
    every = {
        "curves": None if result.model == "elastic" else charts.capacity_curves(level),
        "diagrams": charts.capacity_diagrams(level, spectrum),
        "drifts": charts.storey_drifts(level, frame),
        "spectrum": charts.elastic_spectrum(level, spectrum),
    }
    return {kind: chart for kind, chart in every.items() if chart}


def _title(result: "Assessment", level: "Level") -> str:
    return f"{level.hazard}: {level.performance}, target {level.target}" + " (indicative)" * result.indicative


def _plot_damage(result: "Assessment", level: "Level", storey: str | None, ax: "Axes | None") -> "Axes":
    frame, damage = result.frame, member_damage(result.members, level.hazard)
    index = storey_index(frame, storey or level.governing.storey)
    name = frame.floors[index].name

    def colour(drawn: Drawn) -> str:
        own = worst_at(damage, (place_of(frame, piece) for piece in drawn.pieces))
        return ZONE_COLOURS[own.row["zone"]] if own else "none"

    ax = draw_plan(frame, index, axes_or_new(ax), colour)
    for drawn in drawn_members(frame, index):
        for kind, marker, size in ((None, "X", 8), ("joint", "o", 14), ("connection", "o", 14)):
            pieces = (piece for piece in drawn.pieces if kind is None or piece.storey == index)
            if (own := worst_at(damage, (place_of(frame, piece, kind) for piece in pieces))) and own.row["brittle"]:
                face, edge = ("none", "#0072b2") if marker == "o" else ("white", "black")
                ax.plot(*drawn.footprint.centroid.coords[0], marker, markersize=size, mfc=face, mec=edge)
    legend(ax, {wording.zone_name(frame.edition, zone): ZONE_COLOURS[zone] for zone in ZONES})
    ax.set(title=f"{literal(name)}, {_title(result, level)}", xlabel="X   (cross: brittle; ring: joint fails)")
    return ax


def _plot_piers(
    result: "Assessment", structure: MasonryStructure, level: "Level", storey: str | None, ax: "Axes | None"
) -> "Axes":
    floor, rows = storey_named(structure, storey or level.governing.storey), masonry.worst_rows(result, level)
    colours = {name: masonry.COLOURS[masonry.band(row["utilisation"])] for name, row in rows.items()}
    ax = draw_piers(structure, floor, ax, lambda pier: colours.get((floor.name, pier.name), "none"))
    labels = [*(f"≤ {bound:g}" for bound in masonry.BOUNDS), f"> {masonry.BOUNDS[-1]:g}"]
    legend(ax, dict(zip(labels, masonry.COLOURS, strict=True)))
    ax.set(title=f"{literal(floor.name)}, {_title(result, level)}", xlabel="X   (colour: demand over capacity)")
    return ax


def result_html(result: "Assessment") -> str:
    title, *sentences = summary_lines(result)
    pictures = [picture(lambda ax: plot_result(result, ax))]
    if result.building.system != "masonry" and any(case.checks for case in _level(result, None).cases):
        pictures.append(picture(lambda ax: plot_result(result, ax, "damage")))
    return card(title, {}, pictures, sentences)
