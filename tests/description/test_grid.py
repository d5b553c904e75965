import pytest

from model_builders.description.building import Grid
from model_builders.description.grid import Crossings

CROSSINGS = Crossings(Grid(x={"A": 0, "C": 8, "B": 4}, y={"1": 0, "2": 5}))


def test_names_and_points():
    assert CROSSINGS.point("B2") == CROSSINGS.point("B/2") == CROSSINGS.point((4.00001, 5)) == (4, 5)
    assert [CROSSINGS.name(point) for point in [(4, 5), (1.5, -0.0)]] == ["B2", "(1.5, 0)"]


def test_a_range_is_a_rectangle_from_any_corner():
    assert set(CROSSINGS.points("C1:B2")) == {(4, 0), (4, 5), (8, 0), (8, 5)}
    assert list(CROSSINGS.segments("C1:A1")) == [((0, 0), (4, 0)), ((4, 0), (8, 0))]
    assert len(list(CROSSINGS.segments("all"))) == 7


@pytest.mark.parametrize(
    ("span", "said"),
    [
        ("A1:b-2", "did you mean B2"),
        ("A1:D9", r"x line \(A, C, B\)"),
        ("A1", "two crossings"),
        ("A1:A1", "no grid seg"),
    ],
)
def test_a_bad_range_is_explained(span, said):
    with pytest.raises(ValueError, match=said):
        list(CROSSINGS.segments(span))


def test_names_that_run_together_need_a_slash():
    crossings = Crossings(Grid(x={"A": 0, "AB": 4}, y={"BC": 0, "C": 5}))
    with pytest.raises(ValueError, match="slash"):
        crossings.point("ABC")
    assert crossings.point(crossings.name((4, 5))) == (4, 5)
