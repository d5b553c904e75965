from functools import cache
from pathlib import Path

import pytest

from assessment import assess
from model_builders import load_building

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
