"""Members that stay elastic, and the parts that the yielding models take over from them."""

import math
from dataclasses import dataclass

import numpy as np

from model_builders.frame.frame import SPAN_BARS, SUPPORT_BARS, Member, Segment
from model_builders.frame.stiffness import Stiffness
from model_builders.opensees.script import Script
from model_builders.sections.section import Section
from regulation.terms import Strut
from regulation.units import Array

_PIN_SHARE = 1e-6  # of a beam's rigidity, at a pinned end


@dataclass(frozen=True)
class Point:
    """An integration point. Position and weight are shares of the element's length."""

    position: float
    weight: float
    section: int
    order: int  # how many deformations its section has
    yields: bool = False
    rigidity: float = 1.0  # of a beam before it yields
    site: int = -1  # of a beam's point that has no hinge, and so must stay within its strengths


class ElasticMembers:
    """Says what lies at each integration point of each member. The yielding models override its methods."""

    strain_kinds: frozenset[str] = frozenset()  # the kinds of member that are judged by their strains
    element_effort = (3, 15)  # the attempts and iterations that an element may spend on its own state

    def __init__(self, script: Script, sway: int | None = None) -> None:
        self.script = script
        self.sway = sway  # the plan axis that the model will be pushed along, if it is only one

    def vertical(self, member: Member, stiffness: Stiffness) -> list[Point]:
        """The integration points of a column or wall, from its foot up."""
        return self.elastic_pair(stiffness, 1 / math.sqrt(12), 0.5)

    def beam(self, member: Member, segment: Segment, stiffness: Stiffness) -> list[Point]:
        """The integration points of one segment of a beam, from its start."""
        points = []
        rigidity = float(stiffness.flexure[1, 1])
        for point in segment.points:
            along = float(member.along(segment, point.position))
            site = -1
            if any(pinned and abs(along - end) < 1e-6 for end, pinned in enumerate(member.pinned)):
                law = self.script.material("Elastic", _PIN_SHARE * rigidity)
                yields = False
            elif point.yields:
                law, yields = self.beam_point(segment, along, point.weight * segment.length, stiffness)
            else:
                law = self.script.material("Elastic", rigidity)
                yields = False
                site = point.site
            section = self._beam_section(law, stiffness)
            points.append(Point(point.position, point.weight, section, 5, yields, rigidity, site))
        return points

    def beam_point(self, segment: Segment, along: float, length: float, stiffness: Stiffness) -> tuple[int, bool]:
        """The moment-curvature law at a share `along` the beam, and whether it can yield."""
        return self.script.material("Elastic", float(stiffness.flexure[1, 1])), False

    def strut(self, strut: Strut, diagonal: Segment) -> int:
        """One diagonal's force-strain law. Both diagonals work here, so each has half the stiffness."""
        return self.script.material("Elastic", (strut.stiffness + strut.tie_stiffness) * diagonal.length / 2)

    def _beam_section(self, bending: int, stiffness: Stiffness) -> int:
        # Bending is kept apart from the axial force, which a rigid floor would otherwise make up.
        axial, sideways, torsion, shear = (
            self.script.material("Elastic", float(value))
            for value in (stiffness.axial, stiffness.flexure[0, 0], stiffness.torsion, stiffness.shear[1])
        )
        parts = (bending, "My", axial, "P", sideways, "Mz", torsion, "T", shear, "Vz")
        return self.script.define("section", "Aggregator", *parts)

    def elastic_pair(self, stiffness: Stiffness, from_middle: float, weight: float) -> list[Point]:
        """Two elastic points that hold the whole member's axial, shear and torsional flexibility."""
        share = 2 * weight
        flexure = stiffness.flexure
        axial = share * stiffness.axial
        torsion = share * stiffness.torsion
        shear = share * stiffness.shear
        if abs(flexure[0, 1]) < 1e-6 * np.trace(flexure):
            values = (1.0, axial, flexure[0, 0], flexure[1, 1], 1.0, torsion, *(shear / axial))
            section = self.script.define("section", "Elastic", *map(float, values))
        else:
            # An L-shaped wall bends about axes that are not its own; four fibres carry its product of inertia.
            arms = np.linalg.cholesky(2 * flexure / axial).T
            unit = self.script.material("Elastic", 1.0)
            fibres = [("fiber", float(u), float(v), axial / 4, unit) for u, v in (*arms, *-arms)]
            section = self.with_shear(self.script.define("section", "Fiber", "-GJ", torsion, parts=fibres), shear)
        return [Point(0.5 + side * from_middle, weight, section, 6) for side in (-1, 1)]

    def with_shear(self, section: int, rigidities: Array) -> int:
        """The tag of a section with these shear rigidities GA added, in kN along u and v."""
        along_u, along_v = (self.script.material("Elastic", float(value)) for value in rigidities)
        return self.script.define("section", "Aggregator", along_u, "Vy", along_v, "Vz", "-section", section)


def sections_near(segment: Segment, along: float) -> list[Section]:
    """The sections whose bars reach a point of a beam: support and span bars overlap around the quarter points."""
    reached = along < SUPPORT_BARS, SPAN_BARS < along < 1 - SPAN_BARS, along > 1 - SUPPORT_BARS
    return [section for section, is_reached in zip(segment.sections, reached, strict=True) if is_reached]
