"""From a Building to a Frame of the members that stand on site, a storey at a time."""

import itertools
from collections import Counter
from dataclasses import replace
from typing import TypeVar

import numpy as np

from model_builders.description.building import Description
from model_builders.description.faults import Fault, Key
from model_builders.description.grid import Crossings
from model_builders.description.placement import place_storeys
from model_builders.description.plans import StoreyPlan
from model_builders.frame.beams import in_storey
from model_builders.frame.braces import in_braced_bay, profile_faults, storey_braces
from model_builders.frame.cuts import Cut, Hold, with_holds
from model_builders.frame.frame import Brace, Floor, Frame, Infill, Joint, LowWall, Member, Segment, Sill, factored
from model_builders.frame.gravity_bars import has_assumed_bars, with_gravity_bars
from model_builders.frame.layout import Layout, LayoutMaker
from model_builders.frame.low_walls import low_walls
from model_builders.frame.panels import PanelMaker
from model_builders.frame.physical_plans import with_bays, without_empty_levels
from model_builders.frame.retrofit_faults import retrofit_faults
from model_builders.frame.shafts import Shaft, ShaftMaker
from model_builders.frame.stacks import with_lengths, with_whole_columns
from model_builders.frame.verticals import VerticalMaker
from model_builders.frame.weighing import Weighing
from model_builders.sections.cores import CAST_IN_PLACE, CoreRules
from regulation import Edition
from regulation.messages import Message
from regulation.units import GRAVITY, Array

M = TypeVar("M", bound=Member)
_TOKEN_MASS = 1e-3  # t, on each floor of a specimen that has none, to give its push a pattern


def resolve_frame(building: Description, edition: Edition, cores: CoreRules = CAST_IN_PLACE) -> Frame:
    """The structure that a building describes. Raises `InputError` with all that cannot stand."""
    weighing = Weighing.of(building, edition)
    frame = _FrameMaker(building, edition, cores, weighing).frame()
    if not has_assumed_bars(frame):
        return frame
    # Bars are designed for the whole live load, whatever share of it is counted as mass.
    loaded = frame
    if weighing.live_scales:
        loaded = _FrameMaker(building, edition, cores, replace(weighing, live_scales={})).frame()
    return with_gravity_bars(frame, loaded)


