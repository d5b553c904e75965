"""The column tests, each as a building file of one cantilever."""

import math

import numpy as np
import pandas as pd

from assessment import pushover
from benchmarks.verification.laboratory import LABORATORY, MODELS, cantilever_file
from model_builders import InputError, make_building, moment_curvature
from model_builders.named_section import named_section
from regulation import get_edition, ts500
from regulation.terms import Hinges
from regulation.units import MM

LOWEST_STOREY = 0.5  # m, that the file format takes
ORDINARY_CONCRETE = 50  # MPa


def read_columns(flagged=False):
    """The tests; those that the data's own checks have flagged only if asked for."""
    tests = pd.read_csv(LABORATORY / "columns.csv", index_col="peer_id")
    return tests if flagged else tests[tests["flags"].isna()]


def column_file(test):
    """The specimen, loaded along X."""
    # Diamond ties count a fraction of a leg: thicker whole legs keep their area, and the cover keeps the bars in place.
    legs = int(test.tie_legs)
    tie = test.tie_dia_mm * math.sqrt(test.tie_legs / legs)
    section = {
        "kind": "column",
        "bx": test.h_mm,
        "by": test.b_mm,
        "cover": test.cover_perp_mm + test.tie_dia_mm - tie,
        "bars": {
            "diameter": test.corner_bar_dia_mm,
            "inner_diameter": test.inter_bar_dia_mm,
            "along_x": int(test.n_inter_bars_parallel_face) + 2,
            "along_y": int(test.n_inter_bars_perp_face) + 2,
        },
        "ties": {"diameter": tie, "spacing": test.tie_spacing_mm, "legs_x": legs, "legs_y": legs, "hook": 135},
    }
    steel = {"fy": test.fy_MPa, "ribbed": True} | ({"fu": test.fu_MPa} if test.fu_MPa > 0 else {})
    materials = {"concrete": {"fc": test.fc_MPa}, "steel": steel, "ties": {"fy": test.fyw_MPa}}
    return cantilever_file(materials, section, max(LOWEST_STOREY, test.shear_span_mm * MM), test.axial_load_kN)


def analyse_columns(tests, workers):
    """The tests, with what is computed for each. `refused` holds the message where the file is not accepted."""
    found = {}
    for test in tests.itertuples():
        try:
            found[test.Index] = analyse_column(test, workers)
        except InputError as error:
            found[test.Index] = {"refused": "; ".join(fault.message for fault in error.faults)}
    return tests.join(pd.DataFrame.from_dict(found, orient="index"))


def analyse_column(test, workers):
    """Moments in kNm, forces in kN, rotations in rad."""
    building, edition = make_building(column_file(test)), get_edition("tbdy2018")
    axial, span, height = test.axial_load_kN, test.shear_span_mm * MM, building.storeys[0].height
    section, curve = named_section(building, "S"), moment_curvature(building, "S", axial=axial)
    yielding = edition.stiffness.yield_rotation(
        "column",
        curve.yield_curvature,
        span,
        section.depths[0],
        section.bar_diameter,
        section.steel,
        section.concrete_strength,
    )
    hinge = (curve.yield_curvature, curve.curvature[-1], section.hinge_lengths[0], span)
    plastic = float(edition.limits.rotation_limits(Hinges(*map(np.array, hinge), section.bar_diameter))[-1])
    web = section.end_webs[0]
    concrete, ties, cap = edition.shear.shear_strength(web, np.array(axial), np.array(1.0))
    found = {
        "refused": None,
        "section_moment": curve.moment.max(),
        "yield_moment": curve.yield_moment,
        "yield_rotation": yielding,
        "shear_strength": min(float(concrete) + ties, cap),
    }
    allowed, tested = yielding + plastic, test.drift_max_pct / 100
    for model in MODELS:
        push = pushover(building, drift=min(0.2, max(allowed, tested)), pattern="uniform", model=model, jobs=workers)
        drifts, moments = push.roof_m / height, push.base_shear_kN * height
        found[f"{model}_moment"] = peak_up_to(allowed, drifts, moments)
        found[f"{model}_moment_as_tested"] = peak_up_to(tested, drifts, moments)
        found[f"{model}_brittle"] = found[f"{model}_moment"] / span > found["shear_strength"]
        found[f"{model}_stopped"] = push.stopped
        found[f"{model}_stopped_early"] = not push.reached and drifts.max(initial=0) < allowed
    shear_ratio = found["hinge_moment"] / span / (web.width * web.depth * ts500.tensile_strength(web.concrete_strength))
    return found | {"plastic_limit": plastic * float(edition.limits.shear_limit_factor(np.array(shear_ratio)))}


def peak_up_to(limit, drifts, forces):
    """The largest force on a curve up to a drift; NaN if the push never began."""
    if len(drifts) < 2:
        return math.nan
    return max(forces[drifts <= limit].max(), np.interp(limit, drifts, forces))
