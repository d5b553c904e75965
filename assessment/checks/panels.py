"""Shear in the panel zones of steel columns (9.3.4.2). The model holds only while they stay elastic."""

from functools import lru_cache

import numpy as np

from assessment.checks.demands import Demand
from assessment.checks.rows import Rows
from model_builders.frame.frame import Frame, steel_of
from model_builders.opensees.state import COMPRESSION
from model_builders.sections.profiles import ProfileSection
from regulation import cythye
from regulation.units import Array

Arm = tuple[int, int, Array]  # a beam, its station, and the shear along the column's axes from a unit moment there


def panel_rows(frame: Frame, demand: Demand, knowledge: float) -> Rows:
    """A row for the top of each steel column that has a moment connection, along the axis that governs."""
    state, found = demand.state, []
    for index, above, arms in _panels(frame):
        section = steel_of(frame.members[index])
        flanges = np.abs(np.sum([arm * state.moment[beam, station, 1] for beam, station, arm in arms], axis=0))
        over = 0.0 if above is None else state.shear[above, 0] @ frame.plan_axes[above] @ frame.plan_axes[index].T
        relief = (np.abs(state.shear[index, 0]) + np.abs(over)) / 2
        acting, areas = (
            np.maximum(flanges - relief, 0.0),
            section.shear_areas + section.doubler * section.depths * (1, 0),
        )
        axis = int((acting / areas).argmax())
        strength = knowledge * cythye.panel_strength(section.profile, areas[axis], state.peaks[index, COMPRESSION])
        found.append(
            {
                "_member": index,
                "_station": 2,
                "_zone": 0,
                "kind": "joint",
                "end": frame.members[index].end_names[1],
                "brittle": False,
                "clause": frame.edition.steel.clauses["panel"],
                "knowledge_factor": knowledge,
                "shear_axis": ("strong", "weak")[axis],
                "Ve_kN": acting[axis],
                "Vr_kN": strength,
                "shear_utilisation": min(acting[axis] / max(strength, 1e-6), 999.0),
                "flange_force_kN": flanges[axis],
                "Vcol_kN": relief[axis],
            }
        )
    return {name: np.array([row[name] for row in found]) for name in found[0]} if found else {}


@lru_cache(maxsize=8)
def _panels(frame: Frame) -> list[tuple[int, int | None, list[Arm]]]:
    """Each column, the one above it, and the beams that are fixed to its top."""
    steel = [(i, member) for i, member in enumerate(frame.members) if isinstance(member.sections[1], ProfileSection)]
    below, above = ({member.joints[end]: i for i, member in steel if not member.is_beam} for end in (1, 0))
    arms: dict[int, list[Arm]] = {}
    for index, beam in steel:
        for end, joint in enumerate(beam.joints if beam.is_beam else ()):
            if joint in below and not beam.pinned[end] and not frame.joints[joint].fixed:
                profile, outward = steel_of(beam).profile, frame.plan_axes[below[joint]] @ beam.heading * (1 - 2 * end)
                arms.setdefault(joint, []).append((index, 2 * end, outward / (profile.depth - profile.flange)))
    return [(below[joint], above.get(joint), own) for joint, own in arms.items()]
