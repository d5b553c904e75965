"""What results cite of TBDY 2018."""

from regulation.clauses import Clauses

CLAUSES = Clauses(
    targets="Table 3.4",
    multimode_elastic="5.6.6.1",
    gravity="5.2.2.2",
    demand="5B.3",
    collapse="15.8.6",
    rotation="Eq. 5.6, 5.7b, 5.8b; 15.7.1",
    strain="Eq. 5.4, 5.5, 5.7a, 5.8a; 15.7.1",
    beam_shear="15.5.2.2; Eq. 7.10; TS 500",
    column_shear="15.5.2.2; Eq. 7.7; TS 500",
    wall_shear="15.5.2.2; Eq. 7.17, 7.18",
    axial="15.4.9",
    joint="15.5.2.5; Eq. 7.11 to 7.13",
    infill="15C.2.1",
    infill_drift="Table 15.2",
    cores="15.2.4.3, 15.2.5.3",
    bars="15.2.4.2",
    both_ends="15.8.4(c)",
    infill_strength="Eq. 15C.4",
    secondary_beams="15.8",
    second_order="5.4.1.4",
    stability="4.9.2",
    vertical_earthquake="Eq. 5.1",
    diaphragm="15.4.6",
    directions="15.4.4, 5.4.1.1",
    basement="3.3.1.1",
)
