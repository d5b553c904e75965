import numpy as np
import pytest

from model_builders.building import make_building
from model_builders.structures import frame_of

BARS = {"diameter": 16, "along_x": 3, "along_y": 3}
COLUMN = {"kind": "column", "bx": 400, "by": 400, "cover": 25, "bars": BARS, "ties": "Ø8/200"}
BEAM = {"kind": "beam", "b": 250, "h": 500, "cover": 25, "top": "4Ø14", "bottom": "3Ø14", "ties": "Ø8/200"}
SECTIONS = {
    "C": COLUMN,
    "lapped": COLUMN | {"lap": 400, "ties": {"diameter": 8, "spacing": 100, "middle_spacing": 200}},
    "round": {"kind": "column", "diameter": 450, "cover": 25, "bars": "8Ø16", "ties": "Ø8/150"},
    "B": BEAM,
    "wide": BEAM | {"b": 700, "h": 320},
    "W": {"kind": "wall", "thickness": 200, "cover": 25, "web": {"vertical": "Ø12/250", "horizontal": "Ø10/250"}},
    "I": {"kind": "infill", "thickness": 200, "masonry": "hollow-brick"},
}


def described(*storeys, x=(0, 4), y=(0, 4), **analysis):
    """Storeys of 3 m with 400 mm columns and 250 × 500 beams everywhere, unless they say otherwise."""
    full = {"height": 3, "columns": [{"at": "all", "section": "C"}], "beams": [{"along": "all", "section": "B"}]}
    return {
        "format": 1,
        "use": "residential",
        "knowledge": "comprehensive",
        "site": {"tbdy2018": {"soil": "ZC", "DD-2": {"Ss": 1.0, "S1": 0.3}}},
        "materials": {"concrete": {"fc": 16}, "steel": {"grade": "S420"}},
        "grid": {
            "x": {chr(65 + i) if len(x) < 27 else f"x{i}-": at for i, at in enumerate(x)},
            "y": {str(i): at for i, at in enumerate(y, 1)},
        },
        "sections": SECTIONS,
        "storeys": [{"name": f"S{i}"} | ({} if "like" in s else full) | s for i, s in enumerate(storeys or [{}])],
        "analysis": analysis,
    }


def check_sound(frame):
    """What reaches members and joints is the floors' weight, with its first moments; and nothing is degenerate."""
    carried = np.zeros((3, 3))
    for joint, loads in zip(frame.joints, frame.joint_loads, strict=True):
        carried += loads + np.outer((0, *joint.position[:2]), loads[0])
    used = set()
    of_walls = {joint for member in frame.members if member.kind == "wall" for joint in member.joints}  # with lintels
    for member in frame.members:
        assert min(member.shear_spans) > 0
        for segment in member.segments:
            assert segment.length > 0.0999 and (segment.joints[0] != segment.joints[1] or segment.joints[0] in of_walls)
            assert (segment.loads >= 0).all()
            carried += np.outer((1, *segment.start[:2]), segment.loads.sum(axis=0))
            carried += np.outer((0, *member.heading), segment.load_moments.sum(axis=0))
            used.update(segment.joints)
    assert all(joint.fixed or index in used for index, joint in enumerate(frame.joints))
    assert all(np.isfinite([floor.mass, floor.rotational_mass, *floor.centre]).all() for floor in frame.floors)
    weighed = sum(floor.load_moments[:3] for floor in frame.floors)
    assert carried[0] == pytest.approx(weighed[0])
    return carried, weighed


@pytest.fixture
def describe():
    return described


@pytest.fixture
def totals():
    return check_sound


@pytest.fixture
def resolve():
    def frame(*storeys, **options):
        found = frame_of(make_building(described(*storeys, **options)))
        check_sound(found)
        return found

    return frame
