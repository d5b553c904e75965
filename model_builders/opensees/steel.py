"""Steel members: the whole stiffness of their sections, hinges at the plastic moment, and braces that buckle."""

import math
from dataclasses import replace

import numpy as np

from model_builders.frame.frame import Brace, Member, Segment, steel_of
from model_builders.frame.stiffness import Stiffness
from model_builders.opensees.elastic import ElasticMembers, Point
from model_builders.opensees.script import Script
from model_builders.opensees.yield_surfaces import HARDENING
from model_builders.sections.profiles import ProfileSection
from regulation.structural_steel import MODULUS

_HINGE_SHARE = 1 / 40  # of a column's length, as in the concrete model
_PIN = 1e-5  # of EI; a force-based element cannot take none at all
_BRACE_HARDENING = 0.003  # of EA, since Newton's method leaps along a flat law
_SPENT = 5.0  # times the shortening at buckling, by when a brace has fallen to its residual strength


class SteelMembers(ElasticMembers):
    """The integration points of steel members. It serves the elastic model too, where nothing `yields`."""

    def __init__(self, script: Script, yields: bool) -> None:
        super().__init__(script)
        self.yields = yields

    def vertical(self, member: Member, stiffness: Stiffness) -> list[Point]:
        """A short end section at the foot and the head of a column, and two elastic points between them."""
        section = steel_of(member)
        weight = 0.5 - _HINGE_SHARE
        end = self._end_section(section, stiffness, _HINGE_SHARE * member.length)
        foot, head = (Point(position, _HINGE_SHARE, end, 4, self.yields) for position in (0.0, 1.0))
        if section.pinned_base and member.storeys[0] == 0 and member.piece == 0:
            foot = Point(0.0, _HINGE_SHARE, self._elastic_end(stiffness, _PIN), 4)
        # The elastic points leave the ends their share, and move so that the whole member is exact.
        inner = replace(stiffness, axial=stiffness.axial / (2 * weight), torsion=stiffness.torsion / (2 * weight))
        return [foot, *self.elastic_pair(inner, math.sqrt((1 / 24 - _HINGE_SHARE / 4) / weight), weight), head]

    def _elastic_end(self, stiffness: Stiffness, share: float) -> int:
        along_u, along_v = (share * np.diag(stiffness.flexure)).tolist()
        return self.script.define("section", "Elastic", 1.0, stiffness.axial, along_u, along_v, 1.0, stiffness.torsion)

    def _end_section(self, section: ProfileSection, stiffness: Stiffness, length: float) -> int:
        if not self.yields:
            return self._elastic_end(stiffness, 1.0)
        profile = section.profile
        hardening = HARDENING * profile.plastic_moments[0] * length / (MODULUS * profile.inertias[0])
        law = self.script.material("Steel01", profile.yield_strength, MODULUS, float(f"{hardening:.2g}"))
        fibres = [("fiber", u, v, area, law) for u, v, area in section.fibres]
        return self.script.define("section", "Fiber", "-GJ", stiffness.torsion, "-noCentroid", parts=fibres)

    def beam_point(self, segment: Segment, along: float, length: float, stiffness: Stiffness) -> tuple[int, bool]:
        """The tag of the moment-curvature law at a share `along` the beam, and whether it can yield."""
        if not self.yields:
            return super().beam_point(segment, along, length, stiffness)
        section = segment.sections[1]
        assert isinstance(section, ProfileSection)
        moment = section.profile.plastic_moments[0]
        rigidity = float(stiffness.flexure[1, 1])
        slope = HARDENING * moment * length  # against the plastic curvature
        return self.script.material("Steel01", moment, rigidity, slope / (rigidity + slope)), True

    def brace(self, brace: Brace) -> int:
        """The tag of a brace's law of force and strain."""
        law = brace.law
        rigidity = MODULUS * steel_of(brace).profile.area
        if not self.yields:
            return self.script.material("Elastic", rigidity)
        stretch = law.tension / rigidity
        buckle = law.buckling / rigidity
        slope = _BRACE_HARDENING * rigidity
        pulled = [(law.tension + slope * beyond, stretch + beyond) for beyond in (0.0, 0.1, 0.2)]
        pushed = [(law.buckling, buckle), (law.residual, _SPENT * buckle), (1.1 * law.residual, 0.2)]
        envelope = [*np.ravel(pulled).tolist(), *(-np.ravel(pushed)).tolist()]
        return self.script.material("Hysteretic", *envelope, 1.0, 1.0, 0.0, 0.0, 0.0)
