"""From a Frame to a Model: nodes, rigid floors, elements, P-Δ and gravity loads."""

from collections.abc import Sequence

import numpy as np

from model_builders.description.faults import refusal, suggestion
from model_builders.frame.frame import XYZ, Frame, Member, Segment, factored
from model_builders.frame.freedoms import local_z
from model_builders.frame.second_order import BASE, leanings
from model_builders.frame.stiffness import Stiffness, segment_stiffness
from model_builders.opensees.cyclic import CyclicHingeMembers
from model_builders.opensees.elastic import ElasticMembers, Point
from model_builders.opensees.explicit_concrete import equal_steps
from model_builders.opensees.fibre import FibreMembers
from model_builders.opensees.hinge import HingeMembers
from model_builders.opensees.indexing import Element, beam_points, column_ends
from model_builders.opensees.model import GRAVITY_PATTERN, Call, Model
from model_builders.opensees.readout import Braces, Readout
from model_builders.opensees.script import Script
from model_builders.opensees.steel import SteelMembers
from regulation.messages import Message
from regulation.terms import LoadFactors

MemberModel = type[ElasticMembers]
MEMBER_MODELS: dict[str, MemberModel] = {"hinge": HingeMembers, "fiber": FibreMembers}
CYCLIC_MODELS: dict[str, MemberModel] = {"hinge": CyclicHingeMembers, "fiber": FibreMembers}
_OUT_OF_FLOOR = (0, 0, 1, 1, 1, 0)
_OUT_OF_PLANE = (0, 1, 0, 1, 0, 1)
_IN_FLOOR = (0, 1, 5)
_SILL_STIFFNESS = 1e8  # kN/m: a hundred times that of the stiffest short column


def check_model_name(model: str) -> None:
    """Raise `InputError` unless this is the name of a member model, such as `hinge`."""
    if model not in MEMBER_MODELS:
        raise refusal(
            "model",
            Message("{given!r} is unknown; {suggestion}", given=model, suggestion=suggestion(model, MEMBER_MODELS)),
        )


def build_model(
    frame: Frame,
    members: MemberModel,
    stiffness: Sequence[Stiffness],
    gravity: LoadFactors,
    p_delta: bool = True,
    sway: int | None = None,
) -> Model:
    """The model of a frame under these gravity loads. With `p_delta` the building's own setting decides.

    `sway` is the plan axis that it will be pushed along, if it is only one.
    """
    builder = _Builder(frame, members, sway)
    elements = builder.add_members(stiffness)
    struts, braces = builder.add_infills(), builder.add_braces()
    sills = builder.add_sills()
    links = builder.add_leanings(gravity, stiffness) if p_delta else []
    # A sill that hangs from the floor above carries shear past the head of its column.
    links += [
        (one.storey - frame.basements, tag) for one, tag in zip(frame.sills, sills, strict=True) if one.from_above
    ]
    floor_nodes = builder.tie_floors()
    first_element = np.searchsorted([element.member for element in elements], np.arange(len(frame.members)))
    readout = Readout(
        lengths=np.array([element.segment.length for element in elements]),
        first_element=first_element,
        verticals=np.flatnonzero([not member.is_beam for member in frame.members]),
        plan_axes=frame.plan_axes,
        under_floors=tuple(np.array(own, dtype=np.intp) for own in frame.under_floors[frame.basements :]),
        beams=beam_points(frame, elements, gravity),
        ends=column_ends(frame, elements, bool(members.strain_kinds)),
        floor_nodes=floor_nodes,
        struts=struts,
        strut_storeys=np.array([infill.storey - frame.basements for infill in frame.infills], dtype=int),
        braces=braces,
        sills=sills,
        links=tuple((storey, tag) for storey, tag in links if storey >= 0),
    )
    supports = tuple(index + 1 for index, joint in enumerate(frame.joints) if joint.fixed)
    squash_load = sum(frame.members[index].sections[1].squash_load for index in frame.under_floors[frame.basements])
    loads = _gravity_calls(frame, elements, gravity)
    return Model(
        tuple(builder.script.calls),
        loads,
        readout,
        len(frame.joints),
        supports,
        frame.load(gravity),
        squash_load,
        frame.axes,
        _explicit_calls(builder.script, (first_element[readout.verticals] + 1).tolist()),
    )


