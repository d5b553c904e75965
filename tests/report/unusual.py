"""Small buildings with the members that SPREAD lacks, so that every formula of the codes' working has a row."""

from model_builders import make_building
from tests.buildings import BARE, BEAM, COLUMN, INFILL, WALL, block, site
from tests.masonry.huts import STOREY as HUT_STOREY
from tests.masonry.huts import hut
from tests.precast.test_hall import hall
from tests.retrofit.test_measures import treated
from tests.steel import frames

ROUND = {"kind": "column", "diameter": 450, "cover": 30, "bars": "8Ø16", "ties": "Ø8/100"}
WEAK_BEAM = BEAM | {"top": "2Ø12", "bottom": "2Ø12"}
SECTIONS = {
    "S": COLUMN,
    "T": COLUMN | {"ties": "Ø8/150"},
    "O": ROUND,
    "K": BEAM,
    "Z": WEAK_BEAM,
    "P": WALL,
    "D": INFILL,
}
LIMITED = {"knowledge": "limited"}  # so that a formula without the knowledge factor is noticed
QUICK = {"analysis": BARE | {"steps": 10}, **LIMITED}


def one_storey(grid, **storey):
    only = {"name": "Only", "height": 3.0, **storey}
    return block(grid=grid, sections=SECTIONS, storeys=[only], **LIMITED)


def strengthened(code):
    """Two bays each way, with one of each measure, and a confined joint in the middle."""
    columns = {
        "A1": {"section": "O", "wrap": {"layers": 2, "purposes": "shear"}},
        "B1": {"enlargement": {}},
        "C1": {"jacket": {}},
        "A2": {"steel_jacket": {}},
        "B2": {},
        "C2": {"wrap": {"layers": 20, "purposes": ["axial", "ductility"]}},
        "A3": {"enlargement": {}, "wrap": {"layers": 1, "purposes": "shear"}},
        "B3": {},
        "C3": {},
    }
    building = one_storey(
        {"x": {"A": 0, "B": 4, "C": 8}, "y": {"1": 0, "2": 4, "3": 8}},
        columns=[{"at": at, "section": "S"} | more for at, more in columns.items()],
        beams=[
            {"along": ["A1:C1", "A2:C2", "A3:C3", "A1:A3", "B1:B3"], "section": "K"},
            {"along": "C1:C3", "section": "K", "stirrups": {}, "wrap": {"layers": 1}},
        ],
        infills=[
            {"along": "A1:A2", "section": "D", "plaster": {}},
            {"along": "A2:A3", "section": "D", "diagonals": {}},
        ],
        slabs=[{"over": "all", "thickness": 120, "dead": 1.5, "live": 2}],
    )
    return treated(building, {"measure": "wall", "along": "B3:C3"}, code=code)


def coupled_walls():
    """Two slender walls with a coupling beam, and an L that is slender both ways."""
    return one_storey(
        {"x": {"A": 0, "B": 1.45, "C": 3, "D": 4.45, "E": 7, "F": 8.45}, "y": {"1": 0, "2": 1.45}},
        height=3.6,
        walls=[{"along": ["A1:B1", "C1:D1", "E1:E2", "E2:F2"], "section": "P"}],
        beams=[{"along": "B1:C1", "section": "K", "coupling": True}],
        slabs=[{"over": "all", "thickness": 200, "dead": 100}],
    )


def overloaded():
    """Beams that gravity alone takes past their strength, a column near its squash load, and one behind a low wall."""
    return one_storey(
        {"x": {"A": 0, "B": 7}, "y": {"1": 0, "2": 7}},
        columns=[{"at": "all", "section": "S"}],
        beams=[{"along": "all", "section": "Z", "wall_load": 90}],
        walls=[{"along": "A1:A2", "section": "P", "height": 1.2}],
        loads=[{"at": "B2", "dead": 2500}],
        slabs=[{"over": "all", "thickness": 120}],
    )


def wrapped():
    """A round column, and a square one that FRP confines, under the design rule for V_c."""
    columns = [{"at": "A1", "section": "O"}, {"at": "B1", "section": "T", "wrap": {"layers": 20}}]
    storey = {"name": "Only", "height": 3.0, "columns": columns, "beams": [{"along": "all", "section": "K"}]}
    storey["loads"] = [{"at": "all", "dead": 100}]
    analysis = {"steps": 10, "concrete_shear": "design-rule"}
    return block(grid=line(5), sections=SECTIONS, storeys=[storey], analysis=analysis, **LIMITED)


def narrow():
    """A bay so narrow that the earthquake pulls a column."""
    storey = {"name": "Only", "height": 4.0, "columns": [{"at": "all", "section": "S"}]}
    storey |= {"beams": [{"along": "all", "section": "K"}], "loads": [{"at": "all", "dead": 50}]}
    return block(grid=line(1.2), sections=SECTIONS, storeys=[storey], site=site(2.5, 0.8), **LIMITED)


def line(span):
    return {"x": {"A": 0, "B": span}, "y": {"1": 0}}


def windowed_hut():
    """Two windows leave a pier with no cross wall at either end."""
    windows = [{"along": "A2:B2", "width": 1, "height": 1.2, "distance": at} for at in (1.2, 3.8)]
    return make_building(hut(storey={"openings": [*HUT_STOREY["openings"], *windows]}, **LIMITED))


def slender_steel(load):
    """A deep column that is free over its height buckles sideways before it yields."""
    storey = {"height": 8.0, "columns": [{"at": "A1", "section": "C"}]}
    return make_building(frames.data(storey, {"C": frames.steel("IPE400")}, 0, load, **QUICK))


LINEAR = {"method": "equivalent-load"}
UNDER_BOTH_CODES = {
    "strengthened": (strengthened, LINEAR),
    "coupled walls": (lambda code: coupled_walls(), LINEAR),
    "overloaded": (lambda code: overloaded(), LINEAR),
    "wrapped": (lambda code: wrapped(), {}),
    "narrow": (lambda code: narrow(), LINEAR),
    "hall": (lambda code: hall(analysis=QUICK["analysis"]), {}),
    "hut": (lambda code: windowed_hut(), {}),
}
OF_STEEL = {
    "steel portal": (lambda code: frames.portal(**QUICK), {}),
    "steel braces": (lambda code: frames.braced(**QUICK), {}),
    "light steel column": (lambda code: slender_steel(30), {}),
    "heavy steel column": (lambda code: slender_steel(100), {}),
}
