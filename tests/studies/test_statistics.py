import numpy as np
import pandas as pd
import pytest
from scipy import stats

from assessment.studies.stock.statistics import fragilities, probabilities, wilson_interval


def summary(margins, failed=0):
    known = {"hazard": "DD-2", "period_s": 0.5, "sae_g": 0.8, "building_performance": "KH", "meets_target": True}
    rows = [known | {"margin_KH": margin} for margin in margins]
    rows += [{"building_performance": "undetermined", "meets_target": False}] * failed
    return pd.DataFrame(rows).assign(code="tbdy2018", method="pushover", building=range(len(rows)))


def test_the_interval_is_wilsons():
    # (p + z²/2n ± z·√(p(1 − p)/n + z²/4n²))/(1 + z²/n), by hand.
    assert wilson_interval(5, 10) == pytest.approx((0.2366, 0.7634), abs=1e-4)
    assert wilson_interval(0, 20) == pytest.approx((0, 0.1611), abs=1e-4)


def test_a_failed_sample_is_never_a_pass():
    table = summary([1.5, 2, 3], failed=1)
    chance = probabilities(table).set_index("level")["probability"]
    assert (chance["meets target"], chance["undetermined"]) == (0.75, 0.25)
    (curve,) = fragilities(table)
    assert curve.as_counted(np.array([0.01, 0.8 * 1.6])) == pytest.approx([0.25, 0.5])
    assert curve.as_fitted(np.array([0.01])) == pytest.approx(0.25)


@pytest.mark.parametrize("median", [0.7, 3.5])
def test_the_fit_finds_a_known_lognormal_also_past_the_end_of_the_search(median):
    margins = np.minimum(stats.lognorm.ppf((np.arange(400) + 0.5) / 400, 0.4, scale=median), 4)
    (curve,) = fragilities(summary(margins))
    assert (curve.median, curve.dispersion) == pytest.approx((0.8 * median, 0.4), rel=0.01)
