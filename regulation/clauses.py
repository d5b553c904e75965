"""The clause that a result cites for each topic."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Clauses:
    """Citations, such as "15.5.2.2; Eq. 7.10". One that is empty is of a rule that the code does not have."""

    targets: str
    multimode_elastic: str
    gravity: str
    demand: str
    collapse: str
    rotation: str
    strain: str
    beam_shear: str
    column_shear: str
    wall_shear: str
    axial: str
    joint: str
    infill: str
    infill_drift: str
    cores: str
    bars: str
    both_ends: str
    secondary_beams: str
    second_order: str
    stability: str
    diaphragm: str
    directions: str
    basement: str
    squat_wall: str = ""
    infill_strength: str = ""
    vertical_earthquake: str = ""
