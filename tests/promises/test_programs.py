"""The first promise: a program written against version 0.1.0 keeps working.

This file is such a program. It uses each name, argument and attribute of that version's docs/api.md, and the flags and
fields of its docs/commands.md. It passes when this folder is copied into a checkout of commit 9aa9547, so add nothing
that came later, and never change it to suit a change in mevcut. What is too slow to run is held to its signature.

Analyses get the tests' shared worker as `jobs`, where a user would give a number.
"""

import json
import typing
from contextlib import nullcontext

import pandas as pd
import pytest
from matplotlib.figure import Figure

from assessment import (
    BaseShears,
    Comparison,
    Motion,
    PushoverCurve,
    Record,
    Result,
    StudyResult,
    assess,
    base_shears,
    export_script,
    load_result,
    pushover,
    read_record,
    read_records,
    response_spectrum,
    search,
)
from model_builders import (
    Building,
    InputError,
    MomentCurvature,
    load_building,
    make_archetype,
    make_building,
    moment_curvature,
    spectrum_of,
)
from model_builders.retrofit import (
    BeamFrp,
    ConcreteJacket,
    Enlargement,
    FrpWrap,
    InfillFrp,
    InfillPlaster,
    Measure,
    NewFrame,
    NewWall,
    Quantities,
    RemoveLoads,
    RemoveStoreys,
    SteelBraces,
    SteelJacket,
    Stirrups,
    apply_measure,
    quantities,
)
from regulation import CODES, DEFAULT_CODE, Edition, RegulationError, get_edition
from regulation.historic import (
    DesignBasis,
    DesignForces,
    MappedSite,
    Site,
    StoreyLoads,
    Unavailable,
    ZonedSite,
    design_base_shears,
)
from tests.promises.released.outline import JSON_LINES, answer_of, find, flags_of, keys_of, parameters_of, run

# This one is slow, and prints what `Comparison.to_json` gives, so its keys are held against that.
(COMPARING,) = (line for line in JSON_LINES if line.startswith("compare"))


@pytest.fixture(autouse=True)
def in_the_users_folder(users_folder, workers, monkeypatch):
    monkeypatch.chdir(users_folder)
    monkeypatch.delenv("MEVCUT_LANG", raising=False)
    monkeypatch.setattr("model_builders.opensees.workers.workers_for", lambda jobs: nullcontext(workers))


@pytest.fixture(scope="module")
def frame(released):
    return load_building(released / "frame.yaml", code="tbdy2018")


@pytest.fixture(scope="module")
def ax():
    return Figure().add_subplot()


def columns_of(path):
    return set(pd.read_csv(path, nrows=0).columns)


def test_every_name_and_field_is_still_there(interface):
    assert all(find(name) for name in interface["names"])
    for name, fields in interface["fields"].items():
        assert set(fields) <= set(find(name).model_fields), name


def test_every_call_is_still_accepted_with_the_same_defaults(interface):
    for name, then in interface["parameters"].items():
        now = parameters_of(name)
        # No language means English, unless the user has chosen another, which 0.1.0 could not.
        keywords = {"lang='en'" if one == "lang=None" else one for one in now["keyword"]}
        count = len(then["positional"])
        assert now["positional"][:count] == then["positional"], name
        others = keywords | set(now["positional"][count:])
        assert set(then["keyword"]) <= others, name
        assert [one for one in others - set(then["keyword"]) if "=" not in one and "*" not in one] == [], name


def test_buildings(frame, ax, tmp_path):
    assert isinstance(frame, Building)
    assert (frame.name, frame.storeys[0].height, frame.sections["S"].ties.spacing) == ("Küçük çerçeve", 2.6, 300)
    changed = frame.with_changes({"materials.concrete.cores": None, "materials.concrete.fc": 20})
    assert (changed.materials.concrete.fc, frame.materials.concrete.fc) == (20, None)
    changed.save(tmp_path / "changed.yaml")
    assert load_building(tmp_path / "changed.yaml") == changed
    assert frame.plot(ax, storey="Zemin") is ax
    with pytest.raises(ValueError):
        frame.name = "Another"

    site = {"dbybhy2007": {"zone": 1, "soil": "Z3"}}
    assert isinstance(make_archetype(storeys=1, bays_x=[4], bays_y=[4], year=1985, fc=12, site=site), Building)


def test_faults(released, tmp_path):
    data = json.loads((released / "hut" / "result.json").read_bytes())["building"]
    assert make_building(data, code="tbdy2018").system == "masonry"
    with pytest.raises(InputError):
        make_building(data, code="dbybhy2007")  # for which it has no site

    path = tmp_path / "bad.yaml"
    path.write_bytes((released / "hut.yaml").read_bytes().replace(b"use: residential", b"use: residental"))
    with pytest.raises(InputError) as refused:
        load_building(path)
    (fault,) = refused.value.faults
    assert (fault.place, fault.key) == (f"{path}:5", ("use",))
    assert "did you mean residential?" in fault.message
    assert json.loads(json.dumps(fault.message)) == fault.message


