"""What a result says of single members, beside their rows in the member table."""

from assessment.findings.stored import Record
from regulation.messages import Message

JOINT_KINDS = ("joint", "connection")  # which are named after the column that they sit on


class MemberRef(Record):
    """A member, or the joint on top of it, by its names in the member table."""

    storey: str
    member: str
    kind: str

    @property
    def name(self) -> Message:
        """What it is called within its storey."""
        if self.kind == "joint":
            return Message("joint {name}", name=self.member)
        if self.kind == "connection":
            return Message("connection {name}", name=self.member)
        return Message("{name}", name=self.member)

    @property
    def label(self) -> Message:
        """What it is called within the building."""
        return Message("{storey}: {name}", storey=self.storey, name=self.name)


class FoundationForces(Record):
    """At the foot of a new wall or column, the envelope of one direction's combinations; compression is positive.

    x and y are the member's own axes: a wall's x is its length, and `M_x_kNm` goes with `V_x_kN`.
    """

    member: str
    direction: str
    N_min_kN: float
    N_max_kN: float
    V_x_kN: float
    V_y_kN: float
    M_x_kNm: float
    M_y_kNm: float


class Unchecked(Record):
    """A member or joint of the file with a check left out. `could_fail` if that check could take a pass away."""

    storey: str
    member: str
    kind: str
    reason: str  # an identifier
    why: Message
    could_fail: bool
    clause: str | None = None
