import pytest

from model_builders import InputError
from model_builders.description.faults import nearest
from model_builders.description.sections import BeamSection, WallSection
from model_builders.description.shapes import fields
from model_builders.description.storeys import BeamEntry, ColumnEntry, Storey
from tests.buildings import BEAM, COLUMN, block, example


@pytest.mark.parametrize(
    ("model", "typed", "meant"),
    [
        (Storey, "hieght", "height"),
        (Storey, "colums", "columns"),
        (Storey, "baesmnt", "basement"),
        (WallSection, "thicknes", "thickness"),
        (WallSection, "thick", "thickness"),
        (BeamEntry, "load", "wall_load"),
        (BeamSection, "anchorage_length", "anchorage"),
        (ColumnEntry, "level", None),
        (BeamEntry, "length", None),
        (BeamEntry, "position", None),
        (Storey, "stories", None),
        (BeamSection, "colour", None),
    ],
)
def test_a_hint_is_close(model, typed, meant):
    assert nearest(typed, fields(model)) == meant


def test_a_key_that_is_far_from_all_gets_the_list():
    with pytest.raises(InputError, match="unknown key; expected one of section, name"):
        block().with_changes({"storeys.Ground.columns.0.level": 1.4})


@pytest.mark.parametrize(("typed", "meant"), [("pilye", "bent"), ("Üst ek", "extra_top"), ("montaj", "top")])
def test_a_turkish_key_is_pointed_to_ours(typed, meant):
    with pytest.raises(InputError, match=f"unknown key; did you mean {meant}"):
        block(sections={"S": COLUMN, "K": BEAM | {typed: "2Ø14"}})


def test_a_slip_in_a_precast_beam():
    hall = example("precast")
    name = next(name for name, section in hall.sections.items() if section.kind == "precast-beam")
    with pytest.raises(InputError, match="colour: unknown key"):
        hall.with_changes({("sections", name, "colour"): "grey"})
