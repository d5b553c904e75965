"""Shear in the panel zones of steel columns (9.3.4.2). The model holds only while they stay elastic."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated

import numpy as np

from assessment.checks.checks import NO_CHECKS, Checks, checks_at
from assessment.checks.concrete import knowledge_factor
from assessment.checks.demands import Demand
from assessment.checks.figures import GREATEST_RATIO, Column, Figures
from assessment.checks.locations import joints_on
from model_builders.frame.frame import Frame, steel_of
from model_builders.opensees.state import COMPRESSION, State
from model_builders.sections.profiles import ProfileSection
from regulation import cythye
from regulation.units import Array, Texts

Arm = tuple[int, int, Array]  # a beam, its station, and the shear along the column's axes from a unit moment there


@dataclass(frozen=True, eq=False, kw_only=True)
class PanelFigures(Figures):
    """The shear of panel zones against their strength."""

    knowledge: Annotated[float, Column("knowledge_factor")]
    axis: Annotated[Texts, Column("shear_axis")]
    acting: Annotated[Array, Column("Ve_kN")]
    strength: Annotated[Array, Column("Vr_kN")]
    utilisation: Annotated[Array, Column("shear_utilisation")]
    flange_force: Annotated[Array, Column("flange_force_kN")]
    column_shear: Annotated[Array, Column("Vcol_kN")]


def panel_checks(frame: Frame, demand: Demand) -> Checks:
    """A check of the top of each steel column that has a moment connection, along the axis that governs."""
    if not (panels := _panels(frame)):
        return NO_CHECKS
    knowledge = knowledge_factor(frame)
    axis, acting, strength, flanges, relief = np.array([_shear(frame, demand.state, *panel) for panel in panels]).T
    figures = PanelFigures(
        knowledge=knowledge,
        axis=np.where(axis == 0, "strong", "weak"),
        acting=acting,
        strength=knowledge * strength,
        utilisation=np.minimum(acting / np.maximum(knowledge * strength, 1e-6), GREATEST_RATIO),
        flange_force=flanges,
        column_shear=relief,
    )
    return checks_at(
        joints_on(frame, np.array([index for index, _, _ in panels])),
        [figures],
        clause=frame.edition.steel.clauses["panel"],
        shear_utilisation=figures.utilisation,
        combination=demand.combination,
    )


def _shear(frame: Frame, state: State, index: int, above: int | None, arms: list[Arm]) -> tuple[float, ...]:
    """The axis that governs; and along it the shear, the strength, the flanges' force and the columns' shear, in kN."""
    section = steel_of(frame.members[index])
    flanges = np.abs(np.sum([arm * state.moment[beam, station, 1] for beam, station, arm in arms], axis=0))
    over = 0.0 if above is None else state.shear[above, 0] @ frame.plan_axes[above] @ frame.plan_axes[index].T
    relief = (np.abs(state.shear[index, 0]) + np.abs(over)) / 2
    acting = np.maximum(flanges - relief, 0.0)
    areas = section.shear_areas + section.doubler * section.depths * (1, 0)
    axis = int((acting / areas).argmax())
    strength = cythye.panel_strength(section.profile, areas[axis], state.peaks[index, COMPRESSION])
    return axis, acting[axis], strength, flanges[axis], relief[axis]


@lru_cache(maxsize=8)
def _panels(frame: Frame) -> list[tuple[int, int | None, list[Arm]]]:
    """Each column, the one above it, and the beams that are fixed to its top."""
    steel = [(i, member) for i, member in enumerate(frame.members) if isinstance(member.sections[1], ProfileSection)]
    below, above = ({member.joints[end]: i for i, member in steel if not member.is_beam} for end in (1, 0))
    arms: dict[int, list[Arm]] = {}
    for index, beam in steel:
        for end, joint in enumerate(beam.joints):
            if beam.is_beam and joint in below and not beam.pinned[end] and not frame.joints[joint].fixed:
                profile, outward = steel_of(beam).profile, frame.plan_axes[below[joint]] @ beam.heading * (1 - 2 * end)
                arms.setdefault(joint, []).append((index, 2 * end, outward / (profile.depth - profile.flange)))
    return [(below[joint], above.get(joint), own) for joint, own in arms.items()]
