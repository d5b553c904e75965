"""The study's tables, in Markdown. Every judgement in them is computed."""

import numpy as np

from benchmarks.verification.columns import ORDINARY_CONCRETE
from benchmarks.verification.laboratory import MODELS, PROGRAMS
from benchmarks.verification.pavia import HEIGHT
from regulation.units import MM

MEAN_RANGE, MOST_COV, MOST_GAP = (1.00, 1.20), 0.12, 0.02
_SPREAD = ("Tests", "Mean", "CoV", "Range")
_ORDINARY, _STRONG = f"up to {ORDINARY_CONCRETE} MPa", f"above {ORDINARY_CONCRETE} MPa"
_MOMENTS = {
    "section_moment": "Section analysis",
    "hinge_moment": "Hinge model",
    "fiber_moment": "Fibre model",
    "hinge_moment_as_tested": "Hinge model, to the test's last drift",
    "fiber_moment_as_tested": "Fibre model, to the test's last drift",
    "yield_moment": "M_y of 5.3.1.5",
}


def table(header, rows):
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (header, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(header), *lines[1:]])


def spread(ratios):
    ratios = ratios.dropna()
    mean = ratios.mean()
    return len(ratios), f"{mean:.2f}", f"{ratios.std() / mean:.3f}", f"{ratios.min():.2f} to {ratios.max():.2f}"


def _verdict(met):
    return "met" if met else "**missed**"


def _by_concrete(columns):
    ordinary = columns.fc_MPa <= ORDINARY_CONCRETE
    return {_ORDINARY: columns[ordinary], _STRONG: columns[~ordinary]}


def peak_moments(flexural):
    rows = []
    for concrete, group in _by_concrete(flexural).items():
        for key, name in _MOMENTS.items():
            ratios = group.peak_moment_kNm / group[key]
            met = MEAN_RANGE[0] <= ratios.mean() <= MEAN_RANGE[1] and ratios.std() / ratios.mean() <= MOST_COV
            aim = _verdict(met) if concrete == _ORDINARY else ""
            rows.append((concrete, name, *spread(ratios), (ratios < 1).sum(), aim))
    return table(("fc", "Computed by", *_SPREAD, "Under 1", "Aim"), rows)


def stopped_pushes(columns):
    rows = [
        (
            name,
            why.partition(";")[0].capitalize(),
            len(group),
            group[f"{model}_stopped_early"].sum(),
            ", ".join(map(str, group.index)),
        )
        for model, name in MODELS.items()
        for why, group in columns.groupby(f"{model}_stopped")
    ]
    if not rows:
        return "Every push reached its drift."
    header = ("Model", "Why it stopped", "Pushes", "Before θy + θp(GÖ)", "PEER numbers")
    return f"These of the {len(columns)} pushes with each model ended early, and count with the peak reached:\n\n" + (
        table(header, rows)
    )


def yield_drifts(flexural):
    groups = _by_concrete(flexural).items()
    return table(("fc", *_SPREAD), [(fc, *spread(g.drift_yield_pct / 100 / g.yield_rotation)) for fc, g in groups])


def count_unconservative(capacity, limit, drop_seen):
    """How many tests fell short of the limit, how many passed it, and how many were ended too soon to tell."""
    short = capacity < limit
    return int((short & drop_seen).sum()), int((~short).sum()), int((short & ~drop_seen).sum())


def drift_capacities(columns, plastic):
    """In total drift, or with `plastic` in the drift past yield."""
    flexure, brittle = columns.failure_mode == "flexure", columns.hinge_brittle.astype(bool)
    groups = {f"Flexure, fc {fc}": group for fc, group in _by_concrete(columns[flexure]).items()}
    groups["Shear in the test, ductile by the code"] = columns[~flexure & ~brittle]
    groups["Shear in the test, brittle by the code"] = columns[~flexure & brittle]
    rows = []
    for name, group in groups.items():
        if group.empty:
            continue
        capacity = (group.drift_80_pct - plastic * group.drift_yield_pct) / 100
        limit, seen = group.plastic_limit + (not plastic) * group.yield_rotation, group.drop_20_seen == 1
        short, passed, unknown = count_unconservative(capacity, limit, seen)
        share = f"{short / len(group):.0%}" + (f" to {(short + unknown) / len(group):.0%}" if unknown else "")
        ratios = (capacity / limit)[seen]
        middle = f"{ratios.median():.2f}, {ratios.min():.2f}" if seen.any() else ""
        rows.append((name, len(group), passed, short, unknown, share.replace("%", " %"), middle))
    header = ("Failure", "Tests", "Safe", "Unconservative", "Unknown", "Share unconservative", "Median, least ratio")
    return table(header, rows)


