from functools import cache
from pathlib import Path

import numpy as np
import pytest

from assessment import Motion, Record, assess
from model_builders import load_building
from tests.buildings import INFILL, STOREY, WALL, block, portal, site

SMALL = Path(__file__).with_name("small.yaml").read_text(encoding="utf-8")
VARIANTS = {
    "sound": {},
    "brittle": {
        "at: all, section: S1": "at: all, section: S1, clear_height: 0.6",
        'Ø8/100}\n  "': 'Ø6/350}\n  "',
        "fc: 25": "fc: 9",
        "top: 3Ø14": "top: 4Ø22",
        "dead: 1.5": "dead: 20",
        "fault_distance: 20": "fault_distance: 5",
    },
    "undetermined": {"steps: 10": "time_limit: 0.001, steps: 2000"},
    "crushed": {"    slabs:": "    loads: [{at: A1, dead: 9000}, {at: B2, dead: 9000}]\n    slabs:"},
    "plane": {"{1: 0, 2: 4}": "{1: 0}", "    slabs:": "    loads: [{at: A1, dead: 50}]\n    # slabs:"},
}


@pytest.fixture(scope="session")
def assessed(workers, tmp_path_factory):
    """The result of a variant of small.yaml, computed once."""

    @cache
    def run(variant):
        text = SMALL
        for old, new in VARIANTS[variant].items():
            assert old in text
            text = text.replace(old, new)
        path = tmp_path_factory.mktemp(variant) / "building.yaml"
        path.write_text(text, encoding="utf-8")
        return assess(load_building(path), jobs=workers)

    return run


@pytest.fixture(params=VARIANTS)
def any_result(request, assessed):
    return assessed(request.param)


OLD_COLUMN = {"kind": "column", "bx": 300, "by": 300, "cover": 25, "bars": "unknown", "ties": "unknown"}
OLD_BEAM = {"kind": "beam", "b": 250, "h": 500, "cover": 25, "top": "unknown", "bottom": "unknown", "ties": "unknown"}
QUICK = {"steps": 10}


def _surveyed():
    """Assumed bars, too few cores, plain bars from their strength, a wall and an infill."""
    extra = {"walls": [{"along": "A1:A2", "section": "P"}], "infills": [{"along": "A1:B1", "section": "D"}]}
    extra |= {"columns": [{"at": ["B1", "B2"], "section": "S"}]}
    extra |= {"beams": [{"along": ["A1:B1", "A2:B2", "B1:B2"], "section": "K"}]}
    return block(
        year=1980,
        materials={"concrete": {"cores": [11, 13]}, "steel": {"fy": 220}},
        sections={"S": OLD_COLUMN, "K": OLD_BEAM, "P": WALL | {"web": "unknown", "ends": "unknown"}, "D": INFILL},
        storeys=[{"name": "Zemin", **STOREY, **extra}, {"name": "Üst", "like": "Zemin"}],
        analysis=QUICK,
    )


def _retrofitted():
    columns = [{"at": "A1", "section": "S", "jacket": {}}, {"at": "B1", "section": "S", "wrap": {"layers": 3}}]
    storey = {"columns": columns, "infills": [{"along": "all", "section": "D", "plaster": {}}]}
    return portal(storey=storey, analysis=QUICK)


def _near_fault():
    return portal(site={"tbdy2018": site()["tbdy2018"] | {"fault_distance": 5}}, analysis=QUICK)


def _short_records():
    """Too few and too short for the code, which keeps the runs quick."""
    noise = np.random.default_rng(1).normal(size=(2, 150)) * np.hanning(150)
    return [Record(f"noise-{n}", (Motion(f"noise-{n}", 0.02, values),)) for n, values in enumerate(noise)]


OLD_CODE = {"code": "dbybhy2007"}
SPREAD = {
    "pushover, assumed bars": (_surveyed, {"margin": False}),
    "pushover 2007": (lambda: portal(use="school", analysis=QUICK), OLD_CODE),
    "adaptive with records": (_near_fault, {"method": "adaptive", "records": "artificial", "margin": False}),
    "multimode": (lambda: portal(analysis=QUICK), {"method": "multimode"}),
    "fibres": (lambda: portal(analysis=QUICK), {"model": "fiber", "margin": False}),
    "history": (portal, {"method": "history", "records": _short_records(), "margin": False, **OLD_CODE}),
    "equivalent load": (_surveyed, {"method": "equivalent-load", "margin": False}),
    "equivalent load 2007": (_surveyed, {"method": "equivalent-load", "margin": False, **OLD_CODE}),
    "modal": (lambda: block(use="school"), {"method": "modal", "margin": False}),
    "modal 2007": (block, {"method": "modal", "margin": False, **OLD_CODE}),
    "retrofitted": (_retrofitted, {"method": "modal"}),
}


@pytest.fixture(scope="session")
def spread(workers):
    """The result of one of SPREAD, computed once."""
    return cache(lambda name: assess(SPREAD[name][0](), jobs=workers, **SPREAD[name][1]))


@pytest.fixture(params=SPREAD)
def each_method(request, spread):
    return spread(request.param)
