"""What results cite of DBYBHY 2007."""

from regulation.clauses import Clauses

CLAUSES = Clauses(
    targets="Table 7.7",
    multimode_elastic="7D.5.2",
    gravity="7.6.3(b)",
    demand="7.6.5.6; annex 7C",
    collapse="7.7.5",
    rotation="7.6.8",
    strain="7.6.8; Eq. 7.8 to 7.10",
    beam_shear="7.6.11.1; TS 500",
    column_shear="7.6.11.1; TS 500",
    wall_shear="7.6.11.1; TS 500",
    squat_wall="7.6.4.1",
    axial="7.4.11",
    joint="7.6.11.2; Eq. 3.11 to 3.13",
    infill="7F.2.1",
    infill_drift="Table 7.5",
    cores="7.2.4.3, 7.2.5.3, 7.2.6.3",
    bars="7.2.4.2",
    both_ends="7.7.3(c)",
    secondary_beams="7.7",
    second_order="2.10.2",
    stability="2.10.2",
    diaphragm="7.4.6",
    directions="7.4.4",
    basement="2.7.2.4",
)