def test_spectra_and_sections(frame, ax):
    spectrum = spectrum_of(frame, code="tbdy2018", hazard="DD-2")
    # AFAD's report for a site with these Ss and S1 on soil ZD gives SDS = 1.008 and SD1 = 0.514.
    assert (spectrum.parameters["SDS"], spectrum.acceleration(1)) == pytest.approx((1.008, 0.514), abs=1e-3)
    assert spectrum.displacement(1) == pytest.approx(0.514 * 9.81 / 39.478, rel=1e-3)
    assert spectrum.plot(ax) is ax

    curve = moment_curvature(frame, "S", axial=100, bending="x", code="tbdy2018")
    assert isinstance(curve, MomentCurvature)
    assert len(curve.curvature) == len(curve.moment) > 1
    assert curve.strains is not None
    assert 0 < curve.yield_curvature < curve.curvature[-1] and curve.yield_moment > 0
    assert curve.plot(ax) is ax


def test_retrofit_measures(frame):
    measures = [
        ConcreteJacket(thickness=100, ties="Ø10/100"),
        Enlargement(bars="Ø18/200"),
        SteelJacket(plate_spacing=250),
        FrpWrap(purposes=["shear"], layers=2),
        Stirrups(diameter=10),
        BeamFrp(layers=1),
        InfillPlaster(faces=2),
        InfillFrp(width=400),
        NewWall(along=["A1:B1"], thickness=250),
        NewFrame(at=[[0, -1], [4, -1]]),
        SteelBraces(along=["A1:B1"], pattern="x"),
        RemoveStoreys(count=1),
        RemoveLoads(dead=0.5),
    ]
    assert set(map(type, measures)) == set(typing.get_args(typing.get_args(Measure)[0]))

    jacketed = apply_measure(frame, measures[0], [("Zemin", "B1")], "tbdy2018")
    used = quantities(frame, jacketed, "tbdy2018")
    assert isinstance(jacketed, Building) and isinstance(used, Quantities)
    assert used.concrete_m3 == pytest.approx((0.5**2 - 0.3**2) * 2.6)
    assert (used.steel_kg > 0, used.frp_m2, used.members) == (True, 0, 1)


def test_an_assessment(frame, comparison, workers, released, ax, tmp_path):
    steps = []
    result = assess(
        frame,
        code="tbdy2018",
        method="pushover",
        model="hinge",
        records=None,
        runs_directory=None,
        margin=False,
        jobs=workers,
        progress=lambda stage, done, total: steps.append((stage, done, total)),
    )
    assert isinstance(result, Result)
    assert ("Pushing", 4, 4) in steps
    assert (result.performance, result.meets_target) == ("collapse", False)
    assert result.levels[0].brittle_members == ("Zemin: A1",)
    assert set(result.members.query("brittle")["member"]) == {"A1"}
    assert "collapse" in str(result).lower()
    assert result.plot(ax, kind="damage", hazard="DD-2", storey="Zemin") is ax

    stored = json.loads((released / "frame" / "result.json").read_bytes())
    assert all(hasattr(result, field) for field in stored)
    with_margins = next(iter(comparison.results.values()))
    margin_keys = {key for key in keys_of(json.loads(with_margins.to_json())) if "margin" in key}
    assert keys_of(stored) - keys_of(json.loads(result.to_json())) - margin_keys == set()

    result.write(tmp_path, lang="en", workbook=False, view_3d=False)
    assert {"result.json", "members.csv", "members-tr.csv", "report.html"} <= {one.name for one in tmp_path.iterdir()}
    assert load_result(tmp_path).levels == result.levels
    then, now = (pd.read_csv(folder / "members.csv") for folder in (released / "frame", tmp_path))
    assert set(then) - set(now) == set()
    leading = ["hazard", "direction", "storey", "member", "kind", "end", "zone", "brittle"]
    assert list(now)[: len(leading)] == leading
    # A span has a row only where a hinge has formed, which a corrected analysis may change.
    ends = [set(table.query("end != 'span'")[leading[:6]].itertuples(index=False)) for table in (then, now)]
    assert ends[0] == ends[1]


