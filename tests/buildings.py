"""Small buildings for the tests, as the data of a building file."""

import copy
from pathlib import Path

import pytest

from assessment.methods.structure import no_progress
from assessment.systems.choice import system_of
from assessment.systems.system import Request
from model_builders import load_building, make_building

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "model_builders" / "examples"
DATA = ROOT.parent / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="../shared/data is absent")

TIES = {"diameter": 10, "spacing": 100, "legs_x": 3, "legs_y": 3, "hook": 135}
COLUMN = {"kind": "column", "bx": 400, "by": 400, "cover": 30, "ties": TIES}
COLUMN |= {"bars": {"diameter": 20, "along_x": 2, "along_y": 2}}
BEAM = {"kind": "beam", "b": 300, "h": 500, "cover": 30, "top": "3Ø16", "bottom": "2Ø16", "ties": TIES}
WALL = {"kind": "wall", "thickness": 200, "cover": 20, "web": {"vertical": "Ø10/200", "horizontal": "Ø10/200"}}
WALL |= {"ends": {"length": 400, "bars": "6Ø14", "ties": "Ø8/100"}}
INFILL = {"kind": "infill", "thickness": 200, "masonry": "hollow-brick"}
BARE = {"self_weight": False, "rigid_joints": False, "p_delta": False, "vertical_earthquake": False}
STOREY = {
    "height": 3.0,
    "columns": [{"at": "all", "section": "S"}],
    "beams": [{"along": "all", "section": "K", "wall_load": 3}],
    "slabs": [{"over": "all", "thickness": 120, "dead": 1.5, "live": 2}],
}


def site(ss=0.877, s1=0.243):
    levels = {"DD-1": {"Ss": 1.7 * ss, "S1": 1.7 * s1}, "DD-2": {"Ss": ss, "S1": s1}}
    levels["DD-3"] = {"Ss": 0.4 * ss, "S1": 0.4 * s1}
    return {"tbdy2018": {"soil": "ZB", "fault_distance": 20, **levels}, "dbybhy2007": {"zone": 1, "soil": "Z2"}}


def data(**changes):
    """Two storeys of one bay each way, well detailed. fc = 25 MPa, so E = 3250·5 + 14000 = 30,250 MPa."""
    base = {
        "format": 1,
        "use": "residential",
        "knowledge": "comprehensive",
        "site": site(),
        "materials": {"concrete": {"fc": 25}, "steel": {"grade": "S420"}},
        "grid": {"x": {"A": 0, "B": 5}, "y": {"1": 0, "2": 4}},
        "sections": {"S": COLUMN, "K": BEAM, "P": WALL, "D": INFILL},
        "storeys": [{"name": "Ground", **STOREY}, {"name": "First", **STOREY}],
    }
    return copy.deepcopy(base | changes)


def analysed(building, workers, code="tbdy2018", method=None, margin=True):
    """What a building's system finds of it, with the checks behind its member table."""
    return system_of(building).analyse(building, Request(code, method, None, None, None, margin, workers, no_progress))


def block(**changes):
    return make_building(data(**changes))


def cantilever(load=200.0, section=COLUMN, analysis=BARE, **changes):
    """One column, 3 m high, with a weight on top."""
    storey = {"name": "Only", "height": 3.0, "columns": [{"at": "A1", "section": "S"}]}
    storey["loads"] = [{"at": "A1", "dead": load}]
    grid = {"x": {"A": 0}, "y": {"1": 0}}
    return block(grid=grid, sections={"S": section}, storeys=[storey], analysis=analysis, **changes)


def portal(load=100.0, beam=BEAM, analysis=BARE, storey=None, **changes):
    """A plane frame 5 m wide and 3 m high, with a weight on each column."""
    only = {"name": "Only", "height": 3.0, "columns": STOREY["columns"], "beams": [{"along": "all", "section": "K"}]}
    only |= {"loads": [{"at": "all", "dead": load}], **(storey or {})}
    grid = {"x": {"A": 0, "B": 5}, "y": {"1": 0}}
    return block(
        grid=grid, sections={"S": COLUMN, "K": beam, "D": INFILL}, storeys=[only], analysis=analysis, **changes
    )


def example(name, **analysis):
    return with_analysis(load_building(EXAMPLES / f"{name}.yaml"), **analysis)


def with_analysis(building, **analysis):
    return building.model_copy(update={"analysis": building.analysis.model_copy(update=analysis)})


def unmet(result):
    return {one.clause for one in result.applicability if not one.satisfied}


def unmet_but_for_bareness(result):
    """Without what every BARE plane frame misses: P-Δ, the vertical earthquake and the other direction."""
    return unmet(result) - {"5.4.1.4", "4.9.2", "2.10.2", "Eq. 5.1", "15.4.4, 5.4.1.1", "7.4.4"}
