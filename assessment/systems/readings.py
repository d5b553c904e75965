"""The readings of docs/assumptions.md that hold under any code, and which of them each system has."""

from assessment.findings.assessment import Assessment
from model_builders.frame.frame import Frame
from regulation.messages import Message
from regulation.readings import Fact, Reading

_FLOORS = (
    Reading(
        Message(
            "Floors are rigid in their plane, with each storey's mass at their centre of mass and no accidental "
            "eccentricity. The foundation is fixed; it and the soil are not checked. The importance factor is 1."
        ),
        unless=Fact.FLEXIBLE_ROOF,
    ),
    Reading(
        Message("This is a plane frame. It is held out of its plane, and assessed along X alone."),
        when=(Fact.PLANE_FRAME,),
    ),
)
_RIGID_JOINTS = Reading(
    Message(
        "Columns and walls that touch at a floor are one rigid body there. Flat slabs load their columns but give no "
        "frame action, and punching is not checked. A column with a given clear height has that free length in both "
        "directions."
    )
)
_PARTS = (
    Reading(
        Message(
            "A beam runs from support to support, however it was typed. Beams and columns that rest on it, and "
            "changes of its section, do not end it."
        ),
        when=(Fact.BEAM,),
    ),
    Reading(
        Message(
            "A floor holds only the columns and walls that its slabs and beams touch. One that passes a level "
            "untouched and unchanged is one member, listed under the highest storey that it is in."
        ),
        when=(Fact.UNHELD_COLUMN,),
    ),
    Reading(
        Message(
            "A beam at part height has no flange and is no part of a floor; its mass counts at the floor above. It "
            "cuts the columns that it meets into pieces, and each piece is checked at both ends."
        ),
        when=(Fact.LANDING,),
    ),
    Reading(
        Message(
            "Stairs are a load with no stiffness, and are not checked: the bracing action of their flights is left "
            "out. They load the nearest beam or wall along their span, count as mass at the floor above, and leave an "
            "opening in its slab."
        ),
        when=(Fact.STAIRS,),
    ),
    Reading(
        Message(
            "A pitched roof is a load with no stiffness, and is not checked. Its dead load is on the slope and its "
            "snow on the plan; both act at the level of the floor that it stands on."
        ),
        when=(Fact.PITCHED_ROOF,),
    ),
    Reading(
        Message(
            "Each part of a one-way slab loads the nearest support along its span. Beams that run along the span take "
            "none of it, unless that line meets no support."
        ),
        when=(Fact.ONE_WAY_SLAB,),
    ),
    Reading(
        Message(
            "A ribbed slab weighs its topping, ribs and filler. Its ribs make no frame and are not checked, and only "
            "its topping counts in a beam's flange."
        ),
        when=(Fact.RIBBED_SLAB,),
    ),
    Reading(
        Message(
            "A concrete wall that stops short of the floor is rigid in its plane, has no stiffness across it, and is "
            "not checked. It holds the columns along it at its top, which makes them short in that plane. The weight "
            "of one on the foundation goes straight to the ground."
        ),
        when=(Fact.LOW_WALL,),
    ),
    Reading(
        Message(
            "The strut of an infill with a window or door has the solid share of the panel's length in stiffness and "
            "strength. A panel of part height, or one open from column to column, makes no strut. Where an opening "
            "comes within 0.3 m of a column, masonry at least 0.3 m deep under or over it holds that column rigidly "
            "in the panel's plane, and makes it short."
        ),
        when=(Fact.INFILL_OPENING,),
    ),
    Reading(
        Message(
            "A slab, stair or load with a use of its own has that use's share n of its live load, in the mass and in "
            "the gravity loads that act with the earthquake. The class and the targets are those of the building's "
            "use."
        ),
        when=(Fact.MIXED_USES,),
    ),
)
_CAPACITIES = (
    Reading(
        Message(
            "Brittle members count in the collapse zone, so the level is that of the building as it stands. The level "
            "with them strengthened is given beside it."
        )
    ),
    Reading(
        Message(
            "The knowledge factor multiplies force and deformation capacities once, at the check. The model keeps the "
            "existing strengths, with no material factors."
        )
    ),
)
_CONCRETE_SHEAR = Reading(
    Message(
        "Shear strength and the concrete's modulus follow TS 500, with fctm = 0.35·√fcm. The ties in the middle of a "
        "member are checked too. A circular column has bw = D and d = 0.8·D."
    )
)
_JOINT_SHEAR = Reading(
    Message(
        "A joint's shear comes from the yield force of the beams' bars, whatever the earthquake level, less the "
        "smaller capacity shear of the columns above and below. A joint that a wall touches is checked only across "
        "that wall."
    )
)
_CONCRETE_BENDING = (
    Reading(
        Message(
            "A short lap or anchorage lowers the bars' yield stress in proportion. Corrosion and the realisation "
            "ratios cut bars and ties alike."
        )
    ),
    Reading(
        Message(
            "The first damage limit is checked at the section's edge, and the other two at the edge of the core. The "
            "web of a wall is unconfined."
        )
    ),
)
_STOREY_SHARES = Reading(
    Message(
        "The shares in the storey checks count the beams within 67.5° of the earthquake, but not secondary beams, "
        "cantilevers or beams that rest only on beams. A beam that carries a column or wall counts in every "
        "direction. Where none may be in a zone, that holds for every primary beam. The both-ends rule takes the "
        "rotations in the earthquake's plane. The shares of shear leave out infills that are not strengthened."
    )
)
_INFILLS = Reading(
    Message(
        "Infills are struts in compression. They add no weight of their own and no local shear to the columns, and "
        "keep their strength at any drift. A building with plain ones is assessed without them too, and the worse "
        "level governs."
    ),
    when=(Fact.INFILL,),
)
_CONCRETE_HINGES = Reading(
    Message(
        "Columns and walls have a fibre hinge at each end. Beams have hinges at their faces and in the span. Hinges "
        "harden slightly and lose no strength, nor do members that fail in shear: the checks find both."
    ),
    when=(Fact.HINGE_MODEL,),
)
_ANALYSIS = (
    Reading(
        Message(
            "An analysis that stops short of the demand gives collapse if its last sound step already shows it, or if "
            "the lateral strength is gone. Otherwise it gives no verdict."
        ),
        when=(Fact.NONLINEAR,),
    ),
    Reading(
        Message(
            "The peaks of a member's forces and deformations do not come at one instant, so it is checked for every "
            "pairing of them that could govern."
        ),
        when=(Fact.TIME_HISTORY,),
    ),
    Reading(
        Message(
            "The earthquake loads are not reduced (Ra = 1). A member's shear demand is the lesser of the elastic "
            "shear and that at its bending capacity. A beam that cannot hold its static moment under gravity is in "
            "the collapse zone."
        ),
        when=(Fact.ELASTIC,),
    ),
    Reading(
        Message(
            "Of irregularity A2, only the area of the openings is measured; A3 is judged by the re-entrant corners of "
            "the slab."
        )
    ),
)
_PINNED_BEAMS = Reading(
    Message(
        "Pinned beams only load the columns, which are cantilevers on fixed feet. Each connection along the "
        "earthquake takes its column's whole shear. One that fails is brittle, and one whose capacity is not given "
        "leaves the level undetermined."
    )
)
_PRECAST_CORES = Reading(
    Message(
        "With comprehensive knowledge the concrete has the lesser of the mean of the cores and the strength on the "
        "drawings."
    ),
    when=(Fact.CORES,),
)
_STEEL = (
    Reading(
        Message(
            "Steel members have their whole stiffness and their existing strength, with hinges that harden slightly. "
            "The exceptions of 15.8.3 to 15.8.5 do not apply. A beam's end takes the lesser of Tables 5C.1 and 5C.3, "
            "with d in inches."
        )
    ),
    Reading(
        Message(
            "A member outside Table 9.3, a beam outside Eq. 9.3, a column with P/Pc over 0.5, and a braced bay's beam "
            "with P/Pc of 0.2 or more may not yield. They are checked by strength, with K = 1 and Cb = 1, and are "
            "brittle past it."
        )
    ),
    Reading(
        Message(
            "A column is classed by its section alone (5C.1). One that would buckle sideways before it reaches Mp, "
            "with the Cb of its moments, is brittle past that strength. Girts hold only its weak axis and its twist."
        )
    ),
)
_BRACES = Reading(
    Message(
        "Braces are pinned between the joints' centres. They buckle at 1.14·Pc and fall to 30 % of that; their limits "
        "use Pc = Fcr·A, on a straight line between stocky and slender."
    ),
    when=(Fact.BRACE,),
)
_MASONRY = (
    Reading(
        Message(
            "Each storey's weight is at the floor on top of it, with no accidental eccentricity, and the importance "
            "factor is 1. Walls under 190 mm are partitions, and only weigh. Slabs load the nearest other wall, and "
            "the load over an opening is split at its middle. Overturning does not change a pier's vertical load. The "
            "foundation is not checked."
        )
    ),
    Reading(
        Message(
            "A pier fails if its shear exceeds its strength, or if it is crushed. One crushed pier is a collapse, "
            "even if it is too short or thin to resist shear. Strengths take the knowledge factor, and no material "
            "factor. A share exactly at its limit is a collapse."
        )
    ),
)


