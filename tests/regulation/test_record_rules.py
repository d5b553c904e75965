"""The arithmetic of a set of ground motions, on made-up rules."""

from dataclasses import replace

import numpy as np
from pytest import approx

from regulation.record_rules import RecordRules

RULES = RecordRules("", {}, 3, 7, None, (0.2, 2.5), single_share=0.9, srss_share=None)
WITH_PAIRS = replace(RULES, srss_share=1.3)


def test_a_rule_that_is_not_given_asks_and_allows_nothing() -> None:
    assert RULES.least_duration(2.0) == 0
    assert not RULES.accepts_artificial


def test_the_range_covers_every_direction() -> None:
    assert RULES.period_range([0.8, 0.5, 1.2]) == approx((0.1, 3.0))


def test_the_longer_duration_governs() -> None:
    rules = replace(RULES, duration_seconds=15.0, duration_periods=5.0)
    assert [rules.least_duration(period) for period in (2.0, 4.0)] == [15, 20]


def test_a_pair_has_its_own_share_and_spectrum_only_where_there_is_a_rule_for_pairs() -> None:
    assert [rules.share(components) for rules in (RULES, WITH_PAIRS) for components in (1, 2)] == [0.9, 0.9, 0.9, 1.3]
    spectra = np.array([[3.0, 5, 8], [4, 12, 6]])
    assert WITH_PAIRS.record_spectrum(spectra) == approx([5, 13, 10])
    assert RULES.record_spectrum(spectra) == approx([3.5, 8.5, 7])


def test_few_records_give_their_greatest_peak_and_many_their_mean() -> None:
    peaks = np.array([[1.0, -8], [-5, 2], [3, 2]])
    assert RULES.combine(peaks, 6) == approx([5, 8])
    assert RULES.combine(peaks, 7) == approx([3, 4])


def test_a_code_that_knows_only_the_mean_takes_it_of_any_number() -> None:
    assert replace(RULES, least_count=7).takes_mean(2)
