import json
from pathlib import Path

import pytest

from model_builders import load_building
from model_builders.examples import EXAMPLES


def test_version(mevcut):
    assert mevcut("--version").out.startswith("mevcut 0.")


@pytest.mark.parametrize("name", sorted(set(EXAMPLES) - {"retrofit", "study"}))
def test_an_example_is_a_valid_building(mevcut, name):
    assert mevcut(f"example {name} yeni/çizim").status == 0
    load_building(f"yeni/çizim/{name}.yaml")


def test_an_example_overwrites_a_changed_file_only_by_force(mevcut):
    assert mevcut("example apartment").status == mevcut("example apartment").status == 0
    path = Path("apartment.yaml")
    path.write_text("mine")
    refused = mevcut("example apartment")
    assert (refused.status, path.read_text()) == (2, "mine")
    assert "--force" in refused.err
    assert mevcut("example apartment --force").status == 0
    assert path.read_bytes() != b"mine"


def test_check_describes_the_building_and_says_where_the_plans_went(mevcut):
    run = mevcut("check small.yaml")
    for part in ("[/bold] $x^$", "4 columns, 4 beams", "BKS 3", "KH under DD-2", " kN"):
        assert part in run.out
    assert (run.status, run.err) == (0, "Wrote small-plans.html\n")
    assert Path("small-plans.html").is_file()


def test_check_as_json(mevcut):
    found = mevcut("check small.yaml --json --out plans").json
    assert found["weight_kN"] > 100
    assert found["members"] == {"column": 4, "beam": 4}
    assert list(Path().rglob("*.html")) == [Path(found["plans"])] == [Path("plans/small-plans.html")]


def test_assess_prints_the_content_of_result_json(mevcut):
    run = mevcut("assess small.yaml --json")
    assert run.status == 0
    assert run.json == json.loads(Path("out/result.json").read_bytes())
    assert "Pushing: 4 of 4" in run.err


def test_a_bad_verdict_is_still_a_success(mevcut, building):
    building(
        {
            "fc: 25": "fc: 8",
            "section: S1}": "section: S1, clear_height: 0.6}",
            "Ø8/100": "Ø6/350",
            "dead: 1.5": "dead: 20",
        }
    )
    run = mevcut("assess small.yaml --out here")
    assert run.status == 0
    assert "The target is NOT met" in run.out
    assert Path("here/report.html").is_file()


def test_pushover_takes_a_negative_direction(mevcut):
    run = mevcut("pushover small.yaml --direction -X --drift 0.01 --pattern 1 --json")
    assert (run.status, run.json["direction"], run.json["reached"]) == (0, "-X", True)
    assert run.json["roof_m"][-1] == pytest.approx(0.03)
    assert len(run.json["base_shear_kN"]) == len(run.json["roof_m"])


def test_section(mevcut):
    found = mevcut("section small.yaml S1 --axial -50 --bending -y --json").json
    assert len(found["curvature"]) == len(found["moment_kNm"])
    assert found["yield_moment_kNm"] == pytest.approx(max(found["moment_kNm"]), rel=0.2)
    assert 0 < found["yield_curvature"] < found["curvature"][-1]


def test_spectrum(mevcut):
    found = mevcut("spectrum small.yaml --periods 0.2,1 --json").json
    assert found["periods_s"] == [0.2, 1]
    assert found["sae_g"] == pytest.approx([0.877 * 1.1492, 0.243 * 2.114])  # Ss·Fs and S1·F1, for ZD


@pytest.mark.parametrize(
    ("line", "header"),
    [("spectrum small.yaml", "Sae (g)"), ("section small.yaml S1", "Moment"), ("pushover small.yaml", "Base shear")],
)
def test_curves_as_text(mevcut, line, header):
    lines = mevcut(line).out.splitlines()
    assert header in lines[1]
    assert len(lines) > 10
    assert len(lines[-1]) == len(lines[1])
