"""What is this code's own in strengthening (15.10, annexes 15B and 15C)."""

from collections.abc import Mapping
from types import MappingProxyType

from regulation.new_members import NewMemberRules
from regulation.retrofit import Lap, RetrofitRules, RetrofitTopic
from regulation.tbdy2018.infills import DRIFT_LIMITS
from regulation.tbdy2018.working import strengthened_working
from regulation.units import MM, MPA


def lap_pressure(lap: Lap) -> float:
    """The pressure in kPa that a lap needs (Eq. 15B.11). Its factor b_w/(2·r_c) is restored from a damaged text."""
    return lap.width / (2 * lap.corner_radius) * lap.pressure


def tie_spacing(least_side: float, bar_diameter: float) -> float:
    """The widest spacing of the ties at a column's end (7.3.4.1a). All are in m."""
    return min(least_side / 3, 150 * MM, 6 * bar_diameter)


NEW_MEMBERS = NewMemberRules(
    clauses=MappingProxyType(
        {
            "column size": "15.9.2; 7.3.1.1",
            "column bars": "15.9.2; 7.3.2.1",
            "column ties": "15.9.2; 7.7.4",
            "beam size": "15.9.2; 7.4.1.1",
            "column laps": "15.9.2; 7.3.3",
            "beam anchorage": "15.9.2; 7.4.3.1",
            "middle ties": "15.9.2; 7.4.4; TS 500",
            "beam bars": "15.9.2; 7.4.2",
            "beam ties": "15.9.2; 7.8.4",
            "wall size": "15.9.2; 7.6.1.2",
            "wall web": "15.9.2; 7.6.3.1",
            "wall ends": "15.9.2; 7.6.2",
            "end bars": "15.9.2; 7.6.5.1",
            "end ties": "15.9.2; 7.6.5.2",
        }
    ),
    column_side=300,
    column_diameter=350,
    column_area=0,
    four_bar_diameter=14,
    beam_tie=8,
    beam_tie_shares=(4, 8),
    wall_aspect=6,
    wall_thickness=250,
    wall_shares=(16, 16, 30),
    end_tie_spacing=(150, 3, 6),
)

_CLAUSES: Mapping[RetrofitTopic, str] = MappingProxyType(
    {
        "new concrete": "15.9.2; 7.2.5.1",
        "new steel": "15.9.2; 7.2.5.3",
        "columns": "15.10.1",
        "jacket": "15.10.1.1",
        "steel jacket": "15.10.1.2",
        "wrap": "15.10.1.3",
        "enlargement": "15.10.2",
        "enlargement ties": "15.10.2; 7.3.4.1",
        "stirrups": "15.10.3.1",
        "beam wrap": "15.10.3.2",
        "shear": "15B.1",
        "axial": "15B.2",
        "ductility": "15B.3",
        "strength gain": "Eq. 15B.5",
        "lap": "15B.4",
        "infills": "15.10.4",
        "plaster": "15C.2",
        "diagonals": "15C.3.1",
        "infill drift": "15.7.3; Table 15.2",
        "wall": "15.10.5.1",
        "wall beside": "15.10.5.2",
        "frame": "15.10.6",
        "gravity": "5.2.2.2",
    }
)
RULES = RetrofitRules(
    clauses=_CLAUSES,
    least_concrete=25 * MPA,
    wrap_aspect=2.5,
    ductility_strain=0.01,
    wrapped_caps=(0.0025, 0.75 * 0.018, 0.018),  # Eq. 5.8a, 5.7a, 5.4a
    lap_pressure=lap_pressure,
    tie_spacing=tie_spacing,
    infill_drifts=DRIFT_LIMITS,
    infills_alone_are_limited=True,
    plaster_has_aspects=False,
    new_members=NEW_MEMBERS,
    working=strengthened_working(_CLAUSES),
)
