import pytest

from regulation.joints import column_end_moment, effective_width, is_confined


@pytest.mark.parametrize(
    ("ratios", "expected"),
    [
        ((0.75, 0.75, 1, 1), True),
        ((0.3 / 0.4,) * 4, True),  # a hair under 0.75 in floating point
        ((0.74, 1, 1, 1), False),
        ((0, 1, 1, 1), False),
        ((1, 1, 1), False),
    ],
)
def test_confined_joint_of_7_5_1(ratios: tuple[float, ...], expected: bool) -> None:
    assert is_confined(ratios) is expected


@pytest.mark.parametrize(
    ("width", "depth", "beam", "eccentricity", "expected"),
    [
        (0.4, 0.4, 0.60, 0.05, 0.4),  # the beam overhangs both sides: b
        (0.4, 0.4, 0.25, 0.0, 0.4),  # 2·0.2
        (0.6, 0.4, 0.25, 0.175, 0.25),  # flush with a side: 2·0.125
        (0.6, 0.4, 0.25, -0.175, 0.25),
        (0.4, 0.4, 0.50, 0.1, 0.4),  # wider, wherever its axis lies: b
        (0.3, 0.6, 0.60, 0.15, 0.3),  # wider and flush, with its axis on the face
        (1.0, 0.3, 0.25, 0.0, 0.55),  # bw + h
        (0.6, 0.4, 0.25, 0.3, 0.125),  # the axis is on the face: the half of the beam that is on the column
        (0.4, 0.4, 0.25, 0.25, 0.075),  # the axis misses the column: 0.2 + 0.125 − 0.25
        (0.4, 0.4, 0.25, 0.40, 0.0),  # and so does the beam
        (0.4, 0.4, 0.25, -0.25, 0.075),  # the side makes no difference
        (0.6, 0.4, 0.25, -0.1, 0.4),  # 2·0.2
    ],
)
def test_width_of_figure_7_10(width: float, depth: float, beam: float, eccentricity: float, expected: float) -> None:
    assert effective_width(width, depth, beam, eccentricity) == pytest.approx(expected)


def test_a_beam_as_wide_as_the_column_gives_its_whole_width() -> None:
    assert effective_width(0.1 + 0.2, 0.5, 0.3, 0.05) == pytest.approx(0.3)  # a hair wider in floating point


@pytest.mark.parametrize(
    ("other", "greatest_beams", "expected"),
    [
        (141, 220, 0.4 * 220),  # 7.3.7.2: 241 is over 1.2·200, so the beams' moment is shared
        (141, 300, 100),  # but the column takes no more than it can
        (139, 220, 100),  # 7.3.7.3: its own capacity
    ],
)
def test_moment_at_the_end_of_a_column(other: float, greatest_beams: float, expected: float) -> None:
    assert column_end_moment(100, other, 200, greatest_beams, 0.4) == pytest.approx(expected)
