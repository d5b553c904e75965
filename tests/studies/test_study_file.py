import json

import numpy as np
import pytest

from assessment.studies.stock.reading import read_study
from assessment.studies.stock.schema import Distribution
from assessment.studies.stock.subjects import sampled_building
from model_builders import InputError
from tests.buildings import EXAMPLES, data

FAULTY = """\
format: 1
codes: [dbybhy2007, tbdy2019]
methods: [pushover, history]
time_limt: 5
archetype:
  site: {dbybhy2007: {zone: 1, soil: Z3}}
  bays_x: [4]
  bays_y: [400]
  year: 1985
grid:
  fc: [10, 1400]
  size:
    - {storeys: 2}
    - {storeys: 3, infils: true}
  tie: [poor]
"""


def test_all_faults_come_at_once_with_their_lines(write):
    with pytest.raises(InputError) as refused:
        read_study(write("study.yaml", FAULTY))
    assert [(int(fault.place.split(":")[-1]), fault.key) for fault in refused.value.faults] == [
        (2, ("codes", 1)),
        (3, ("methods", 1)),
        (4, ("time_limt",)),
        (8, ("archetype", "bays_y", 0)),
        (11, ("grid", "fc", 1)),
        (14, ("grid", "size", 1, "infils")),
        (15, ("grid", "tie")),
    ]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": 2}, "newer than this version"),
        ({"archetype": None, "grid": None}, "expected one of folder, building, archetype, got none"),
        ({"folder": "nowhere"}, "cannot be read"),
        ({"codes": ["tbdy2018"]}, "archetype.site.tbdy2018"),
        ({"grid": {"fc": [10, 10]}}, "twice"),
        ({"grid": {"fc": [10], "old": [{"fc": 8}]}}, "sets fc"),
        ({"grid": {"fc": [10], "margin": [{}]}}, "names a column"),
        ({"samples": {"count": 5}}, "nothing varies"),
        ({"samples": {"count": 5, "fy": {"distribution": "normal", "mean": 22, "cov": 0.1}}}, "150 to 1500 MPa"),
        ({"samples": {"count": 5, "fc": {"distribution": "uniform", "min": 9}}}, "expected min and max"),
    ],
)
def test_a_bad_study_is_refused(tiny_study, changes, message):
    with pytest.raises(InputError, match=message):
        read_study(tiny_study(10, **changes))


def test_the_example_is_the_papers_144_buildings():
    cases = list(read_study(EXAMPLES / "study.yaml").cases())
    assert len({case.key for case in cases}) == len({case.subject.name for case in cases}) == 144
    plans = {(case.subject.parameters["bays_x"], case.subject.parameters["bays_y"]) for case in cases}
    areas = sorted(np.prod([sum(map(float, bays.split())) for bays in plan]) for plan in plans)
    assert areas == pytest.approx([130, 150, 254], abs=0.5)


def test_the_key_follows_the_inputs_the_options_and_the_version(tiny_study, monkeypatch):
    def key(*strengths, **changes):
        return next(read_study(tiny_study(*strengths, **changes)).cases()).key

    assert key(10) == key(10, 12, name="Other", time_limit=5)
    keys = [key(10), key(11), key(10, model="fiber"), key(10, methods=["modal"]), key(10, records="artificial")]
    monkeypatch.setattr("assessment.studies.stock.reading.installed_versions", lambda: {"mevcut": "99"})
    assert len({*keys, key(10)}) == 6


def test_samples_are_seeded_and_more_of_them_keep_the_first(write):
    def drawn(count, seed):
        samples = {"count": count, "seed": seed, "fc": {"distribution": "lognormal", "mean": 12, "cov": 0.3}}
        study = read_study(write("study.yaml", {"format": 1, "building": "block.yaml", "samples": samples}))
        return [case.key for case in study.cases()]

    write("block.yaml", data())
    assert drawn(3, 1) == drawn(5, 1)[:3] != drawn(3, 2)


@pytest.mark.parametrize("kind", ["normal", "lognormal"])
def test_a_distribution_has_its_mean_and_spread_and_keeps_its_bounds(kind):
    shares = (np.arange(2000) + 0.5) / 2000
    values = [Distribution(distribution=kind, mean=20, cov=0.2).quantile(share, (2, 120)) for share in shares]
    assert (np.mean(values), np.std(values)) == pytest.approx((20, 4), rel=0.005)
    cut = Distribution(distribution=kind, mean=20, cov=0.9, max=25)
    assert [cut.quantile(share, (2, 120)) for share in (0, 1)] == pytest.approx([2, 25])


def test_a_sample_changes_the_materials_and_ties_but_not_the_kind_of_bar():
    base = json.dumps(data(materials={"concrete": {"fc": 25}, "steel": {"fy": 250}}))
    building = sampled_building(base, {"fc": 11, "fy": 320, "tie_spacing": 230}, "tbdy2018")
    steel = building.materials.steel
    assert (building.materials.concrete.fc, steel.fy, steel.ribbed) == (11, 320, False)
    assert steel.fu == pytest.approx(1.2 * 320)  # Table 5A.1
    assert building.sections["S"].ties.spacing == building.sections["K"].ties.middle_spacing == 230


def test_a_study_file_may_be_spelt_as_a_building_file_may(write):
    common = "{site: {dbybhy2007: {zone: 1, soil: Z3}}, bays_x: [4], bays_y: [4], storeys: 1, year: 1985, use: konut}"
    text = f"Format: 1\ncodes: [dbybhy2007]\nTime_Limit: '7,5'\narchetype: {common}\ngrid: {{fc: ['12,5']}}"
    (case,) = read_study(write("study.yaml", text)).cases()
    assert case.subject.build("dbybhy2007").materials.concrete.fc == 12.5