def confusion(columns):
    rows = []
    for mode, name in (("flexure", "Flexure"), ("flexure_shear", "Flexure, then shear"), ("shear", "Shear")):
        group = columns[columns.failure_mode == mode]
        brittle = [int(group[f"{model}_brittle"].sum()) for model in MODELS]
        rows.append((name, *(count for n in brittle for count in (len(group) - n, n))))
    return table(
        ("Observed", *(f"{name}: {kind}" for name in MODELS.values() for kind in ("ductile", "brittle"))), rows
    )


def wall_strengths(walls):
    ratios, bends = walls.measured / walls.strength, walls.flexure <= walls.shear
    groups = {"All": ratios, "Flexure governs": ratios[bends], "Shear governs": ratios[~bends]}
    return table(("Walls", *_SPREAD, "Under 1"), [(k, *spread(g), (g < 1).sum()) for k, g in groups.items()])


def weakest_walls(walls):
    walls = walls.assign(ratio=walls.measured / walls.strength).nsmallest(3, "ratio")
    rows = [
        (f"{w.author}, {w.specimen}", f"{w.ratio:.2f}", w.height_mm, f"{w.load_height_mm:.0f}")
        for w in walls.itertuples()
    ]
    return table(("Wall", "Ratio", "Listed height (mm)", "Listed height of the load (mm)"), rows)


def pavia_shears(loop, curves):
    roofs, rows = (12, 36, 72), []
    for sign, way in ((1, "+X"), (-1, "−X")):
        roof, shear = sign * loop.top_disp_mm, sign * loop.base_shear_kN
        measured = [shear[(roof - at).abs() <= 1].max() for at in roofs] + [shear.max()]
        rows.append((way, "Measured", *(f"{value:.1f}" for value in measured), ""))
        for model, name in MODELS.items():
            curve = curves[model, sign]
            ours = [*np.interp(roofs, curve.roof_m / MM, curve.base_shear_kN, right=np.nan), curve.base_shear_kN.max()]
            cells = [f"{a:.1f} ({b / a:.2f})" if a > 0 else "" for a, b in zip(ours, measured, strict=True)]
            end = f"{100 * curve.roof_m[-1] / HEIGHT:.1f} %" + ("" if curve.reached else f": {curve.stopped}")
            rows.append((way, name, *cells, end))
    return table(("Push", "Base shear (kN)", *(f"At {at} mm" for at in roofs), "Peak", "Drift reached"), rows)


def _percent(share):
    return f"{100 * share:.1f} %"


def section_gaps(comparisons):
    rows = [(name, *(_percent(found.gap(key)) for key in PROGRAMS)) for name, found in comparisons.items()]
    aims = (all(one.is_whole(key) and one.gap(key) <= MOST_GAP for one in comparisons.values()) for key in PROGRAMS)
    return table(("Section", *PROGRAMS.values()), [*rows, ("Aim", *map(_verdict, aims))])


def specimen_gaps(comparisons):
    rows = []
    for key in ("annex", "fibre"):
        whole = [one for one in comparisons if one.is_whole(key)]
        for name, gaps in (("Peak", [o.peak_gap(key) for o in whole]), ("Whole curve", [o.gap(key) for o in whole])):
            within = sum(gap <= MOST_GAP for gap in gaps)
            figures = _percent(np.median(gaps)), _percent(max(gaps)), f"{within} of {len(gaps)}"
            rows.append((PROGRAMS[key], name, *figures, _verdict(within == len(comparisons))))
    return table(("Against", "Difference in", "Median", "Largest", f"Within {100 * MOST_GAP:g} %", "Aim"), rows)
