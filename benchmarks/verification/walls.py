"""The wall tests. The data lists each bar, which a building file cannot, so the sections are put together here."""

import re

import numpy as np
import pandas as pd

from benchmarks.verification.laboratory import LABORATORY
from model_builders.sections.makeup import Makeup, centred_box
from model_builders.sections.moment_curvature import analyse_section
from model_builders.sections.section import BarGroup
from regulation import get_edition
from regulation.units import MM, MPA


def numbers(cell):
    """All the values in a cell; none if it is empty."""
    return np.array([] if pd.isna(cell) else re.split("[,;]", str(cell)), dtype=float)


def read_walls():
    """All tests; `left_out` says why one cannot be computed from its row."""
    tests = pd.read_csv(LABORATORY / "walls.csv", index_col="row")
    tests["fc"] = [numbers(cell).mean() for cell in tests.fc_MPa]
    tests["left_out"] = None
    tests.loc[tests.fy_vertical_MPa.isna(), "left_out"] = "with no yield stress"
    tests.loc[tests.n_loading_points > 1, "left_out"] = "loaded at several levels"
    return tests


def wall_section(test):
    """Unconfined, since the data does not give the size of the end zones."""
    edition, length, thickness = get_edition("tbdy2018"), test.length_mm * MM, test.web_thickness_mm * MM
    depths, areas = numbers(test.bars_depth_mm_area_mm2).reshape(-1, 2).T
    fy, fu = numbers(test.fy_vertical_MPa), numbers(test.fu_vertical_MPa)
    strengths = zip(np.broadcast_to(fy, len(depths)), np.broadcast_to(fu if len(fu) else 0, len(depths)), strict=True)
    bars = [
        BarGroup(
            np.array([[depth * MM - length / 2, 0.0]]),
            np.array([area * MM**2]),
            edition.materials.steel(None, yields * MPA, breaks * MPA or None, True),
        )
        for depth, area, (yields, breaks) in zip(depths, areas, strengths, strict=True)
    ]
    horizontal = min(numbers(test.fy_horizontal_MPa), default=fy.min())
    makeup = Makeup(edition, test.fc * MPA, bars[0].steel, edition.materials.steel(None, horizontal * MPA, None, True))
    area = length * thickness
    is_wall = length / thickness >= edition.stiffness.WALL_ASPECT
    web = makeup.web(thickness, 0.8 * length, area, test.rho_web_horizontal * thickness, area * is_wall)
    inside = centred_box(length - 2 * depths.min() * MM, thickness / 2)
    return makeup.section("Wall", centred_box(length, thickness), [(inside, None)], bars, ((web, web), (web, web)))


def analyse_wall(test):
    """The lateral forces, in kN, at the peak moment of the stronger sense and at the shear strength."""
    section, axial = wall_section(test), test.axial_load_N / 1000
    moment = max(analyse_section(section, axial, 0, sign).moment.max() for sign in (1, -1))
    concrete, ties, cap = get_edition("tbdy2018").shear.shear_strength(
        section.end_webs[0], np.array(axial), np.array(1.0)
    )
    return {"flexure": moment / (test.load_height_mm * MM), "shear": min(float(concrete) + ties, cap)}


def analyse_walls(tests):
    kept = tests[tests.left_out.isna()]
    walls = kept.join(pd.DataFrame([analyse_wall(test) for test in kept.itertuples()], index=kept.index))
    return walls.assign(measured=walls.peak_shear_N / 1000, strength=np.minimum(walls.flexure, walls.shear))
