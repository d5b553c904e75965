"""The moment-curvature curve of a section under a constant axial force."""

from dataclasses import dataclass

import numpy as np

from model_builders.sections.equilibrium import checked_strains, resultants, strain_at_origin
from model_builders.sections.interaction import bending
from model_builders.sections.mesh import strips
from model_builders.sections.section import Section
from regulation.messages import Message
from regulation.units import Array


@dataclass(frozen=True)
class SectionCurve:
    """Magnitudes in kN and m, up to the collapse-prevention strains. `strains` are (points, checked fibres)."""

    section: str
    axial: float
    curvature: Array
    moment: Array
    strains: Array
    yield_moment: float
    yield_curvature: float


def analyse_section(section: Section, axial: float, axis: int, sign: int = 1, points: int = 80) -> SectionCurve:
    """Bend along `axis` under `axial` (compression positive). Raises ValueError if the section cannot carry that."""
    way = bending(section, axis, sign)
    force = np.array([axial])
    ultimate, yielding = float(way.ultimate_curvature(force)[0]), float(way.yield_curvature(force)[0])
    if not (axial > -section.tension_strength and ultimate > 0 and yielding > 0):
        most = min(way.ultimate.axial[-1], way.first_yield.axial[-1])
        message = Message(
            "section {section} cannot carry {axial:g} kN; expected {least:.0f} to {most:.0f} kN",
            section=section.name,
            axial=axial,
            least=-section.tension_strength,
            most=most,
        )
        raise ValueError(message)
    knee = min(1.5 * yielding, ultimate / 2)
    curvature = np.concatenate(
        [np.linspace(0, knee, points // 2, endpoint=False), np.linspace(knee, ultimate, points - points // 2)]
    )
    curvatures = sign * curvature[:, None] * np.eye(2)[axis]
    mesh = strips(section, axis)
    origin = strain_at_origin(section, mesh, np.full(points, axial), curvatures)
    return SectionCurve(
        section=section.name,
        axial=axial,
        curvature=curvature,
        moment=sign * resultants(mesh, origin, curvatures)[1][:, axis],
        strains=checked_strains(section.checked_points, origin, curvatures),
        yield_moment=float(way.yield_moment(force)[0]),
        yield_curvature=yielding,
    )
