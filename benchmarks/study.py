"""Runs the 144 buildings of `mevcut example study`, and rewrites docs/stock-study.md from them.

python -m benchmarks.study FOLDER
"""

import argparse
import itertools
import json
from dataclasses import replace
from pathlib import Path

import jinja2
import loky
import numpy as np
from matplotlib.figure import Figure

from assessment.cli.console import showing_progress
from assessment.files import write_files
from assessment.studies.stock.reading import read_study
from assessment.studies.stock.running import run_cases
from benchmarks.timing import hardware
from regulation.units import GRAVITY

ROOT = Path(__file__).parents[1]
# Meral and İnel (2016): Table 2, by storeys, and the least, mean and greatest overstrength of section 7, by year.
TABLE_2 = {
    "weight_t": ("Seismic weight (t)", ".0f", {2: (249, 263), 4: (622, 705), 7: (1862, 2129)}),
    "period_s": ("Period (s)", ".2f", {2: (0.22, 0.38), 4: (0.37, 0.71), 7: (0.60, 0.93)}),
    "strength_ratio": ("Strength ratio", ".2f", {2: (0.28, 0.72), 4: (0.13, 0.39), 7: (0.10, 0.25)}),
}
OVERSTRENGTH = {1975: (1.06, 1.90, 4.22), 1998: (1.75, 2.88, 5.74)}
# The column, its name, whether it is fitted by a power, and what the paper says of it against the period.
RELATIONS = (
    ("gamma_phi_roof", "Γ·φ at the roof", False, "rises; moderate"),
    ("mass_ratio", "Mass ratio", False, "R² 0.71 and 0.38"),
    ("yield_roof_m", "Yield displacement (m)", False, "rises; high"),
    ("sde_m", "Sde (m)", False, "rises"),
    ("yield_acceleration_g", "Yield acceleration (g)", True, "falls; strong"),
    ("Ry", "Ry", True, "rises; strong"),
    ("CR", "CR, under 0.6 s", True, "falls"),
    ("target_roof_m", "Target displacement (m)", False, "rises; high"),
    ("strength_ratio", "Strength ratio", True, "falls"),
    ("overstrength", "Overstrength", True, "greatest at two storeys"),
)
COLOURS = {1975: "#d55e00", 1998: "#0072b2"}
MARKERS = {2: "o", 4: "s", 7: "^"}


def markdown(header, rows):
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (header, ["---"] * len(header), *rows))


def ranges_table(curves):
    rows = []
    for (column, (name, form, paper)), storeys in itertools.product(TABLE_2.items(), MARKERS):
        ours, (low, high) = curves.loc[curves["storeys"] == storeys, column], paper[storeys]
        spans = (f"{a:{form}} to {b:{form}}" for a, b in ((low, high), (ours.min(), ours.max())))
        rows.append((name, storeys, *spans, *(f"{a / b - 1:+.0%}" for a, b in ((ours.min(), low), (ours.max(), high)))))
    return markdown(("Quantity", "Storeys", "Paper", "Ours", "Least differs by", "Greatest differs by"), rows)


def overstrength_table(curves):
    rows = []
    for year, paper in OVERSTRENGTH.items():
        ours = curves.loc[curves["year"] == year, "overstrength"]
        both = paper, (ours.min(), ours.mean(), ours.max())
        rows.append((year, *(f"**{mean:.2f}** ({low:.2f} to {high:.2f})" for low, mean, high in both)))
    return markdown(("Code", "Paper: mean (range)", "Ours"), rows)


def demand_table(curves):
    rows = []
    for name, part in (*curves.groupby("storeys"), ("all", curves)):
        means = part.groupby("year")[["period_s", "target_roof_m"]].mean().reindex(list(COLOURS))
        old, new = means["target_roof_m"]
        periods = (f"{period:.2f}" for period in means["period_s"])
        rows.append((name, *periods, f"{1e3 * old:.0f}", f"{1e3 * new:.0f}", f"{old / new - 1:+.0%}"))
    header = (
        "Storeys",
        "Period, 1975 (s)",
        "Period, 1998 (s)",
        "Demand, 1975 (mm)",
        "Demand, 1998 (mm)",
        "1975 over 1998",
    )
    return markdown(header, rows)


def fit(curves, column, power):
    """The fitted function of the period, its formula and R², which for a power is that of the logarithms."""
    known = curves[(curves["period_s"] < 0.6) | (column != "CR")].dropna(subset=column)
    if known["period_s"].round(3).nunique() < 3:
        return None
    x, y = (np.log(known[name]) if power else known[name] for name in ("period_s", column))
    slope, constant = np.polyfit(x, y, 1)
    periods = np.linspace(known["period_s"].min(), known["period_s"].max(), 50)
    fitted = np.exp(constant) * periods**slope if power else slope * periods + constant
    formula = f"{np.exp(constant):.3g}·T^{slope:.2f}" if power else f"{slope:.3g}·T {constant:+.3g}"
    return periods, fitted, f"{formula}, R² {np.corrcoef(x, y)[0, 1] ** 2:.2f}"


def relations_table(curves):
    rows = []
    for column, name, power, paper in RELATIONS:
        fits = (fit(curves[curves["year"] == year], column, power) for year in COLOURS)
        rows.append((name, paper, *(found[2] if found else "too few points" for found in fits)))
    return markdown(("Against the period T", "Paper: trend; correlation", "Ours, 1975", "Ours, 1998"), rows)


