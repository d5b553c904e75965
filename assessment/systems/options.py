"""What the options and the defaults of a result mean, as its report says it."""

from regulation.messages import Message

FRAME_OPTIONS = {
    "self_weight": Message("The members' own weight counts, at 25 kN/m³"),
    "rigid_joints": Message("Joints are rigid"),
    "flanges": Message("The slab's concrete works with the beams; its bars do not"),
    "p_delta": Message("Second-order effects count"),
    "vertical_earthquake": Message("0.3·(2/3)·SDS·G is added to the gravity loads"),
    "stiffness": Message("Effective stiffness: from the code's factors, or from the yield rotation"),
    "both_ends_zone": Message("The zone from which a member counts as damaged at both ends"),
    "concrete_shear": Message("The concrete's share of shear in the end zones"),
    "check_joints": Message("Beam-column joints are checked in shear"),
    "strong_foundation": Message(
        "In the linear methods, a column's foot on the foundation counts as meeting the strong-column rule"
    ),
    "lap_factor": Message("The lap that is needed, in development lengths"),
    "steps": Message("Steps of a push"),
    "time_limit": Message("Time limit of one analysis (s)"),
    "knowledge_factor": Message("Knowledge factor"),
    "live_load_share": Message("Share of the live load in the mass, n"),
    "orthogonal_share": Message("Share of the earthquake at right angles"),
    "fc_MPa": Message("Existing strength of the concrete (MPa)"),
    "fy_MPa": Message("Yield strength of the bars (MPa)"),
    "fu_MPa": Message("Ultimate strength of the bars (MPa)"),
    "ribbed": Message("The bars are ribbed"),
    "fyw_MPa": Message("Yield strength of the ties (MPa)"),
    "realisation_columns": Message("Realisation ratio of the columns"),
    "realisation_walls": Message("Realisation ratio of the walls"),
    "realisation_beams": Message("Realisation ratio of the beams"),
}
STEEL_OPTIONS = FRAME_OPTIONS | {
    "self_weight": Message("Own weight counts: steel at 77 and slabs at 25 kN/m³"),
}
MASONRY_OPTIONS = FRAME_OPTIONS | {
    "self_weight": Message("The walls' and slabs' own weight counts"),
    "vertical_earthquake": Message("0.3·(2/3)·SDS·G is taken off the loads for shear, and added for crushing"),
    "masonry_reduction": Message("The reading of the load reduction"),
    "masonry_sliding": Message("The length that resists sliding"),
    "masonry_targets": Message("The targets of important buildings"),
    "D": Message("The factor on the reduced shears"),
}
