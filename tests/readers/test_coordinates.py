import csv
import json
from pathlib import Path

import pytest

from model_builders import Building, InputError, load_building, make_archetype, make_building
from model_builders.readers.writer import building_yaml, yaml_text
from tests.buildings import DATA, data, needs_data

HEADER = ["LON", "LAT", *(f"{name}-DD{level}" for name in ("Ss", "S1") for level in "1234")]
# Invented. Ss of DD-2 is 1, 2, 3 and 5 at the corners; S1 is 0.25 everywhere.
NODES = {(30.0, 40.0): 1, (30.1, 40.0): 2, (30.0, 40.1): 3, (30.1, 40.1): 5, (30.2, 40.0): 1}
ROWS = [HEADER, *([*node, 4, ss, 0.5, 0.4, 0.25, 0.25, 0.25, 0.25] for node, ss in NODES.items())]
GRID = "\n".join(",".join(map(str, row)) for row in ROWS)


def write(grid=GRID, encoding="utf-8", **changes):
    Path("bina").mkdir(exist_ok=True)
    Path("bina/ızgara 1.csv").write_text(grid, encoding=encoding)
    site = {"soil": "ZC", "latitude": 40.025, "longitude": 30.05, "hazard_grid": "ızgara 1.csv"} | changes
    Path("bina/a.yaml").write_text(yaml_text(data(site={"tbdy2018": site})), encoding="utf-8")
    return "bina/a.yaml"


@pytest.mark.parametrize("grid", [GRID, "Başlık\n\n" + GRID.replace(",", ";").replace(".", ",").lower()])
def test_bilinear(mevcut, grid):
    # By hand: 0.75·(1 + 2)/2 + 0.25·(3 + 5)/2.
    assert load_building(write(grid, "windows-1254")).site.tbdy2018.dd2.Ss == 2.125


def test_outputs_say_so_and_a_given_level_is_kept(mevcut):
    file = write(**{"DD-1": {"Ss": 3, "S1": 1}})
    assert "DD-2 are interpolated" in mevcut("spectrum", file)[1]
    assert not json.loads(mevcut("spectrum", file, "--hazard", "DD-1", "--json")[1])["warnings"]
    assert mevcut("check", file)[1].count("DD-2, DD-3, DD-4 are interpolated") == 1


def test_a_stored_building_needs_no_grid_until_it_is_moved(mevcut):
    building = load_building(write())
    assert mevcut("convert", "bina/a.yaml", "a.xlsx")[0] == 0
    assert load_building("a.xlsx").site.tbdy2018.dd2 == building.site.tbdy2018.dd2
    text = building_yaml(building)
    Path("bina/moved.yaml").write_text(text.replace("latitude: 40.025", "latitude: 40"), encoding="utf-8")
    assert load_building("bina/moved.yaml").site.tbdy2018.dd2.Ss == 1.5
    Path("bina/ızgara 1.csv").unlink()
    Path("b.yaml").write_text(text, encoding="utf-8")
    assert load_building("b.yaml") == building == Building.model_validate_json(building.model_dump_json(by_alias=True))
    with pytest.raises(InputError, match=r"hazard_grid: .*no such file"):
        load_building("bina/moved.yaml")


def test_a_building_made_in_code_finds_the_grid_from_the_current_folder(mevcut):
    write()
    site = {"tbdy2018": {"soil": "ZC", "latitude": 40, "longitude": 30, "hazard_grid": "bina/ızgara 1.csv"}}
    building = make_building(data(site=site))
    moved = building.with_changes({"site.tbdy2018.longitude": 30.1})
    site["dbybhy2007"] = {"zone": 1, "soil": "Z2"}
    typical = make_archetype(year=1990, storeys=1, bays_x=[4], bays_y=[4], fc=14, site=site)
    assert [one.site.tbdy2018.dd2.Ss for one in (building, moved, typical)] == [1, 2, 1]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"latitude": 41}, "latitude: 41° N, 30.05° E is outside the grid"),
        ({"longitude": 30.15}, "outside the grid"),  # one of its four nodes is absent
        ({"latitude": 30.05, "longitude": 40.05}, "swapped"),
        ({"hazard_grid": None}, "hazard_grid: missing"),
        ({"grid": GRID.replace("S1-DD3", "PGA")}, "1.csv:1: expected one column for each of S1-DD3"),
        ({"grid": GRID.replace("0.5", "x")}, "1.csv:2: expected a number from 0 to 10 under Ss-DD3"),
        ({"grid": GRID.replace(".", ",")}, "put semicolons between"),
    ],
)
def test_refusals(mevcut, changes, said):
    status, _, message = mevcut("check", write(**changes))
    assert (status, message.count("\n"), said in message) == (2, 1, True)


@needs_data
def test_against_afads_own_report():
    with (DATA / "hazard" / "tdth_reports.csv").open(encoding="utf-8") as file:
        reports = list(csv.DictReader(file))
    site = {"soil": "ZD", "latitude": reports[0]["lat_deg"], "longitude": reports[0]["lon_deg"]}
    site["hazard_grid"] = str(DATA / "hazard" / "AFAD_TDTH_parametre.csv")
    found = make_building(data(site={"tbdy2018": site})).site.for_regulation().mapped.ordinates
    for report in reports:
        assert found[report["level"]] == pytest.approx((float(report["Ss"]), float(report["S1"])), rel=0.03)
