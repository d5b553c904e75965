"""The cracked stiffness of each member, by the code's table or from its yield point."""

from dataclasses import dataclass

import numpy as np

from model_builders.frame.frame import Frame, Member, Segment, steel_of
from model_builders.sections.interaction import bending
from regulation import ts500
from regulation.structural_steel import MODULUS, SHEAR_MODULUS
from regulation.units import Array

# Cracked concrete keeps little of its torsional stiffness; the codes give no figure, and none is relied on.
_TORSION_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class Stiffness:
    """A member's rigidities: EA, the 2 × 2 matrix EI in its section's axes, GA along each, and GJ."""

    axial: float
    flexure: Array
    shear: Array
    torsion: float
    gravity_axial: float  # the compression that it was worked out for


def needs_axial_loads(frame: Frame) -> bool:
    """Whether the members' stiffness depends on their axial forces, so that gravity must be run first."""
    return frame.edition.stiffness.NEEDS_AXIAL_LOAD or frame.building.analysis.stiffness == "yield"


def gross_stiffness(frame: Frame) -> tuple[Stiffness, ...]:
    """The uncracked stiffness of each member, for the preliminary gravity run."""
    return tuple(_scaled(member, np.ones(2), 1.0, 0.0) for member in frame.members)


def effective_stiffness(frame: Frame, axial: Array | None = None) -> tuple[Stiffness, ...]:
    """The cracked stiffness of each member, under these compressions from gravity in kN."""
    found = []
    for member, force in zip(frame.members, np.zeros(len(frame.members)) if axial is None else axial, strict=True):
        if member.is_steel:
            found.append(_steel(frame, member, force))
            continue
        section = member.sections[1]
        ratio = force / (section.outline.area * section.nominal_strength)
        flexure, shear = frame.edition.stiffness.stiffness_factors(member.kind, ratio)
        factors = np.full(2, flexure)
        if frame.building.analysis.stiffness == "yield":
            gross = section.reduction * ts500.elastic_modulus(section.nominal_strength) * np.diag(section.inertia)
            for axis in member.bending_axes:
                factors[axis] = np.clip(_secant_rigidity(frame, member, axis, force) / gross[axis], 0.02, 1.0)
            shear = 1e3  # the yield rotation holds the shear deformation already
        found.append(_scaled(member, factors, shear, force))
    return tuple(found)


def segment_stiffness(member: Member, segment: Segment, stiffness: Stiffness) -> Stiffness:
    """The stiffness of one stretch of a beam, in proportion to its section where that is not the member's."""
    if not segment.sections or (own := segment.sections[1]) is (checked := member.sections[1]):
        return stiffness
    modulus = 1.0
    if not member.is_steel:
        modulus = ts500.elastic_modulus(own.nominal_strength) / ts500.elastic_modulus(checked.nominal_strength)
    return Stiffness(
        modulus * stiffness.axial * own.outline.area / checked.outline.area,
        modulus * np.diag(np.diag(stiffness.flexure) * np.diag(own.inertia) / np.diag(checked.inertia)),
        modulus * stiffness.shear * own.shear_areas / checked.shear_areas,
        modulus * stiffness.torsion * own.torsion_constant / checked.torsion_constant,
        stiffness.gravity_axial,
    )


def _steel(frame: Frame, member: Member, gravity_axial: float) -> Stiffness:
    section = steel_of(member)
    profile = section.profile
    flexure = MODULUS * np.diag(np.diag(section.inertia))
    if member.is_beam:
        flexure[1, 1] = frame.edition.steel.beam_rigidity(profile, section.connection, member.length)
    shear, torsion = SHEAR_MODULUS * section.shear_areas, SHEAR_MODULUS * profile.torsion_constant
    return Stiffness(MODULUS * profile.area, flexure, shear, torsion, float(gravity_axial))


def _scaled(member: Member, flexure: Array, shear: float, gravity_axial: float) -> Stiffness:
    section = member.sections[1]
    modulus, shear_modulus = (
        section.reduction * of(section.nominal_strength) for of in (ts500.elastic_modulus, ts500.shear_modulus)
    )
    return Stiffness(
        modulus * section.outline.area,
        modulus * section.inertia * np.sqrt(np.outer(flexure, flexure)),
        shear * shear_modulus * section.shear_areas,
        _TORSION_SHARE * shear_modulus * section.torsion_constant,
        float(gravity_axial),
    )


def _secant_rigidity(frame: Frame, member: Member, axis: int, axial: float) -> float:
    """(EI)e = My·Ls/(3·θy) (Eq. 5.2), from the means over both ends and both senses."""
    moments = []
    rotations = []
    shear_span = member.shear_spans[axis]
    for section in member.sections[::2]:
        kind = member.kind if member.kind != "wall" or section.end_webs[axis].wall_area else "column"
        for way in (bending(section, axis, 1), bending(section, axis, -1)):
            moments.append(float(way.yield_moment(np.array(axial))))
            curvature = float(way.yield_curvature(np.array(axial)))
            depth = float(section.depths[axis])
            rotations.append(
                frame.edition.stiffness.yield_rotation(
                    kind, curvature, shear_span, depth, section.bar_diameter, section.steel, section.concrete_strength
                )
            )
    return sum(moments) * shear_span / (3 * sum(rotations))
