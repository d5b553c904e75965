"""The lumped-plasticity model (5.3.1): members with the code's stiffness, and plastic hinges."""

import math
import os

import numpy as np

from model_builders.frame.frame import Member, Segment
from model_builders.frame.stiffness import Stiffness
from model_builders.opensees.elastic import ElasticMembers, Point, sections_near
from model_builders.opensees.model import Call
from model_builders.sections.interaction import bending
from model_builders.sections.mesh import cells
from model_builders.sections.section import Section
from regulation import ts500
from regulation.materials import STEEL_MODULUS, Steel
from regulation.terms import Strut

# 5.3.1.6 lets hardening be ignored. This much, per radian of plastic rotation, keeps the equations solvable.
_HARDENING = float(os.environ.get("HARD", 1.0))
# A column's hinge is a fibre section, for its P-M-M surface, integrated over this share of the length. That is short
# enough for the member to keep the code's stiffness as the fibres crack; the checks use the code's own L_p.
_HINGE_SHARE = float(os.environ.get("SHARE", 1 / 60))
_DIVISIONS = int(os.environ.get("DIV", 6))


class HingeMembers(ElasticMembers):
    def vertical(self, member: Member, stiffness: Stiffness) -> list[Point]:
        # The elastic points give up the flexibility that the hinges add, and move so that its second moment holds too.
        taken = min(0.12, _HINGE_SHARE * _softness(member.sections[1], stiffness))
        weight = 0.5 - taken
        foot, head = (
            Point(position, _HINGE_SHARE, self._hinge(section, member, stiffness), 4, yields=True)
            for position, section in ((0.0, member.sections[0]), (1.0, member.sections[2]))
        )
        return [foot, *self.elastic_pair(stiffness, math.sqrt((1 / 24 - taken / 4) / weight), weight), head]

    def _hinge(self, section: Section, member: Member, stiffness: Stiffness) -> int:
        strain_per_radian = 0.6 * float(section.depths.mean()) / (_HINGE_SHARE * member.length)
        fibres: list[Call] = []
        for group in cells(section, _DIVISIONS, merge_regions=True):
            if isinstance(group.law, Steel):
                hardening = float(f"{_HARDENING * group.law.yield_strain / strain_per_radian:.2g}")
                law = self.script.material("Steel01", group.law.yield_strength, STEEL_MODULUS, hardening)
            else:
                # The flat top is the stress block of an interaction diagram; crushing is caught by the checks.
                stress = 0.85 * section.concrete_strength
                strain = 2 * stress / ts500.elastic_modulus(section.concrete_strength)
                law = self.script.material("Concrete01", -stress, -strain, -stress, -10 * strain)
            fibres += [("fiber", u, v, area, law) for (u, v), area in zip(group.positions, group.areas, strict=True)]
        return self.script.define("section", "Fiber", "-GJ", 10 * stiffness.torsion, "-noCentroid", parts=fibres)

    def beam_point(
        self, member: Member, along: float, length: float, stiffness: Stiffness
    ) -> tuple[int, bool, tuple[float, float]]:
        rigidity, envelope = float(stiffness.flexure[1, 1]), []
        for sign in (-1, 1):  # positive My is hogging
            moment = max(float(bending(s, 1, sign).yield_moment(np.array(0.0))) for s in sections_near(member, along))
            far = moment * (1 + 0.1 * _HARDENING)
            envelope += [-sign * value for value in (moment, moment / rigidity, far, far / rigidity + 0.1 / length)]
        return self.script.material("Hysteretic", *envelope, 1.0, 1.0, 0.0, 0.0, 0.0), True, (rigidity, rigidity)

    def strut(self, strut: Strut, diagonal: Segment) -> int:
        """Compression only; once crushed, it leaves a gap."""
        strength = strut.shear_strength * diagonal.length / math.dist(diagonal.start[:2], diagonal.end[:2])
        return self.script.material("ElasticPPGap", strut.stiffness * diagonal.length, -strength, 0.0, 1e-4, "damage")


def _softness(section: Section, stiffness: Stiffness) -> float:
    """The member's stiffness over its hinge section's, which is cracked unless gravity keeps it closed."""
    gross = ts500.elastic_modulus(section.concrete_strength) * np.diag(section.inertia)
    strong = int(gross.argmax())
    way, unloaded = bending(section, strong, 1), np.array(0.0)
    cracked = float(way.yield_moment(unloaded) / way.yield_curvature(unloaded)) / gross[strong]
    closed = 3 * max(0.0, stiffness.gravity_axial) / (section.outline.area * section.concrete_strength)
    return round(float(stiffness.flexure[strong, strong] / gross[strong] / min(1.0, cracked + closed)), 1)