def concrete_readings(result: Assessment) -> list[Message]:
    """The readings that bear on the result of a concrete building."""
    return _bearing_on(
        _facts_of(result),
        *_FLOORS,
        _RIGID_JOINTS,
        *_PARTS,
        *_CAPACITIES,
        _CONCRETE_SHEAR,
        _JOINT_SHEAR,
        *_CONCRETE_BENDING,
        _STOREY_SHARES,
        *result.frame.edition.readings.concrete,
        _INFILLS,
        _CONCRETE_HINGES,
        *_ANALYSIS,
        _BRACES,
    )


def precast_readings(result: Assessment) -> list[Message]:
    """The readings that bear on the result of a precast hall."""
    of_code = result.frame.edition.readings
    return _bearing_on(
        _facts_of(result) | {Fact.PRECAST},
        *_FLOORS,
        *_PARTS,
        *_CAPACITIES,
        _CONCRETE_SHEAR,
        *_CONCRETE_BENDING,
        *of_code.concrete,
        _INFILLS,
        _CONCRETE_HINGES,
        *_ANALYSIS,
        _PINNED_BEAMS,
        *of_code.precast,
        _PRECAST_CORES,
        _BRACES,
    )


def steel_readings(result: Assessment) -> list[Message]:
    """The readings that bear on the result of a steel building."""
    return _bearing_on(
        _facts_of(result),
        *_FLOORS,
        _RIGID_JOINTS,
        *_PARTS,
        *_CAPACITIES,
        _STOREY_SHARES,
        _INFILLS,
        *_ANALYSIS,
        *_STEEL,
        _BRACES,
    )


