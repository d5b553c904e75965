"""Our moment-curvature beside that of other programs."""

from dataclasses import dataclass

import numpy as np

from benchmarks.verification.laboratory import cantilever_file
from benchmarks.verification.references import MATERIALS, concreteproperties_moments, lay_out, opensees_moments
from model_builders import MomentCurvature, make_building, moment_curvature
from model_builders.named_section import named_section
from model_builders.opensees.workers import Task

# Of the 80 points of a curve. concreteproperties meshes anew for each trial strain, so it gets only these.
FEW_POINTS = (12, 26, 46, 60, 79)


def _column(fc, grade, sides, bars, ties, axial_ratio):
    section = {"kind": "column", "bx": sides[0], "by": sides[1], "cover": 25}
    section["bars"] = dict(zip(("diameter", "along_x", "along_y"), bars, strict=True))
    section["ties"] = dict(zip(("diameter", "spacing", "legs_x", "legs_y", "hook"), ties, strict=True))
    materials = {"concrete": {"fc": fc}, "steel": {"grade": grade}}
    return cantilever_file(materials, section, 3.0, axial_ratio * fc * sides[0] * sides[1] / 1000)


_POOR, _CLOSE = (8, 250, 2, 2, 90), (10, 100, 3, 3, 135)
SECTIONS = {
    "500 × 250, C10, S220, Ø8/250, n = 0.3": _column(10, "S220", (500, 250), (14, 3, 2), _POOR, 0.3),
    "250 × 500, C14, S220, Ø8/250, n = 0.1": _column(14, "S220", (250, 500), (16, 2, 3), _POOR, 0.1),
    "400 × 400, C25, S420, Ø10/100, n = 0": _column(25, "S420", (400, 400), (20, 3, 3), _CLOSE, 0.0),
    "600 × 400, C35, S420, Ø10/100, n = 0.45": _column(35, "S420", (600, 400), (22, 3, 3), _CLOSE, 0.45),
}


@dataclass(frozen=True)
class Comparison:
    """`others` holds each program's moments at our curvatures, NaN where it gave none."""

    ours: MomentCurvature
    others: dict[str, np.ndarray]

    def gap(self, program):
        """The largest difference along the curve, as a share of the other program's peak."""
        theirs = self.others[program]
        return np.nanmax(np.abs(self.ours.moment - theirs)) / np.nanmax(theirs)

    def is_whole(self, program):
        """False where the other program failed before the end of the curve."""
        return bool(np.isfinite(self.others[program][-1]))

    def peak_gap(self, program):
        return abs(self.ours.moment.max() / np.nanmax(self.others[program]) - 1)


def compare_section(data, workers, points=()):
    """Section S of a cantilever's file against OpenSees, and at these `points` against concreteproperties."""
    building, axial = make_building(data), data["storeys"][0]["loads"][0]["dead"]
    ours = moment_curvature(building, "S", axial=axial)
    layout = lay_out(data["sections"]["S"], named_section(building, "S"))
    others = {name: workers.run(Task(opensees_moments, (layout, axial, ours.curvature, name))) for name in MATERIALS}
    if points := list(points):
        others["concreteproperties"] = np.full_like(ours.moment, np.nan)
        others["concreteproperties"][points] = concreteproperties_moments(layout, axial, ours.curvature[points])
    return Comparison(ours, others)
