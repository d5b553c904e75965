"""What the builders say keeps its identifier on the way to the reader."""

import pickle

import pytest
from matplotlib.figure import Figure

from model_builders import InputError, spectrum_of
from model_builders.frame.survey import assumed_reinforcement
from model_builders.opensees.stalling import SectionMismatchError, time_ran_out
from model_builders.plots.facts import frame_facts
from model_builders.plots.style import card
from model_builders.retrofit import NewWall, apply_measure
from model_builders.structures import frame_of
from regulation.messages import message_of, speaking, translated
from tests.buildings import BEAM, COLUMN, INFILL, STOREY, block


@pytest.fixture(autouse=True)
def turkish():
    with speaking("tr") as language:
        yield
    assert not language.untranslated


def test_the_reason_for_a_stall_survives_the_way_back_from_a_worker():
    late, astray = pickle.loads(pickle.dumps((time_ran_out(60), SectionMismatchError(7))))
    assert translated(message_of(late)) == "60 s olan süre sınırı doldu"
    assert (astray.member, translated(message_of(astray))) == (7, "bir kirişin kesitleri momentlerini taşımadı")


def test_assumed_bars_are_told_in_turkish():
    building = block(year=1990, sections={"S": COLUMN | {"assumed": ["bars", "ties"]}, "K": BEAM})
    bars = assumed_reinforcement(building)["S"]
    assert bars == "bars 4Ø20, ties Ø10/100 with 135° hooks"
    assert translated(bars) == "boyuna donatı 4Ø20, etriye Ø10/100, 135° kancalı"


def test_a_refused_measure_is_told_in_turkish():
    with pytest.raises(InputError, match=r"\(yeni perde\) için kalınlık 150 mm; en az"):
        apply_measure(block(), NewWall(along="A1:B1", thickness=150))


def test_plots_and_cards_speak_the_current_language():
    storey = {"name": "Only", **STOREY, "infills": [{"along": "A1:B1", "section": "D"}]}
    building = block(sections={"S": COLUMN, "K": BEAM, "D": INFILL}, storeys=[storey])
    plan, spectrum = Figure().subplots(2)
    building.plot(plan, storey="Only")
    assert [text.get_text() for text in plan.get_legend().get_texts()] == ["dolgu duvar"]
    assert spectrum_of(building).plot(spectrum).get_xlabel() == "Periyot (s)"
    shown = card(building.name, frame_facts(frame_of(building)), [])
    assert "Kullanım amacı" in shown and "konut" in shown and "4 kolon, 4 kiriş, 1 dolgu duvar" in shown