def masonry_readings(result: Assessment) -> list[Message]:
    """The readings that bear on the result of a masonry building."""
    return _bearing_on(set(), *_MASONRY, *result.structure.edition.readings.masonry)


def _bearing_on(facts: set[Fact], *readings: Reading) -> list[Message]:
    return [reading.text for reading in readings if reading.bears_on(facts)]


def _facts_of(result: Assessment) -> set[Fact]:
    """What is true of a frame and of its analysis."""
    frame, building = result.frame, result.building
    kinds = {member.kind for member in frame.parts}
    plans = [floor.plan for floor in frame.floors]
    slabs = [slab.entry for plan in plans for slab in plan.slabs]
    holds = {
        Fact.ELASTIC: result.model == "elastic",
        Fact.NONLINEAR: result.model != "elastic",
        Fact.HINGE_MODEL: result.model == "hinge",
        Fact.TIME_HISTORY: result.method == "history",
        Fact.PLANE_FRAME: len(frame.axes) == 1,
        Fact.FLEXIBLE_ROOF: building.roof == "flexible",
        Fact.CORES: bool(building.materials and building.materials.concrete.cores),
        Fact.MIXED_USES: any(use != building.use for _, use in building.part_uses),
        Fact.BEAM: "beam" in kinds,
        Fact.WALL: "wall" in kinds,
        Fact.BRACE: "brace" in kinds,
        Fact.INFILL: bool(frame.infills),
        Fact.INFILL_OPENING: any(infill.openings for infill in frame.infills),
        Fact.LANDING: any(beam.entry.level for plan in plans for beam in plan.beams),
        Fact.LOW_WALL: bool(frame.low_walls),
        Fact.STAIRS: any(plan.stairs for plan in plans),
        Fact.PITCHED_ROOF: any(plan.roofs for plan in plans),
        Fact.ONE_WAY_SLAB: any(slab.span for slab in slabs),
        Fact.RIBBED_SLAB: any(slab.ribs for slab in slabs),
        Fact.UNHELD_COLUMN: _has_unheld_column(frame),
    }
    return {fact for fact, is_true in holds.items() if is_true}


def _has_unheld_column(frame: Frame) -> bool:
    """Whether a column or wall passes a floor, or ends at one, without being held by it."""
    heads = ((member, frame.joints[member.joints[1]]) for member in frame.members if not member.is_beam)
    return any(
        member.floors_passed or (not head.is_held and head.position[2] >= frame.floors[member.storey].level)
        for member, head in heads
    )
