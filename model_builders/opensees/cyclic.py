"""The hinge model as time history needs it."""

from model_builders.frame.frame import Member
from model_builders.frame.stiffness import Stiffness
from model_builders.opensees.elastic import Point
from model_builders.opensees.fibre import FibreMembers
from model_builders.opensees.hinge import HingeMembers
from model_builders.opensees.hinge_fibres import HingeFibres
from regulation.materials import STEEL_MODULUS, Steel


class CyclicHingeMembers(HingeMembers):
    """Hinges reload towards their earlier peak (5.3.1.7), and walls are made of fibres (5.4.3.2)."""

    strain_kinds = frozenset({"wall"})

    def vertical(self, member: Member, stiffness: Stiffness) -> list[Point]:
        """The integration points of a column with hinges, or of a wall of fibres."""
        if member.kind != "wall":
            return super().vertical(member, stiffness)
        # A wall yields in its own plane, whichever way that lies.
        webs = member.sections[1].end_webs
        u_is_strong = webs[0].wall_area >= webs[1].wall_area
        u_along_x = abs(member.heading[0]) > 0.7
        return FibreMembers(self.script, int(u_is_strong != u_along_x)).vertical(member, stiffness)

    def hinge_concrete(self, hinge: HingeFibres) -> tuple[float, float]:
        """The strength of a hinge's concrete in kPa, and the share of it that is gained in a radian."""
        # On a flatter top, an element's own iteration fails more often as its hinge turns back.
        return 0.85 * hinge.section.concrete_strength, 15.0

    def hinge_steel(self, steel: Steel, hardening: float) -> int:
        """The tag of a bar's law that reloads towards its peak. `hardening` is a share of the modulus."""
        corners = (steel.yield_strength, steel.yield_strain, steel.yield_strength + hardening * STEEL_MODULUS, 1.0)
        return self.script.material("Hysteretic", *corners, *(-value for value in corners), 1.0, 1.0, 0.0, 0.0, 0.0)