class _FrameMaker:
    def __init__(self, building: Description, edition: Edition, cores: CoreRules, weighing: Weighing) -> None:
        self.building = building
        self.edition = edition
        self.cores = cores
        self.crossings = Crossings(building.grid)
        self.plans = without_empty_levels(place_storeys(building))
        # One value for each floor: OpenSees drops from a diaphragm any node that is off by a rounding step.
        self.levels = [0.0, *(round(level, 6) for level in itertools.accumulate(plan.height for plan in self.plans))]
        self.faults: list[Fault] = []
        self.joints: list[Joint] = []
        self.joint_loads: list[Array] = []
        self.members: list[Member] = []
        self.infills: list[Infill] = []
        self.braces: list[Brace] = []
        self.sills: list[Sill] = []
        self.low_walls: list[LowWall] = []
        self.floors: list[Floor] = []
        self.layout_maker = LayoutMaker(building, edition, cores, self.crossings, weighing, self.faults)
        self.layouts: dict[tuple[object, ...], Layout] = {}
        self.anchors: dict[int, int] = {}  # by level
        self.passing: dict[int, Array] = {}  # by joint: the load moments of a column that has yet to meet a floor
        self.unsupported: dict[Key, Fault] = {}  # once for an entry

    def frame(self) -> Frame:
        self.faults += profile_faults(self.building)
        self._refuse_faults()
        maker = ShaftMaker(self.building, self.edition, self.cores, self.crossings, self.faults)
        shafts = [maker.storey(plan) for plan in self.plans]
        for plan in self.plans:
            if not plan.columns and all(wall.entry.height for wall in plan.walls):
                message = Message(
                    "the floor of storey {storey} has no support; expected columns or walls", storey=plan.name
                )
                self.faults.append(Fault(plan.key, message))
        self._refuse_faults()
        feet = {shaft: self._add_joint(Joint(0, (*shaft.centre, 0.0), fixed=True)) for shaft in shafts[0]}
        for storey, (below, above) in enumerate(itertools.pairwise([*shafts, []])):
            feet = self._add_storey(storey, below, above, feet)
        self.faults += self.unsupported.values()
        if not any(floor.mass > 0 for floor in self.floors if not floor.held):
            self.floors = [replace(floor, mass=_TOKEN_MASS) for floor in self.floors]
        self._refuse_faults()
        frame = Frame(
            self.building,
            self.edition,
            self.cores,
            tuple(self.joints),
            np.array(self.joint_loads),
            tuple(replace(m, secondary=False) if in_braced_bay(m, self.braces) else m for m in self.members),
            tuple(self.infills),
            tuple(self.floors),
            self._sway_axes(),
            braces=tuple(_named_apart(self.braces)),
            sills=tuple(self.sills),
            low_walls=tuple(self.low_walls),
        )
        frame = with_lengths(with_whole_columns(replace(frame, members=tuple(_named_apart(list(frame.members))))))
        self.faults += retrofit_faults(frame, self.plans)
        self._refuse_faults()
        return frame

    def _refuse_faults(self) -> None:
        if self.faults:
            raise self.building.source.refuse(self.faults)

    def _sway_axes(self) -> tuple[int, ...]:
        """A single y line makes a plane frame, unless free coordinates have put columns off that line."""
        lines = {place[1] for plan in self.plans for m in plan.columns + plan.walls for place in (m.start, m.end)}
        return (0,) if len(self.building.grid.y) == 1 and len(lines) == 1 else (0, 1)

    def _add_joint(self, joint: Joint, loads: Array | None = None) -> int:
        self.joints.append(joint)
        self.joint_loads.append(np.zeros((3, 3)) if loads is None else loads)
        return len(self.joints) - 1

    def _layout(self, storey: int, below: list[Shaft], above: list[Shaft]) -> Layout:
        """Storeys that are alike hold the very same tuples of members."""
        plan = self.plans[storey]
        plastered = plan.infills if any(one.entry.plaster for one in plan.infills) else ()
        parts = [plan.beams, plan.slabs, plan.loads, plan.stairs, plan.roofs, plan.braces, plastered]
        shafts = [part for own in self.plans[storey : storey + 2] for part in (own.columns, own.walls)]
        on_ground = storey == 0 and any(wall.entry.height for wall in plan.walls)
        if (key := (plan.height, plan.basement, on_ground, *map(id, parts + shafts))) not in self.layouts:
            self.layouts[key] = self.layout_maker.layout(with_bays(plan, below), below, above, on_ground)
        return self.layouts[key]

    def _add_storey(
        self, storey: int, below: list[Shaft], above: list[Shaft], feet: dict[Shaft, int]
    ) -> dict[Shaft, int]:
        """Add a storey that stands on the joints `feet`; return those of the next."""
        layout = self._layout(storey, below, above)
        first = len(self.joints)
        plan = with_bays(self.plans[storey], below)
        levels = (self.levels[storey], self.levels[storey + 1])
        joint_of = dict(zip(below + above, layout.joints, strict=True))
        self._check_supports(storey, layout, {shaft: joint_of[shaft] for shaft in above})
        beams = [in_storey(beam, storey, plan.name, levels, first) for beam in layout.beams]
        self._add_joints(storey, layout, beams)
        ends = {shaft: (feet[shaft], first + joint_of[shaft]) for shaft in below}
        maker = VerticalMaker(self.building, self.edition, plan, storey, levels, ends, beams, self.faults)
        panels = PanelMaker(maker, self.crossings)
        self.infills += panels.infills()
        walls, holds = low_walls(self.building, plan, storey, below, self.faults)
        self.low_walls += walls
        for shaft, joints in zip(below, layout.landings, strict=True):
            landings = [maker.joint_extent(shaft, first + joint, layout.junctions.rises[joint]) for joint in joints]
            self._add_vertical(maker, shaft, landings, [one for one in holds + panels.holds if one.shaft is shaft])
        self.members += beams
        braces = storey_braces(maker, self.joints, self.crossings)
        self.braces += [brace for brace in braces if not all(self.joints[joint].fixed for joint in brace.joints)]
        self._add_floor(plan, levels[1], layout, ends, first)
        return {shaft: first + joint_of[shaft] for shaft in above}

    def _add_joints(self, storey: int, layout: Layout, beams: list[Member]) -> None:
        held = layout.parts.held
        rises = layout.junctions.rises
        first = len(self.joints)
        for index, (place, loads) in enumerate(zip(layout.junctions.positions, layout.loads.on_joints, strict=True)):
            level = round(self.levels[storey] + rises[index], 6) if index in rises else self.levels[storey + 1]
            headings = [beam.heading for beam in beams if index in rises and first + index in beam.joints]
            fixed, overhangs = index in layout.fixed, index in layout.overhanging
            joint = Joint(storey + 1, (*place, level), fixed, overhangs, on_floor=index in held, holds=tuple(headings))
            self._add_joint(joint, loads)
        ground = layout.loads.ground
        self.joint_loads[0] += ground - np.outer((0, *self.joints[0].position[:2]), ground[0])

    def _add_vertical(self, maker: VerticalMaker, shaft: Shaft, landings: list[Cut], holds: list[Hold]) -> None:
        """A column cast into a basement's wall is part of that wall, and `clear_height` overrides the sills."""
        if all(self.joints[joint].fixed for joint in maker.joints[shaft]) or shaft.clear_height:
            holds = []
        cuts = with_holds(landings, holds, maker.head(shaft).low)
        for cut in cuts:
            if cut.joint is None:
                position = (*shaft.centre, round(maker.levels[0] + cut.high, 6))
                cut.joint = self._add_joint(Joint(maker.storey + 1, position, fixed=False, on_floor=False))
            for hold in cut.holds:
                self._add_sill(maker, hold, cut.joint)
        pieces = maker.members(shaft, cuts)
        self.members += [piece for piece in pieces if not all(self.joints[joint].fixed for joint in piece.joints)]

    def _add_sill(self, maker: VerticalMaker, hold: Hold, index: int) -> None:
        """A level link, a metre long, from the joint to a point that moves with the floor that the wall is built on."""
        joint = self.joints[index]
        end = maker.joints[hold.shaft][hold.from_above]
        self.joints[index] = replace(joint, holds=(*joint.holds, hold.direction))
        x, y = hold.shaft.centre
        level = joint.position[2]
        along_x, along_y = hold.direction
        link = Segment((index, self._anchor(end)), (x, y, level), (x + along_x, y + along_y, level))
        self.sills.append(Sill(maker.storey, link, hold.by_infill, hold.from_above))

    def _anchor(self, index: int) -> int:
        """A joint that sways with the floor at this one, and does not tilt with it."""
        joint = self.joints[index]
        if joint.fixed or not joint.on_floor:
            return index
        if joint.level not in self.anchors:
            self.anchors[joint.level] = self._add_joint(Joint(joint.level, joint.position, fixed=False, anchor=True))
        return self.anchors[joint.level]

    def _add_floor(
        self, plan: StoreyPlan, level: float, layout: Layout, ends: dict[Shaft, tuple[int, int]], first: int
    ) -> None:
        """What a column carries past a floor is the mass of the next floor that holds it."""
        moments = layout.loads.moments
        passing = {first + joint: own for joint, own in layout.loads.passing.items()}
        for foot, head in ends.values():
            carried = self.passing.pop(foot, 0.0)
            if head in passing:
                passing[head] = passing[head] + carried
            else:
                moments = moments + carried
        for carried in self.passing.values():
            moments = moments + carried
        self.passing = passing
        mass, *first_moments, polar = factored(moments, self.edition.loads.mass_factors(self.building.use)) / GRAVITY
        positions = [layout.junctions.positions[joint] for joint in layout.parts.held]
        centre = np.array(first_moments) / mass if mass > 0 else np.mean(positions, axis=0)
        names = {head - first: shaft.name for shaft, (_, head) in ends.items()}
        self.floors.append(
            Floor(
                plan.name,
                level,
                plan.height,
                plan.basement,
                moments,
                centre=(float(centre[0]), float(centre[1])),
                mass=float(mass),
                rotational_mass=max(0.0, float(polar - mass * centre @ centre)),
                slab=layout.slab,
                outline=layout.outline,
                parts=tuple(tuple(names[j] for j in sorted(part) if j in names) for part in layout.parts.parts),
                plan=plan,
            )
        )

    def _check_supports(self, storey: int, layout: Layout, feet: dict[Shaft, int]) -> None:
        """Everything must lead down: what only hangs from the storey above is a slip far more often than a hanger."""
        loose: list[tuple[Key, str, str, int]] = []
        for run in layout.junctions.runs:
            if run.stops[0].joint in layout.floating:
                name = "-".join(map(self.crossings.name, (run.placed.start, run.placed.end)))
                loose.append((run.placed.key, "beam", name, storey))
        for shaft, joint in feet.items():
            if joint in layout.floating:
                loose.append((shaft.key, "wall" if shaft.legs else "column", shaft.name, storey + 1))
        for key, kind, name, index in loose:
            message = Message(
                "{kind:word} {name} of storey {storey} has no support; expected a column, wall or beam that "
                "leads down to the foundation",
                kind=kind,
                name=name,
                storey=self.plans[index].name,
            )
            self.unsupported.setdefault(key, Fault(key, message))


def _named_apart(members: list[M]) -> list[M]:
    """Number the members of a storey that share a name, as when one named entry places several."""
    totals = Counter((member.storey, member.name) for member in members if member.piece == 0)
    seen = Counter[tuple[int, str]]()
    named = []
    for member in members:
        label = member.storey, member.name
        if member.piece == 0:
            seen[label] += 1
        named.append(replace(member, name=f"{member.name} #{seen[label]}") if totals[label] > 1 else member)
    return named