def draw_relations(curves, path):
    figure = Figure(figsize=(12, 8.5), layout="constrained")
    *panels, key, spare = figure.subplots(3, 4).flat
    for panel, (column, name, power, _) in zip(panels, RELATIONS, strict=True):
        for (year, storeys), part in curves.groupby(["year", "storeys"]):
            style = {"marker": MARKERS[storeys], "color": COLOURS[year], "alpha": 0.6, "s": 14, "linewidths": 0}
            panel.scatter(part["period_s"], part[column], label=f"{year}, {storeys} storeys", **style)
        for year, colour in COLOURS.items():
            if found := fit(curves[curves["year"] == year], column, power):
                panel.plot(*found[:2], color=colour, linewidth=1)
        panel.set(title=name.removesuffix(", under 0.6 s"), xlabel="period (s)", xlim=0)
        panel.spines[["top", "right"]].set_visible(False)
    key.legend(*panels[0].get_legend_handles_labels(), loc="center", frameon=False)
    key.set_axis_off()
    spare.set_axis_off()
    figure.savefig(path, dpi=90)


def draw_ranges(curves, path):
    figure = Figure(figsize=(12, 3.4), layout="constrained")
    for panel, (column, (name, _, paper)) in zip(figure.subplots(1, 3), TABLE_2.items(), strict=True):
        for place, (storeys, (low, high)) in enumerate(paper.items()):
            panel.bar(place, high - low, 0.7, low, color="#d5dae0", label=None if place else "paper")
            for shift, (year, colour) in zip((-0.12, 0.12), COLOURS.items(), strict=True):
                ours = curves.loc[(curves["storeys"] == storeys) & (curves["year"] == year), column]
                label = None if place else f"ours, {year}"
                panel.plot([place + shift] * len(ours), ours, "_", color=colour, markersize=12, label=label)
        panel.set(title=name, xticks=range(3), xticklabels=[f"{storeys} storeys" for storeys in paper])
        panel.set_ylim(0, 1.05 * panel.get_ylim()[1])
        panel.spines[["top", "right"]].set_visible(False)
    figure.axes[0].legend(frameon=False, loc="upper left")
    figure.savefig(path, dpi=90)


def timed(folder, result, jobs):
    """Summed over the runs into this folder that computed something and came to their end."""
    path = folder / "timing.json"
    timing = json.loads(path.read_text()) if path.exists() else {"format": 1, "buildings": 0, "seconds": 0.0}
    if result.done:
        timing |= {"buildings": timing["buildings"] + result.done, "seconds": timing["seconds"] + result.seconds}
        timing |= {"jobs": min(jobs, loky.cpu_count()), "machine": hardware()}
        write_files(folder, {path.name: json.dumps(timing)})
    return timing


def rate_table(timing):
    if not timing["buildings"]:
        return "No run into this folder was timed to its end."
    each, jobs = timing["seconds"] / timing["buildings"], timing["jobs"]
    rows = [
        (f"Measured: {timing['buildings']} buildings, {jobs} workers", f"{timing['seconds'] / 60:.1f} min"),
        ("Measured rate", f"{3600 / each:.0f} buildings an hour"),
        (f"Estimate: 100,000 such buildings on {jobs} cores", f"{1e5 * each / 86_400:.1f} days"),
        (
            "Estimate: the same on 200 cores, if the rate grows in proportion",
            f"{1e5 * each * jobs / 200 / 3600:.1f} hours",
        ),
    ]
    return f"{markdown(('What', 'Time'), rows)}\n\nMeasured on {timing['machine']}."


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the results; a second run into it resumes")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--every", type=int, default=1, help="take every n-th building; 13 gives a dozen of all kinds")
    parser.add_argument("--docs", type=Path, default=ROOT / "docs")
    options = parser.parse_args()
    whole = read_study(ROOT / "model_builders" / "examples" / "study.yaml")
    size = len(range(0, whole.size, options.every))
    study = replace(whole, size=size, subjects=lambda: itertools.islice(whole.subjects(), 0, None, options.every))
    with showing_progress() as progress:
        result = run_cases(study, options.folder, jobs=options.jobs, progress=progress)
    result.write(options.folder)

    curves = result.summary[result.summary["direction"].isin(["+X", "+Y"])].dropna(subset="strength_ratio")
    curves = curves.assign(weight_t=curves["weight_kN"] / GRAVITY)
    (options.docs / "images").mkdir(parents=True, exist_ok=True)
    draw_ranges(curves, options.docs / "images" / "stock-ranges.png")
    draw_relations(curves, options.docs / "images" / "stock-relations.png")
    levels = result.summary.drop_duplicates("building").groupby("year")["building_performance"].value_counts()
    levels = levels.unstack(fill_value=0).reindex(columns=["HK", "CG", "GO", "collapse", "undetermined"], fill_value=0)
    tables = {
        "ranges": ranges_table(curves),
        "overstrength": overstrength_table(curves),
        "demand": demand_table(curves),
        "relations": relations_table(curves),
        "levels": markdown(("Code", *levels.columns), levels.itertuples()),
        "rate": rate_table(timed(options.folder, result, options.jobs)),
    }
    means = curves.groupby("year")["target_roof_m"].mean()
    page = jinja2.Template(
        Path(__file__).with_name("study.md.jinja").read_text(encoding="utf-8"),
        undefined=jinja2.StrictUndefined,
        keep_trailing_newline=True,
        trim_blocks=True,
    ).render(
        **tables,
        size=size,
        every=options.every,
        curves=len(curves),
        short=int((~curves["reached"]).sum()),
        failed=result.failed,
        indicative=int(result.ranking["indicative"].sum()),
        more_demand=f"{means[1975] / means[1998] - 1:+.0%}",
    )
    write_files(options.docs, {"stock-study.md": page})
    print(*tables.values(), sep="\n\n")


if __name__ == "__main__":
    main()
