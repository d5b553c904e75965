"""Small steel frames, as the data of a building file."""

from model_builders import make_building
from model_builders.description.steel import SteelSection
from model_builders.sections.profiles import profile_of
from tests.buildings import BARE, site


def steel(profile, grade="S275"):
    return {"kind": "steel", "profile": profile, "grade": grade}


def profile(name, grade="S275"):
    return profile_of(SteelSection(profile=name, grade=grade))


def data(storey, sections, span=6.0, load=300.0, scale=1.0, **changes):
    """One plane bay, 3 m high, with a weight on each column. On ZB, SD1 = 0.8·0.243 = 0.1944 and TB = 0.246 s."""
    only = {"name": "Only", "height": 3.0, "loads": [{"at": "all", "dead": load}], **storey}
    return {
        "format": 1,
        "system": "steel",
        "use": "office",
        "knowledge": "comprehensive",
        "connections_verified": True,
        "site": site(0.877 * scale, 0.243 * scale),
        "grid": {"x": {"A": 0, "B": span} if span else {"A": 0}, "y": {"1": 0}},
        "sections": sections,
        "storeys": [only],
        "analysis": BARE,
    } | changes


def portal_data(beam=None, column=None, section="IPE300", **changes):
    storey = {
        "columns": [{"at": "all", "section": "C", "pinned_base": True} | (column or {})],
        "beams": [{"along": "all", "section": "B", "connection": "welded", "unbraced_length": 2} | (beam or {})],
    }
    return data(storey, {"C": steel("HEB300"), "B": steel(section)}, **changes)


def portal(**changes):
    return make_building(portal_data(**changes))


def braced_data(pattern="diagonal-up", brace="CHS139.7x6", beam="HEB200", span=4.0, load=500.0, **changes):
    storey = {
        "columns": [{"at": "all", "section": "C", "pinned_base": True}],
        "beams": [{"along": "all", "section": "B", "pinned": "both"}],
        "braces": [{"along": "all", "section": "D", "pattern": pattern}],
    }
    sections = {"C": steel("HEB200"), "B": steel(beam), "D": steel(brace, "S235")}
    return data(storey, sections, span, load, **changes)


def braced(**changes):
    return make_building(braced_data(**changes))


def post(section="HEB300", load=400.0, **changes):
    """One column, fixed at its foot and bent about its strong axis."""
    return make_building(data({"columns": [{"at": "A1", "section": "C"}]}, {"C": steel(section)}, 0, load, **changes))


def row(result, **where):
    rows = result.members
    for name, value in where.items():
        rows = rows[rows[name] == value]
    assert len(rows) == 1
    return rows.iloc[0]