def _explicit_calls(script: Script, verticals: list[int]) -> tuple[Call, ...]:
    def swapped(call: Call) -> Call:
        if call[0] != "uniaxialMaterial" or int(call[2]) not in script.explicit:
            return call
        kind, *arguments = script.explicit[int(call[2])]
        return "uniaxialMaterial", kind, call[2], *arguments

    return (*map(swapped, script.calls), *equal_steps(verticals)) if script.explicit else ()


class _Builder:
    def __init__(self, frame: Frame, members: MemberModel, sway: int | None) -> None:
        self.frame = frame
        self.script = Script()
        self.members = members(self.script, sway)
        self.steel = SteelMembers(self.script, yields=members is not ElasticMembers)
        self.on_floor: list[list[int]] = [[] for _ in frame.free_floors]
        self.is_plane = frame.axes == (0,)
        self.out_of_plane = np.array(_OUT_OF_PLANE) if self.is_plane else np.zeros(6, int)
        self.script.call("wipe")
        self.script.call("model", "basic", "-ndm", 3, "-ndf", 6)
        self.script.comment("Joints: each is a rigid body, which the members reach through their offsets")  # no message
        for joint in frame.joints:
            node = self.script.node(joint.position)
            floor = joint.level - 1 - frame.basements
            is_tied = joint.on_floor and floor >= 0
            fixity = np.ones(6, int)
            fixity[list(joint.own_freedoms)] = 0
            if is_tied:
                fixity[list(_IN_FLOOR)] = 0
            fixity |= self.out_of_plane
            if fixity.any():
                self.script.call("fix", node, *fixity)
            if is_tied:
                self.on_floor[floor].append(node)

    def add_members(self, stiffness: Sequence[Stiffness]) -> list[Element]:
        elements = []
        for index, (member, own) in enumerate(zip(self.frame.members, stiffness, strict=True)):
            self.script.comment(f"{member.kind.capitalize()} {member.name}, {self.frame.floors[member.storey].name}")
            model = self.steel if member.is_steel else self.members
            for segment in member.segments:
                if member.is_beam:
                    points = model.beam(member, segment, segment_stiffness(member, segment, own))
                else:
                    points = model.vertical(member, own)
                self._add_element(member, segment, points)
                elements.append(Element(index, segment, points))
        return elements

    def _add_element(self, member: Member, segment: Segment, points: list[Point]) -> None:
        transformation = self._transformation(segment, local_z(member))
        values = [getattr(point, part) for part in ("section", "position", "weight") for point in points]
        integration = self.script.define("beamIntegration", "UserDefined", len(points), *values)
        nodes = (joint + 1 for joint in segment.joints)
        # The element's tolerance is on work, in kNm, so it goes with the cube of the section's size.
        tolerance = float(f"{2e-6 * member.sections[1].outline.area ** 1.5:.0e}")
        cuts, iterations = self.members.element_effort
        limits = ("-subdivide", cuts, 4.0, "-iter", iterations, tolerance)
        self.script.add("element", "forceBeamColumn", *nodes, transformation, integration, *limits)

    def _transformation(self, segment: Segment, upright: XYZ) -> int:
        positions = [self.frame.joints[joint].position for joint in segment.joints]
        offsets = np.round(np.subtract([segment.start, segment.end], positions), 9).ravel()
        rigid_ends = ("-jntOffset", *offsets) if offsets.any() else ()
        return self.script.define("geomTransf", "Linear", *upright, *rigid_ends)

    def add_infills(self) -> tuple[tuple[int, ...], ...]:
        struts = []
        for infill in self.frame.infills:
            tags = []
            if infill.strut:
                for diagonal in infill.diagonals:
                    self.script.comment(f"Infill {infill.name}, {self.frame.floors[infill.storey].name}")
                    tags.append(self._add_bar(diagonal, self.members.strut(infill.strut, diagonal)))
            struts.append(tuple(tags))
        return tuple(struts)

    def add_braces(self) -> Braces:
        braces = self.frame.braces
        tags = []
        for brace in braces:
            self.script.comment(f"Brace {brace.name}, {self.frame.floors[brace.storey].name}")
            tags.append(self._add_bar(brace.segments[0], self.steel.brace(brace)))
        storeys = np.array([brace.storey - self.frame.basements for brace in braces], dtype=int)
        return Braces(tuple(tags), storeys, np.reshape([np.subtract(one.end, one.start) for one in braces], (-1, 3)))

    def add_sills(self) -> tuple[int, ...]:
        tags = []
        for sill in self.frame.sills:
            storey = self.frame.floors[sill.storey].name
            self.script.comment(f"The hold of a wall on a short column, {storey}")  # no message
            tags.append(self._add_bar(sill.link, self.script.material("Elastic", _SILL_STIFFNESS * sill.link.length)))
        return tuple(tags)

    def _add_bar(self, segment: Segment, law: int) -> int:
        """A truss would do, but it takes no offsets."""
        section = self.script.define("section", "Aggregator", law, "P")
        integration = self.script.define("beamIntegration", "UserDefined", 1, section, 0.5, 1.0)
        nodes = (joint + 1 for joint in segment.joints)
        transformation = self._transformation(segment, local_z(None))
        return self.script.add("element", "dispBeamColumn", *nodes, transformation, integration)

    def add_leanings(self, gravity: LoadFactors, stiffness: Sequence[Stiffness]) -> list[tuple[int, int]]:
        """The element of each leaning, with each free storey that it crosses."""
        floors = self.frame.free_floors
        found = []
        for leaning in leanings(self.frame, gravity, stiffness):
            self.script.comment(f"P-Delta under {floors[leaning.upper].name}: a negative spring -P/h")  # no message
            nodes = []
            for floor in (leaning.lower, leaning.upper):
                level = floors[0].level - floors[0].height if floor == BASE else floors[floor].level
                node = self.script.node((*leaning.centre, level))
                nodes.append(node)
                self.script.call("fix", node, *((1,) * 6 if floor == BASE else self.out_of_plane | _OUT_OF_FLOOR))
                if floor != BASE:
                    self.on_floor[floor].append(node)
            sway, twist = (self.script.material("Elastic", value) for value in (leaning.sway, leaning.twist))
            laws = ("-mat", sway, sway, twist, "-dir", 2, 3, 4, "-orient", 1.0, 0.0, 0.0)
            tag = self.script.add("element", "twoNodeLink", *nodes, *laws)
            found += [(storey, tag) for storey in range(leaning.lower + 1, leaning.upper + 1)]
        return found

    def tie_floors(self) -> tuple[int, ...]:
        centres = []
        for floor, nodes in zip(self.frame.free_floors, self.on_floor, strict=True):
            self.script.comment(f"Rigid floor of {floor.name}, with its mass at its centre")  # no message
            centre = self.script.node((*floor.centre, floor.level))
            centres.append(centre)
            self.script.call("fix", centre, *(self.out_of_plane | _OUT_OF_FLOOR))
            self.script.call("mass", centre, floor.mass, floor.mass, 0.0, 0.0, 0.0, floor.rotational_mass)
            if self.is_plane:  # a diaphragm goes wrong, with no error, when freedoms of its own are fixed
                for node in nodes:
                    self.script.call("equalDOF", centre, node, 1)
            else:
                self.script.call("rigidDiaphragm", 3, centre, *nodes)
        return tuple(centres)


def _gravity_calls(frame: Frame, elements: list[Element], gravity: LoadFactors) -> tuple[Call, ...]:
    script = Script()
    script.comment(f"Gravity: {gravity.dead:.4g} G + {gravity.live:g} Q + {gravity.snow:g} S")
    script.call("timeSeries", "Linear", GRAVITY_PATTERN)
    script.call("pattern", "Plain", GRAVITY_PATTERN, GRAVITY_PATTERN)
    for node, (load, along_x, along_y) in enumerate(factored(frame.joint_loads, gravity), 1):
        if load:
            script.call("load", node, 0.0, 0.0, -load, round(-along_y, 9), round(along_x, 9), 0.0)
    for tag, element in enumerate(elements, 1):
        for load, position in zip(*element.segment.point_loads(gravity), strict=True):
            if load:
                script.call("eleLoad", "-ele", tag, "-type", "-beamPoint", 0.0, -load, position)
    return tuple(script.calls)
