"""The study's figures."""

import io

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from benchmarks.verification.columns import ORDINARY_CONCRETE
from benchmarks.verification.laboratory import MODELS, PROGRAMS
from regulation.units import MM

BLUE, ORANGE, GREEN, GREY = "#0072b2", "#d55e00", "#009e73", "#999999"


def png(figure):
    """With a palette, which makes the file a third of the size."""
    full, small = io.BytesIO(), io.BytesIO()
    figure.savefig(full, dpi=90)
    Image.open(full).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(small, "PNG", optimize=True)
    return small.getvalue()


def _panels(count, height=3.8, width=10, **shared):
    figure = Figure((width, height), layout="constrained")
    panels = figure.subplots(1, count, squeeze=False, **shared)[0]
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
    return figure, panels


def _legend(figure, axes):
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)


def _equality(axes):
    top = max(axes.get_xlim()[1], axes.get_ylim()[1])
    axes.axline((0, 0), slope=1, color=GREY, linewidth=1)
    axes.set(xlim=(0, top), ylim=(0, top))


def _by_concrete(columns):
    ordinary = columns.fc_MPa <= ORDINARY_CONCRETE
    yield columns[ordinary], {"color": BLUE, "marker": "o", "label": f"fc up to {ORDINARY_CONCRETE} MPa"}
    yield columns[~ordinary], {"color": ORANGE, "marker": "s", "label": f"fc above {ORDINARY_CONCRETE} MPa"}


def peak_moments(flexural):
    figure, panels = _panels(3, sharey=True)
    for axes, (key, title) in zip(panels, ({"section": "Section analysis"} | MODELS).items(), strict=True):
        for group, style in _by_concrete(flexural):
            axes.scatter(group.axial_ratio, group.peak_moment_kNm / group[f"{key}_moment"], 16, **style)
        axes.axhline(1, color=GREY, linewidth=1)
        axes.set(title=title, xlabel="N / (Ac·fc)")
    panels[0].set_ylabel("Measured / computed peak moment")
    _legend(figure, panels[0])
    return figure


def drifts(flexural):
    figure, (yielding, capacity) = _panels(2, 4.6)
    for group, style in _by_concrete(flexural):
        yielding.scatter(100 * group.yield_rotation, group.drift_yield_pct, 16, **style)
        limit, seen = 100 * (group.yield_rotation + group.plastic_limit), group.drop_20_seen == 1
        capacity.scatter(limit[seen], group.drift_80_pct[seen], 16, **style)
        capacity.scatter(limit[~seen], group.drift_80_pct[~seen], 24, "none", marker="^", edgecolors=style["color"])
    capacity.scatter([], [], 24, "none", marker="^", edgecolors="black", label="Only a lower bound")
    yielding.set(title="Yield", xlabel="θy of Eq. 5.3 (%)", ylabel="Measured yield drift (%)")
    capacity.set(title="Collapse prevention", xlabel="θy + θp(GÖ) (%)", ylabel="Measured drift capacity (%)")
    capacity.text(0.97, 0.05, "Code unconservative", transform=capacity.transAxes, ha="right", color="dimgrey")
    _equality(yielding)
    _equality(capacity)
    _legend(figure, capacity)
    return figure


def failure_types(columns):
    figure, (axes,) = _panels(1, width=7)
    kinds = (("flexure", "Flexure", BLUE, "o"), ("flexure_shear", "Flexure, then shear", ORANGE, "s"))
    for mode, label, colour, marker in (*kinds, ("shear", "Shear", "black", "X")):
        group = columns[columns.failure_mode == mode]
        use = group.hinge_moment / (group.shear_span_mm * MM) / group.shear_strength
        axes.scatter(group.shear_span_mm / group.h_mm, use, 20, colour, marker=marker, label=label)
    axes.axhline(1, color=GREY, linewidth=1)
    axes.set(xlabel="Shear span / depth", ylabel="Ve / Vr, hinge model (brittle above 1)", ylim=(0, None))
    _legend(figure, axes)
    return figure


def wall_strengths(walls):
    figure, (axes,) = _panels(1, width=7)
    bends = walls.flexure <= walls.shear
    for group, label, colour, marker in ((walls[bends], "Flexure", BLUE, "o"), (walls[~bends], "Shear", ORANGE, "s")):
        aspect, ratio = group.load_height_mm / group.length_mm, group.measured / group.strength
        axes.scatter(aspect, ratio, 16, colour, marker=marker, label=f"{label} governs")
    axes.axhline(1, color=GREY, linewidth=1)
    axes.set(xlabel="Height of the load / length", ylabel="Measured / computed peak force", ylim=(0, None))
    _legend(figure, axes)
    return figure


def pavia_curves(loop, curves):
    figure, (axes,) = _panels(1, 4.6, 7)
    axes.plot(loop.top_disp_mm, loop.base_shear_kN, color=GREY, linewidth=0.7, label="Measured")
    for (model, sign), curve in curves.items():
        colour, line = {"hinge": (BLUE, "-"), "fiber": (ORANGE, "--")}[model]
        label = MODELS[model] if sign > 0 else None
        axes.plot(sign * curve.roof_m / MM, sign * curve.base_shear_kN, line, color=colour, linewidth=2, label=label)
    axes.set(xlabel="Roof displacement (mm)", ylabel="Base shear (kN)")
    _legend(figure, axes)
    return figure


def moment_curvatures(comparisons):
    figure, panels = _panels(len(comparisons), 3.6, 11)
    styles = {
        "annex": {"color": "black", "linestyle": "--", "linewidth": 1},
        "concreteproperties": {"color": GREEN, "linestyle": "", "marker": "o"},
        "fibre": {"color": ORANGE, "linewidth": 1},
    }
    for axes, (name, found) in zip(panels, comparisons.items(), strict=True):
        axes.plot(found.ours.curvature, found.ours.moment, color="#8ec4e6", linewidth=4, label="mevcut")
        for program, moments in found.others.items():
            known = np.isfinite(moments)
            axes.plot(found.ours.curvature[known], moments[known], label=PROGRAMS[program], **styles[program])
        axes.set_title(name.replace(", Ø", "\nØ"), fontsize=10)
        axes.set(xlabel="Curvature (1/m)", xlim=(0, None), ylim=(0, None))
    panels[0].set_ylabel("Moment (kNm)")
    _legend(figure, panels[0])
    return figure
