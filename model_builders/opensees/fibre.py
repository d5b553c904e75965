"""The distributed-plasticity model (5.3.2): columns and walls of fibres that follow annex 5A."""

import math
from typing import get_args

import numpy as np

from model_builders.frame.frame import Member
from model_builders.frame.stiffness import Stiffness
from model_builders.opensees.elastic import Point
from model_builders.opensees.explicit_concrete import explicit_concrete
from model_builders.opensees.hinge import HingeMembers, fibre_calls
from model_builders.opensees.script import Script
from model_builders.sections.interaction import bending
from model_builders.sections.mesh import cells
from model_builders.sections.section import Section
from regulation import ts500
from regulation.materials import STEEL_MODULUS, Concrete, Steel, WrappedConcrete
from regulation.terms import MemberKind

_END_DIVISIONS, _INNER_DIVISIONS = 8, 5


class FibreMembers(HingeMembers):
    """Beams keep a moment-curvature law: with fibres they could not lengthen in a rigid floor, and would gain a false
    compression. Their law hardens as their section does."""

    strain_kinds = frozenset(get_args(MemberKind))
    inner_points = 2
    element_effort = (1, 10)  # where concrete softens, cutting the whole step costs far less than an element's retries

    def vertical(self, member: Member, stiffness: Stiffness) -> list[Point]:
        """The fibre sections of a column or wall, from its foot up.

        Each end section is integrated over L_p, so the strains in it do not depend on the points between.
        """
        end = min(0.45, self._hinge_length(member) / member.length)
        places, weights = np.polynomial.legendre.leggauss(self.inner_points)
        # The inner points are drawn together until a uniform member is integrated exactly, as far as that can be.
        spread = math.sqrt(3 * max(0.0, 1 / 12 - end / 2) / (1 - 2 * end))
        inner = self._section(member.sections[1], stiffness, _INNER_DIVISIONS)
        foot, head = (self._section(section, stiffness, _END_DIVISIONS) for section in member.sections[::2])
        return [
            Point(0.0, end, foot, 6, yields=True),
            *(Point(0.5 + spread * x, (0.5 - end) * w, inner, 6) for x, w in zip(places, weights, strict=True)),
            Point(1.0, end, head, 6, yields=True),
        ]

    def _hinge_length(self, member: Member) -> float:
        """L_p along the sway; where that can be any way, the shorter one, which gives the larger strains."""
        lengths = member.sections[1].hinge_lengths
        if self.sway is None:
            return float(lengths.min())
        cosines = np.abs(member.heading)[:: -1 if self.sway else 1]
        return 1 / math.hypot(*(cosines / lengths))

    def _section(self, section: Section, stiffness: Stiffness, divisions: int) -> int:
        parts = fibre_calls(cells(section, divisions), lambda law: fibre_material(self.script, law))
        fibres = self.script.define("section", "Fiber", "-GJ", stiffness.torsion, "-noCentroid", parts=parts)
        # Under `stiffness: yield` the member's shear rigidity stands for none, as Eq. 5.3 holds it; fibres need one.
        uncracked = ts500.shear_modulus(section.nominal_strength) * section.shear_areas
        return self.with_shear(fibres, np.minimum(stiffness.shear, uncracked))

    def beam_hardening(self, section: Section, sign: int) -> tuple[float, float]:
        """The plastic rotation in rad at the ultimate curvature, and the share of strength gained by then."""
        way = bending(section, 1, sign)
        unloaded = np.array(0.0)
        curvature = float(way.ultimate_curvature(unloaded) - way.yield_curvature(unloaded))
        rotation = max(0.002, curvature * float(section.hinge_lengths[1]))
        return rotation, max(float(way.ultimate.moment(unloaded) / way.yield_moment(unloaded)) - 1, rotation)


def fibre_material(script: Script, law: Concrete | Steel) -> int:
    """The cyclic law of OpenSees whose envelope follows one of annex 5A."""
    if isinstance(law, Steel):
        # One line, fitted by least squares up to the collapse-prevention strain, stands for plateau and hardening.
        past_yield = np.linspace(0, 0.4 * law.ultimate_strain - law.yield_strain, 50)
        gain = law.stress(law.yield_strain + past_yield) - law.yield_strength
        hardening = max(float(gain @ past_yield / (past_yield @ past_yield)) / STEEL_MODULUS, 1e-3)
        return script.material("Steel02", law.yield_strength, STEEL_MODULUS, hardening, 18.0, 0.925, 0.15)
    if isinstance(law, WrappedConcrete):
        # The rise to f_cc is left out, as a wrap may not add bending strength (15.10.1).
        return script.material("Concrete01", -law.strength, -law.peak_strain, -law.strength, -law.end_strain)
    # Concrete04 is Mander's curve. Cover drops off in the middle of the annex's falling line, with the same energy.
    lost = min(1.0, (law.crushing_strain + law.spalling_strain) / 2)
    tag = script.material("Concrete04", -law.strength, -law.peak_strain, -lost, law.modulus)
    if tag not in script.explicit:
        script.explicit[tag] = explicit_concrete(law)
    return tag
