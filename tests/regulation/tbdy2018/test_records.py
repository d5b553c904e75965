"""The rules on ground motions of 2.5."""

from regulation.tbdy2018.records import RULES


def test_number_of_records() -> None:
    assert (RULES.least_count, RULES.most_per_earthquake) == (11, 3)  # 2.5.1.3
    assert RULES.count_for_mean == 11  # 5B.4.2
    assert not RULES.accepts_artificial  # 2.5.1.2


def test_scaling_of_2_5_2_1() -> None:
    assert RULES.period_factors == (0.2, 1.5)
    assert (RULES.share(1), RULES.share(2)) == (1.0, 1.3)


def test_there_is_no_rule_on_duration() -> None:
    assert RULES.least_duration(2.0) == 0
