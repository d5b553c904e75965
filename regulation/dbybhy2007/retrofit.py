"""What is this code's own in strengthening (7.10, annexes 7E and 7F)."""

import math
from collections.abc import Mapping
from types import MappingProxyType

from regulation.dbybhy2007.infills import DRIFT_LIMITS
from regulation.dbybhy2007.working import strengthened_working
from regulation.new_members import NewMemberRules
from regulation.retrofit import STRENGTH_STRAIN, Lap, RetrofitRules, RetrofitTopic
from regulation.units import MM, MPA


def lap_pressure(lap: Lap) -> float:
    """The pressure f_k/κ_a in kPa that a lap needs (Eq. 7E.8, which is restored from the words around it)."""
    return lap.pressure / lap.shape_factor


def tie_spacing(least_side: float, bar_diameter: float) -> float:
    """The widest spacing of the ties at a column's end (3.3.4.1a). All are in m."""
    return min(least_side / 3, 100 * MM)


NEW_MEMBERS = NewMemberRules(
    clauses=MappingProxyType(
        {
            "column size": "7.9.2; 3.3.1.1",
            "column bars": "7.9.2; 3.3.2.1",
            "column ties": "7.9.2; 3.7.4",
            "beam size": "7.9.2; 3.4.1.1",
            "column laps": "7.9.2; 3.3.3",
            "beam anchorage": "7.9.2; 3.4.3.1",
            "middle ties": "7.9.2; 3.4.4; TS 500",
            "beam bars": "7.9.2; 3.4.2",
            "beam ties": "7.9.2; 3.8.4",
            "wall size": "7.9.2; 3.6.1.1",
            "wall web": "7.9.2; 3.6.3.1",
            "wall ends": "7.9.2; 3.6.2",
            "end bars": "7.9.2; 3.6.5.1",
            "end ties": "7.9.2; 3.6.5.2",
        }
    ),
    column_side=250,
    column_diameter=300,
    column_area=75_000,
    four_bar_diameter=16,
    beam_tie=0,
    beam_tie_shares=(3, 10),
    wall_aspect=7,
    wall_thickness=200,
    wall_shares=(20, 15, math.inf),
    end_tie_spacing=(100, 2, math.inf),
)

_CLAUSES: Mapping[RetrofitTopic, str] = MappingProxyType(
    {
        "new concrete": "7.9.2; 3.2.5.1",
        "new steel": "7.9.2; 3.2.5.3",
        "columns": "7.10.1",
        "jacket": "7.10.1.1",
        "steel jacket": "7.10.1.2",
        "wrap": "7.10.1.3",
        "enlargement": "7.10.2",
        "enlargement ties": "7.10.2; 3.3.4.1",
        "stirrups": "7.10.3.1",
        "beam wrap": "7.10.3.2",
        "shear": "7E.1",
        "axial": "7E.2",
        "ductility": "7E.3",
        "strength gain": "Eq. 7E.4",
        "lap": "7E.4",
        "infills": "7.10.4",
        "plaster": "7F.2",
        "diagonals": "7F.3",
        "infill drift": "7.6.10; Table 7.5",
        "wall": "7.10.5.1",
        "wall beside": "7.10.5.2",
        "frame": "7.10.6",
        "gravity": "5.2.2.2 of TBDY 2018",  # this code is silent
    }
)
RULES = RetrofitRules(
    clauses=_CLAUSES,
    least_concrete=20 * MPA,
    wrap_aspect=2.0,
    ductility_strain=STRENGTH_STRAIN,
    wrapped_caps=(0.0035, 0.0135, 0.018),  # Eq. 7.8 to 7.10
    lap_pressure=lap_pressure,
    tie_spacing=tie_spacing,
    infill_drifts=DRIFT_LIMITS,
    infills_alone_are_limited=False,
    plaster_has_aspects=True,  # Table 7.5 holds for no others
    new_members=NEW_MEMBERS,
    working=strengthened_working(_CLAUSES),
)
