"""The beams of a precast hall and their connections, as the file gives them."""

from typing import Annotated, Literal

from pydantic import Field

from model_builders.description.values import Entry, within

Side = Annotated[float, within(80, 5000, "mm")]
Roof = Literal["rigid", "flexible"]


class Connection(Entry):
    """What the connection at each end of a beam can carry. A capacity that is left out is not known."""

    along: Annotated[float, within(0, 10_000, "kN")] | None = None  # the beam
    across: Annotated[float, within(0, 10_000, "kN")] | None = None
    overturning: Annotated[float, within(0, 10_000, "kNm")] | None = None  # about the beam's axis
    welded: bool = True  # the stricter case, unless it is known to be otherwise


class PrecastBeamSection(Entry):
    """A beam that is pinned at both ends, and so needs no bars. `h` is its mean depth, and `b` its area over that."""

    kind: Literal["precast-beam"] = "precast-beam"
    b: Side
    h: Side
    connection: Connection = Field(default_factory=Connection)