def test_a_curve_and_its_script(frame, workers, ax):
    push = {"direction": "-Y", "drift": 0.002, "pattern": "uniform", "model": "hinge", "code": "tbdy2018"}
    curve = pushover(frame, **push, jobs=workers)
    assert isinstance(curve, PushoverCurve)
    assert (curve.reached, curve.stopped, curve.roof_m[-1]) == (True, None, pytest.approx(0.002 * 2.6))
    assert 0 < curve.base_shear_kN[-1] < curve.weight_kN
    assert curve.plot(ax) is ax
    assert "openseespy" in export_script(frame, **push, jobs=workers)


def test_base_shears(frame):
    factors = {"c0_1962": 0.06, "k_1975": 1, "r_1998": 4, "r_2018": 4, "d_2018": 2.5}
    shears = base_shears(frame, system="frame", ductility="high", partitions="light", period=0.3, **factors)
    assert isinstance(shears, BaseShears)
    assert shears.directions[0].codes[1975].base_shear > 0

    storeys = [StoreyLoads(height=3, dead=1000, live=0)]
    loads = design_base_shears(DesignBasis(storeys, width=20, site=Site(zoned=ZonedSite(1, "Z2")), period=0.3))
    assert isinstance(loads[2007], DesignForces) and isinstance(loads[2018], Unavailable)
    assert loads[2007].forces == (loads[2007].base_shear,) == pytest.approx([1000 * 0.4 * 2.5 / 4])  # W·A0·S/R
    assert "missing" in loads[2018].reason
    mapped = Site(mapped=MappedSite("ZD", {"DD-2": (0.877, 0.243)}))
    assert design_base_shears(DesignBasis(storeys, width=20, site=mapped, period=0.3))[2018].base_shear > 0


def test_ground_motions():
    (motion,) = read_record("motions/pulse.txt", unit="g", dt=0.02)
    assert isinstance(motion, Motion)
    assert (motion.name, motion.dt, motion.duration) == ("pulse", 0.02, pytest.approx(1.2))
    assert abs(motion.acceleration).max() == pytest.approx(9.81 * motion.pga)
    assert motion.scaled(2).pga == pytest.approx(2 * motion.pga)
    assert response_spectrum(motion, [0.01], damping=0.05) == pytest.approx([motion.pga], rel=0.02)

    folder = read_records("motions", unit="g", dt=0.02)
    (record,) = folder.records
    assert isinstance(record, Record)
    assert (len(record.components), folder.skipped) == (1, ())


def test_a_comparison(comparison, interface, tmp_path):
    assert callable(search)
    assert isinstance(comparison, Comparison)
    assert (comparison.options[1].name, comparison.table["name"][1], comparison.search) == ("Jackets", "Jackets", None)
    assert isinstance(comparison.results["Jackets"], Result) and isinstance(comparison.buildings["Jackets"], Building)
    assert set(interface["answers"][COMPARING]["keys"]) - keys_of(json.loads(comparison.to_json())) == set()
    comparison.write(tmp_path)
    written = {one.name for one in tmp_path.iterdir()}
    assert {"comparison.html", "comparison.csv", "comparison.json", "option-1-jackets.yaml"} <= written


def test_a_study(resumed_study, released):
    result, _ = resumed_study
    assert isinstance(result, StudyResult)
    assert (result.done + result.reused, result.failed, result.probabilities, result.fragility) == (1, 0, None, None)
    assert (len(result.summary), len(result.ranking)) == (4, 1)
    assert columns_of(released / "study" / "summary.csv") <= columns_of("study/summary.csv")


def test_codes():
    assert {"tbdy2018", "dbybhy2007"} <= set(CODES) and DEFAULT_CODE == "tbdy2018"
    edition: Edition = get_edition("dbybhy2007")
    assert (edition.name, edition.title) == ("dbybhy2007", "DBYBHY 2007")
    assert edition.performance_levels == ("HK", "CG", "GO")
    assert edition.level_names["CG"].lower() == "life safety"
    with pytest.raises(RegulationError):
        get_edition("1975")


def test_every_flag_is_still_there(interface):
    for command, flags in interface["flags"].items():
        assert set(flags) <= set(flags_of(command)), command


@pytest.mark.usefixtures("resumed_study")
@pytest.mark.parametrize("line", [line for line in JSON_LINES if line != COMPARING], ids=lambda line: line.split()[0])
def test_each_command_ends_as_it_did_and_prints_the_same_keys(line, interface, released):
    then, now = interface["answers"][line], answer_of(line)
    assert now["status"] == then["status"]
    assert set(then["keys"]) - set(now["keys"]) == set()
    if line.startswith("assess"):
        assert columns_of(released / "hut" / "members.csv") <= columns_of("hut/members.csv")


def test_examples_and_refusals():
    for name in ("apartment", "school", "masonry", "precast", "steel", "retrofit", "study"):
        assert run(f"example {name} examples --force") == (0, "")
    assert run("check absent.yaml") == (2, "")
