"""Regenerate docs/verification.md and its plots: python -m benchmarks.verification"""

import importlib.util
import sys
from pathlib import Path

import jinja2

from benchmarks.verification import plots, tables
from benchmarks.verification.columns import LOWEST_STOREY, analyse_columns, column_file, read_columns
from benchmarks.verification.laboratory import LABORATORY, ROOT
from benchmarks.verification.pavia import push_pavia, read_loop
from benchmarks.verification.sections import FEW_POINTS, SECTIONS, compare_section
from benchmarks.verification.walls import analyse_walls, read_walls
from model_builders.opensees.workers import workers_for


def study():
    """All that the page and the plots show."""
    listed, walls = read_columns(flagged=True), read_walls()
    with workers_for(1) as workers:
        tried = analyse_columns(read_columns(), workers)
        columns = tried[tried.refused.isna()]
        return {
            "columns": columns,
            "flexural": columns[columns.failure_mode == "flexure"],
            "flagged": len(listed) - len(tried),
            "refused": tried.refused.dropna(),
            "walls": analyse_walls(walls),
            "walls_left_out": walls.left_out.value_counts(),
            "pavia": push_pavia(workers),
            "measured_loop": read_loop(),
            "sections": {name: compare_section(data, workers, FEW_POINTS) for name, data in SECTIONS.items()},
            "specimens": [compare_section(column_file(test), workers) for test in columns.itertuples()],
        }


def write(found, docs):
    figures = {
        "moments": plots.peak_moments(found["flexural"]),
        "drifts": plots.drifts(found["flexural"]),
        "failures": plots.failure_types(found["columns"]),
        "walls": plots.wall_strengths(found["walls"]),
        "pavia": plots.pavia_curves(found["measured_loop"], found["pavia"]),
        "sections": plots.moment_curvatures(found["sections"]),
    }
    text = Path(__file__).with_name("page.md.jinja").read_text(encoding="utf-8")
    template = jinja2.Template(text, trim_blocks=True, keep_trailing_newline=True, undefined=jinja2.StrictUndefined)
    page = template.render(found, tables=tables, lowest_storey=LOWEST_STOREY, few_points=FEW_POINTS)
    for name, figure in figures.items():
        (docs / "images" / f"verification-{name}.png").write_bytes(plots.png(figure))
    (docs / "verification.md").write_text(page, encoding="utf-8")


def main():
    if not LABORATORY.is_dir():
        sys.exit(f"The laboratory data is not in {LABORATORY}; docs/verification.md names its sources.")
    if not importlib.util.find_spec("concreteproperties"):
        sys.exit("concreteproperties is missing; run: pip install -e '.[benchmark]'")
    write(study(), ROOT / "docs")
    print("Wrote docs/verification.md and docs/images/verification-*.png")


if __name__ == "__main__":
    main()
