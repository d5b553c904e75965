import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from model_builders import InputError, make_archetype
from model_builders.archetypes.analysis import Frames
from model_builders.archetypes.layout import Layout
from model_builders.archetypes.parameters import Archetype
from model_builders.archetypes.reinforcement import Reinforcer, area_of
from model_builders.archetypes.sizing import design_members
from model_builders.description.sections import FaceBars
from model_builders.structures import frame_of

SITE = {"dbybhy2007": {"zone": 1, "soil": "Z3"}}
BLOCK = {"storeys": 4, "bays_x": [4, 4, 4], "bays_y": [4, 4], "year": 1998, "fc": 25, "site": SITE}


def archetype(**changes):
    return Archetype(**BLOCK | changes)


# 1975: C0·K·S·I = 0.10·0.8·1·1, with K at least 1 up to two storeys. 1998: A0·S/R = 0.4·2.5/8.
@pytest.mark.parametrize(("year", "storeys", "coefficient"), [(1985, 4, 0.08), (1985, 2, 0.10), (2000, 4, 0.125)])
def test_the_design_load_is_that_of_the_year(year, storeys, coefficient):
    forces = design_members(Layout(archetype(year=year, storeys=storeys))).forces
    assert [one.coefficient for one in forces] == pytest.approx([coefficient] * 2)


def test_a_portal_gives_the_closed_forms():
    layout = Layout(archetype(storeys=1, bays_x=[5], bays_y=[5]))
    sizes = {one.section: (300, 300) for one in layout.columns} | {one.section: (250, 500) for one in layout.beams}
    frames = Frames(layout, sizes)
    sway, beam, column = frames.sway(0), layout.beams[0], layout.columns[0]
    k = (1.5 * 250 * 500**3 / 5) / (300**4 / 2.8)
    # Kleinlogel's fixed portal: wl²/(6(k + 2)) under a spread load, and Hh/2·3k/(6k + 1) at the head under sway.
    assert sway.beam_moments[beam][:, 0] == pytest.approx([frames.loads[beam][0] * 25 / (6 * (k + 2))] * 2)
    # Each of two frames takes half, and 5 % more: the torque 0.05·5·V over four columns 2.5·√2 m from the centre.
    shear = 1.05 * sway.forces.base_shear / 2
    head = shear * 2.8 / 2 * 3 * k / (6 * k + 1)
    assert sway.beam_moments[beam][:, 2] == pytest.approx([-head, head])
    assert np.abs(sway.column_moments[column][:, 2]).sum() == pytest.approx(shear * 2.8 / 2)
    assert sway.axial[column][2] == pytest.approx(-2 * head / 5)


def test_beam_bars_match_a_hand_calculation():
    # C25, S420, 250 × 500, d = 459: a = 459 − √(459² − 2·150e6/(0.85·16.67·250)) = 104 mm, so As = 1009 mm².
    top, bottom = Reinforcer(archetype()).beam((250, 500), 150, 0, cantilever=False).bars_at("start")
    assert 1009 <= 1e6 * area_of(top) < 1.1 * 1009
    assert area_of(bottom) >= area_of(top) / 2
    assert Reinforcer(archetype()).beam((250, 500), 400, 0, cantilever=False) is None


def test_a_column_at_its_balanced_point_matches_a_hand_calculation():
    # 400 × 400 with 4Ø20: c = 359·600/965.2 = 223.2, a = 189.7, N = 0.85·16.67·400·a = 1075 kN, both layers yield,
    # and M = 1075·(0.4 − 0.1897)/2 + 628.3·365.2·318e-6 = 186.0 kNm.
    bars = FaceBars(diameter=20, along_x=2, along_y=2)
    assert Reinforcer(archetype()).column_capacity((400, 400), bars, 0, np.array(1075.0)) == pytest.approx(
        186, rel=0.01
    )


@settings(max_examples=10, phases=[Phase.generate], deadline=None, derandomize=True, database=None)
@given(
    storeys=st.integers(1, 5),
    bays_x=st.lists(st.sampled_from([2.5, 4, 6]), min_size=2, max_size=3),
    bays_y=st.lists(st.sampled_from([3, 5]), min_size=2, max_size=2),
    year=st.sampled_from([1975, 1998]),
    fc=st.sampled_from([10, 25]),
    overhang=st.sampled_from(["none", "x", "y"]),
    soft_storey=st.booleans(),
    infills=st.booleans(),
)
def test_any_archetype_is_a_sound_building_with_the_least_sizes_and_bars(**parameters):
    building = make_archetype(site=SITE, **parameters)
    frame = frame_of(building, "dbybhy2007")
    # The designer weighs on centre lines, so counts the joints twice and misses what juts out past the slab.
    designed = design_members(Layout(Archetype(site=SITE, **parameters))).forces[0].weight
    assert designed == pytest.approx(frame.weight, rel=0.06)
    for column in (one for one in building.sections.values() if one.kind == "column"):
        bars, gross = column.bars, column.bx * column.by
        assert min(column.bx, column.by) >= 250 and gross >= 75_000  # 3.3.1.1
        assert 0.01 <= (2 * bars.along_x + 2 * bars.along_y - 4) * np.pi * bars.diameter**2 / 4 / gross <= 0.04
        assert 50 <= column.ties.spacing <= 100  # 3.3.4.1a


def test_poor_ties_and_poor_concrete_leave_the_design_as_it_was():
    sound, poor = make_archetype(**BLOCK), make_archetype(**BLOCK | {"ties": "poor", "fc": 12, "design_fc": 25})
    for name, section in poor.sections.items():
        assert (section.ties.spacing, section.ties.legs_x, section.ties.hook) == (200, 2, 90)
        assert section.model_copy(update={"ties": sound.sections[name].ties}) == sound.sections[name]


def test_the_irregularities_are_those_of_the_paper():
    # Meral and İnel (2016), section 3: 3.65 m for 2.8 m; the beams between the columns go to the edge, 1 m out.
    building = make_archetype(**BLOCK, soft_storey=True, overhang="x", infills=True, open_ground=True)
    frame = frame_of(building, "dbybhy2007")
    assert [floor.height for floor in frame.floors] == pytest.approx([3.65, 2.8, 2.8, 2.8])
    along_y = {round(one.start[0], 3) for one in frame.members if one.is_beam and abs(one.start[1] - one.end[1]) > 1}
    assert along_y == {0, 4, 8, 13}
    assert {infill.storey for infill in frame.infills} == {1, 2, 3}


def test_bad_parameters_are_all_named():
    with pytest.raises(InputError) as refused:
        make_archetype(**BLOCK | {"year": 1960, "tie": "poor", "site": {}})
    assert {fault.key for fault in refused.value.faults} == {("year",), ("tie",), ("site",)}
