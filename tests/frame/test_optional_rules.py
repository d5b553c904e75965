"""A code may have no rules for masonry, precast halls, steel or retrofit."""

from dataclasses import replace

import pytest

from model_builders import InputError, load_building, make_building, moment_curvature
from model_builders.frame.stiffness import effective_stiffness
from model_builders.frame.unbuildable import unbuildable
from model_builders.opensees.builder import build_model
from model_builders.opensees.hinge import HingeMembers
from model_builders.retrofit import RemoveStoreys, SteelBraces, Stirrups, apply_measure
from model_builders.structures import frame_of, structure_of, targets_of, warnings_of
from regulation import get_edition
from regulation.edition import REGISTERED
from tests.buildings import EXAMPLES, STOREY, block, data

OPTIONAL = ("masonry_rules", "precast_rules", "steel_rules", "retrofit_rules")


@pytest.fixture
def without(monkeypatch):
    """Registers TBDY 2018 without some rule sets, and gives its name."""

    def register(*absent):
        edition = replace(get_edition("tbdy2018"), name="bare", title="Bare", **dict.fromkeys(absent))
        monkeypatch.setitem(REGISTERED, "bare", edition)
        return "bare"

    return register


def faults_of(call, *arguments, **options):
    with pytest.raises(InputError) as refused:
        call(*arguments, **options)
    return [(fault.key, fault.message) for fault in refused.value.faults]


def test_a_plain_concrete_building_needs_none_of_them(without):
    code = without(*OPTIONAL)
    panels = {"walls": [{"along": "A1:B1", "section": "P"}], "infills": [{"along": "A2:B2", "section": "D"}]}
    building = make_building(data(storeys=[{"name": "Only", **STOREY, **panels}]), code=code)
    frame = frame_of(building, code)
    gravity = frame.edition.loads.mass_factors(building.use)
    assert build_model(frame, HingeMembers, effective_stiffness(frame), gravity).calls
    assert targets_of(frame) and not warnings_of(frame) and not unbuildable(frame)
    assert moment_curvature(building, "S", code=code).yield_moment > 0


@pytest.mark.parametrize(
    ("system", "rules"),
    [
        ("masonry", "rules for masonry buildings"),
        ("precast", "rules for precast halls"),
        ("steel", "limits for steel members and braces"),
    ],
)
def test_a_system_whose_rules_are_absent_is_refused_once(system, rules, without):
    code = without(f"{system}_rules")
    path = EXAMPLES / f"{system}.yaml"
    expected = [(("system",), f"Bare has no {rules}; expected the code tbdy2018")]
    assert faults_of(load_building, path, code=code) == expected
    assert faults_of(structure_of, load_building(path), code) == expected


def test_strengthening_is_refused_at_its_key(without):
    code = without("retrofit_rules")
    message = "Bare has no rules for strengthening; expected the code tbdy2018"
    building = block()
    assert faults_of(apply_measure, building, RemoveStoreys(), code=code) == [(("measure",), message)]
    assert faults_of(structure_of, apply_measure(building, RemoveStoreys()), code) == [(("retrofitted",), message)]
    strengthened = apply_measure(building, Stirrups(), [("Ground", "A1-B1")]).model_copy(update={"retrofitted": False})
    assert faults_of(structure_of, strengthened, code) == [(("storeys", 0, "beams", 1, "stirrups"), message)]


def test_new_braces_need_the_rules_for_steel(without):
    ((_, message),) = faults_of(apply_measure, block(), SteelBraces(along="A1:B1"), code=without("steel_rules"))
    assert "has no limits for steel members" in message


def test_anchors_alone_need_the_rules_for_strengthening(without):
    wall = {"along": "A1:B1", "section": "P", "anchors": {}}
    given = data(storeys=[{"name": "Only", **STOREY, "walls": [wall]}])
    ((_, message),) = faults_of(make_building, given, code=without("retrofit_rules"))
    assert "has no rules for strengthening" in message
