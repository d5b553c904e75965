"""Beams with pinned ends, against closed forms."""

import pytest

from assessment import assess
from model_builders import InputError
from tests.buildings import BARE, portal


def pinned(ends, **beam):
    return portal(storey={"beams": [{"along": "all", "section": "K", "pinned": ends, **beam}]}, analysis=BARE)


@pytest.mark.parametrize(
    ("method", "model"), [("pushover", "hinge"), ("pushover", "fiber"), ("multimode", "hinge"), ("modal", "hinge")]
)
def test_a_beam_pinned_at_both_ends_leaves_two_cantilevers(workers, method, model):
    # k = 1/(3³/(3 · 45,173) + 3/1.613e6) = 4973 kN/m for each column, under 100 + 25 kN: T = 2π·√(12.74/4973).
    result = assess(pinned("both", wall_load=10), method=method, model=model, jobs=workers, margin=False)
    assert result.modes[0].period_s == pytest.approx(0.318, rel=2e-3)
    beam, columns = (result.members[result.members["kind"] == kind] for kind in ("beam", "column"))
    assert beam["Ve_kN"].tolist() == pytest.approx([25] * 4, rel=1e-3)  # wL/2
    assert beam["M_y_kNm"].abs().max() < 0.01
    assert set(beam["zone"]) == {"limited"}
    assert set(columns["Ls_x_m"]) == {3}
    assert "joint" not in set(result.members["kind"])


def test_one_pin_frees_one_end(workers):
    rows = assess(pinned("end"), jobs=workers, margin=False).members
    moments = rows.query("kind == 'beam'").groupby("end")["M_y_kNm"].agg(lambda found: found.abs().max())
    assert moments["end"] < 0.01 < 10 < moments["start"]
    assert set(rows.query("kind == 'joint'")["member"]) == {"A1"}


def test_an_overhang_cannot_be_pinned():
    with pytest.raises(InputError, match="overhangs"):
        portal(storey={"beams": [{"from": "A1", "to": [7, 0], "section": "K", "pinned": "both"}]})
