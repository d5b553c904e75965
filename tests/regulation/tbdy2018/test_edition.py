"""What the edition itself says, beside the modules that it gathers."""

from regulation.tbdy2018.edition import TBDY_2018


def test_stiffness_does_not_depend_on_the_axial_load() -> None:
    assert not TBDY_2018.stiffness.NEEDS_AXIAL_LOAD  # Table 4.2


def test_no_wall_is_too_squat_to_yield() -> None:
    assert TBDY_2018.limits.SQUAT_WALL_RATIO == 0  # 15.7 has no rule like 7.6.4.1 of 2007
