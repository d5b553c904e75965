"""A hut that is small enough to work by hand: 6 m by 4 m, with a door in the middle of its front wall."""

from typing import Any

from assessment import assess
from assessment.result import Result
from model_builders import make_building

BRICK = {"kind": "masonry", "thickness": 300, "unit": "solid-brick", "fb": 10, "mortar": 5, "unit_weight": 18}
STOREY = {
    "name": "Ground",
    "height": 3,
    "diaphragm": "rigid",
    "walls": [{"along": "all", "section": "W"}],
    "openings": [{"along": "A1:B1", "width": 2, "height": 2}],
    "slabs": [{"over": "all", "thickness": 200, "dead": 1, "live": 2}],
}
FRONT, BACK, SIDE = "A1-B1/1", "A2-B2", "A1-A2"


def hut(section: dict[str, Any] | None = None, storey: dict[str, Any] | None = None, **keys: Any) -> dict[str, Any]:
    return {
        "format": 1,
        "system": "masonry",
        "use": "residential",
        "knowledge": "comprehensive",
        "site": {"tbdy2018": {"soil": "ZC", "DD-2": {"Ss": 0.5, "S1": 0.13}}, "dbybhy2007": {"zone": 1, "soil": "Z2"}},
        "grid": {"x": {"A": 0, "B": 6}, "y": {"1": 0, "2": 4}},
        "sections": {"W": BRICK | (section or {})},
        "storeys": [STOREY | (storey or {})],
    } | keys


def assessed(data: dict[str, Any], code: str = "tbdy2018") -> Result:
    return assess(make_building(data), code=code)


def row(result: Result, member: str, direction: str, storey: str = "Ground") -> Any:
    return result.members.set_index(["storey", "member", "direction"]).loc[storey, member, direction]
