"""The lumped-plasticity model (5.3.1): members with the code's stiffness, and plastic hinges."""

import math
from collections.abc import Callable

import numpy as np

from model_builders.frame.frame import Member, Segment
from model_builders.frame.stiffness import Stiffness
from model_builders.opensees.beam_mesh import unloaded_strength
from model_builders.opensees.elastic import ElasticMembers, Point, sections_near
from model_builders.opensees.hinge_fibres import HingeFibres
from model_builders.opensees.model import Call
from model_builders.opensees.yield_surfaces import HARDENING
from model_builders.sections.interaction import bending
from model_builders.sections.mesh import Mesh
from model_builders.sections.section import Section
from regulation import ts500
from regulation.materials import STEEL_MODULUS, Concrete, Steel
from regulation.terms import Strut

# A column's hinge is a fibre section, for its P-M-M surface, integrated over this share of the length. That is short
# enough for the member to keep the code's stiffness as the fibres crack; the checks use the code's own L_p.
_HINGE_SHARE = 1 / 40
_HINGE_DEPTHS = 0.12  # in a stocky member, whose strains would else be too steep to converge, this share of its depth


class HingeMembers(ElasticMembers):
    """Elastic members with a fibre hinge at each end of a column or wall, and moment hinges in beams."""

    def vertical(self, member: Member, stiffness: Stiffness) -> list[Point]:
        """A hinge at each end of a column or wall, and two elastic points between them."""
        # The elastic points give up the flexibility that the hinges add, and move so that its second moment holds too.
        softness = _softness(member.sections[1], stiffness)
        stocky = _HINGE_DEPTHS * float(member.sections[1].depths.max()) / member.length
        share = round(max(_HINGE_SHARE, min(stocky, 0.1 / softness)), 3)
        taken = min(0.12, share * softness)
        weight = 0.5 - taken
        foot, head = (
            Point(position, share, self._hinge(section, share * member.length, stiffness), 4, yields=True)
            for position, section in ((0.0, member.sections[0]), (1.0, member.sections[2]))
        )
        return [foot, *self.elastic_pair(stiffness, math.sqrt((1 / 24 - taken / 4) / weight), weight), head]

    def _hinge(self, section: Section, length: float, stiffness: Stiffness) -> int:
        hinge = HingeFibres(section, length)

        def material(law: Concrete | Steel) -> int:
            if isinstance(law, Steel):
                return self.hinge_steel(law, float(f"{HARDENING * law.yield_strain / hinge.strain_per_radian:.2g}"))
            # Crushing is caught by the checks.
            stress, gain = self.hinge_concrete(hinge)
            far = float(f"{hinge.strain_per_radian:.2g}")
            strain = float(hinge.peak_strain(stress))
            return self.script.material("Concrete01", -stress, -strain, -stress * (1 + gain), -far)

        fibres = fibre_calls(hinge.mesh, material)
        return self.script.define("section", "Fiber", "-GJ", 10 * stiffness.torsion, "-noCentroid", parts=fibres)

    def hinge_concrete(self, hinge: HingeFibres) -> tuple[float, float]:
        """The strength of a hinge's concrete in kPa, and the share of it that is gained in a radian."""
        return hinge.block_stress, HARDENING

    def hinge_steel(self, steel: Steel, hardening: float) -> int:
        """The tag of a bilinear law for a hinge's bars. `hardening` is a share of the modulus."""
        return self.script.material("Steel01", steel.yield_strength, STEEL_MODULUS, hardening)

    def beam_point(self, segment: Segment, along: float, length: float, stiffness: Stiffness) -> tuple[int, bool]:
        """The tag of a hinge's law at a share `along` the beam, integrated over `length` m, and True."""
        rigidity = float(stiffness.flexure[1, 1])
        envelope = []
        for sign in (-1, 1):  # positive My is hogging
            section = max(sections_near(segment, along), key=lambda near: unloaded_strength(near, sign))
            moment = unloaded_strength(section, sign)
            rotation, gain = self.beam_hardening(section, sign)
            corners = ((moment, 0.0), (moment * (1 + gain), rotation), (moment * (1.1 + gain), rotation + 0.1))
            envelope += [-sign * value for at, plastic in corners for value in (at, at / rigidity + plastic / length)]
        return self.script.material("Hysteretic", *envelope, 1.0, 1.0, 0.0, 0.0, 0.0), True

    def beam_hardening(self, section: Section, sign: int) -> tuple[float, float]:
        """A plastic rotation in rad, and the share of its strength that a beam has gained by then."""
        return 0.1, 0.1 * HARDENING

    def strut(self, strut: Strut, diagonal: Segment) -> int:
        """The tag of a diagonal's law: masonry in compression and any FRP in tension, with a gap after yield."""
        slant = diagonal.length / math.dist(diagonal.start[:2], diagonal.end[:2])
        laws = [
            self.script.material("ElasticPPGap", stiffness * diagonal.length, shear * slant, 0.0, 1e-4, "damage")
            for stiffness, shear in ((strut.stiffness, -strut.shear_strength), (strut.tie_stiffness, strut.tie_shear))
            if stiffness
        ]
        return laws[0] if len(laws) == 1 else self.script.material("Parallel", *laws)


def fibre_calls(mesh: Mesh, material: Callable[[Concrete | Steel], int]) -> list[Call]:
    """The `fiber` calls of a mesh. `material` gives the tag of each law."""
    calls: list[Call] = []
    for group in mesh:
        law = material(group.law)
        fibres = zip(group.positions.tolist(), group.areas.tolist(), strict=True)
        calls += [("fiber", u, v, area, law) for (u, v), area in fibres]
    return calls


def _softness(section: Section, stiffness: Stiffness) -> float:
    """The member's stiffness over its hinge section's, which is cracked unless gravity keeps it closed."""
    gross = section.reduction * ts500.elastic_modulus(section.nominal_strength) * np.diag(section.inertia)
    strong = int(gross.argmax())
    way = bending(section, strong, 1)
    unloaded = np.array(0.0)
    cracked = float(way.yield_moment(unloaded) / way.yield_curvature(unloaded)) / gross[strong]
    closed = 3 * max(0.0, stiffness.gravity_axial) / (section.outline.area * section.concrete_strength)
    return max(0.1, round(float(stiffness.flexure[strong, strong] / gross[strong] / min(1.0, cracked + closed)), 1))
