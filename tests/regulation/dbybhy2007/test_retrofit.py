"""What is this code's own in strengthening. Its rules for new members are in ../test_new_members.py."""

import pytest

from regulation.dbybhy2007.retrofit import RULES
from regulation.retrofit import Lap
from regulation.terms import Zone


def test_figures_of_the_clauses():
    assert RULES.least_concrete == 20e3  # 3.2.5.1
    assert RULES.wrap_aspect == 2  # 7E.2, 7E.3
    assert RULES.ductility_strain == 0.004  # Eq. 7E.3, by Eq. 7E.5
    assert not RULES.infills_alone_are_limited  # 7.10.4 limits the storeys whatever else is done
    assert RULES.plaster_has_aspects  # the heading of Table 7.5


@pytest.mark.parametrize(
    ("strain", "limits"),
    [(0.012, (0.0035, 0.009, 0.012)), (0.03, (0.0035, 0.0135, 0.018))],  # 7E.3(b), under the caps of Eq. 7.8 to 7.10
)
def test_strain_limits_of_a_wrapped_column(strain, limits):
    assert RULES.wrapped_limits(strain) == pytest.approx(limits)


def test_a_less_effective_shape_needs_more_pressure_on_a_lap():
    assert RULES.lap_pressure(Lap(0.5, 0.03, shape_factor=0.4, tie_ratio=0.002, pressure=1200)) == pytest.approx(3000)


@pytest.mark.parametrize(("side", "spacing"), [(0.27, 0.09), (0.45, 0.10)])
def test_tie_spacing_of_3_3_4_1(side, spacing):
    assert RULES.tie_spacing(side, 0.014) == pytest.approx(spacing)


@pytest.mark.parametrize(
    ("drift", "zone"),
    [(0.0015, Zone.LIMITED), (0.0016, Zone.SIGNIFICANT), (0.0035, Zone.SIGNIFICANT), (0.0036, Zone.COLLAPSE)],
)
def test_drifts_of_table_7_5(drift, zone):
    assert RULES.infill_zone(drift) is zone
