"""The checks that only a retrofitted building gets: its infills, its gravity state and its new foundations."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from assessment.checks.checks import Checks, join
from assessment.checks.demands import Direction
from assessment.checks.figures import Column, Figures
from assessment.checks.flexure import without_noise
from assessment.checks.infills import infill_checks
from assessment.checks.locations import BOTTOM
from assessment.findings.members import FoundationForces
from model_builders.frame.frame import Frame
from model_builders.opensees.state import State
from model_builders.sections.interaction import hinge_properties
from regulation.storey_rules import Group
from regulation.units import Array, Flags, Indices


@dataclass(frozen=True, eq=False, kw_only=True)
class _FootForces(Figures):
    least_axial: Annotated[Array, Column("foundation_N_min_kN")]
    greatest_axial: Annotated[Array, Column("foundation_N_max_kN")]
    shear_x: Annotated[Array, Column("foundation_V_x_kN")]
    shear_y: Annotated[Array, Column("foundation_V_y_kN")]
    moment_x: Annotated[Array, Column("foundation_M_x_kNm")]
    moment_y: Annotated[Array, Column("foundation_M_y_kNm")]


def with_retrofit(
    frame: Frame, direction: Direction, checks: Checks, gravity: State, states: Sequence[State], linear: bool = False
) -> Checks:
    """The members' checks with those of a retrofit, from the states of gravity and of each combination."""
    if not frame.is_retrofitted:
        return checks
    own = ~checks.of(Group.JOINTS)
    checks = replace(checks, yields_under_gravity=_yielded(frame, gravity)[checks.part] & own)
    based = np.array([m.new and not m.is_beam and frame.joints[m.joints[0]].fixed for m in frame.members])
    if based.any():
        feet = based[checks.part] & own & (checks.station == BOTTOM)
        checks = checks.with_figures(_foot_forces(states, checks.part), where=feet)
    return join([checks, infill_checks(frame, direction, np.array([state.struts for state in states]), linear)])


def foundation_forces(checks: Checks) -> tuple[FoundationForces, ...]:
    """The forces at the foot of each new wall and column among these checks."""
    return tuple(
        FoundationForces(
            member=str(checks.name[row]),
            direction=str(checks.direction[row]),
            N_min_kN=forces.least_axial[at],
            N_max_kN=forces.greatest_axial[at],
            V_x_kN=forces.shear_x[at],
            V_y_kN=forces.shear_y[at],
            M_x_kNm=forces.moment_x[at],
            M_y_kNm=forces.moment_y[at],
        )
        for forces, rows, offsets in checks.figures(_FootForces)
        for row, at in zip(rows, offsets, strict=True)
    )


def _yielded(frame: Frame, gravity: State) -> Flags:
    """The members that have a plastic rotation or, as an elastic model has none, a moment past yield."""
    found: Flags = np.count_nonzero(without_noise(gravity.rotation), axis=(1, 2)) > 0
    for section, members, stations in frame.section_groups:
        first = frame.members[members[0]]
        if first.is_steel:
            continue
        moment, axes = gravity.moment[members, stations], first.bending_axes
        strength = hinge_properties(section, gravity.axial[members], moment, axes).yield_moment
        shares = (moment / np.maximum(strength, 1e-6))[:, axes]
        found[members[np.linalg.norm(shares, axis=1) > 1]] = True
    return found


def _foot_forces(states: Sequence[State], members: Indices) -> _FootForces:
    axial = np.array([state.axial[members] for state in states])
    shear = np.abs([state.shear[members, BOTTOM] for state in states]).max(axis=0)
    moment = np.abs([state.moment[members, BOTTOM] for state in states]).max(axis=0)
    return _FootForces(
        least_axial=axial.min(axis=0),
        greatest_axial=axial.max(axis=0),
        shear_x=shear[:, 0],
        shear_y=shear[:, 1],
        moment_x=moment[:, 0],
        moment_y=moment[:, 1],
    )
