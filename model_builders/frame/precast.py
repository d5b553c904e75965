"""A precast hall as cantilever columns. Its pinned beams are statically determinate, so they become loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.precast import PrecastBeamSection
from model_builders.description.sections import BeamSection, Ties
from model_builders.frame.frame import XYZ, Frame, Member, RoofBeam, factored
from model_builders.frame.lines import clusters
from model_builders.frame.resolve import resolve_frame
from model_builders.sections.cores import PRECAST
from regulation import Edition
from regulation.messages import Message
from regulation.units import GRAVITY, Indices

_SQUARE = 0.9999  # the least cosine with X or Y


def resolve_hall(building: Description, edition: Edition) -> Frame:
    """The frame of a hall, whose members are the columns alone, with the beams' reactions on their tops."""
    drawn = resolve_frame(_with_plain_beams(building), edition, PRECAST)
    columns = tuple(member for member in drawn.members if not member.is_beam)
    beams = [member for member in drawn.members if member.is_beam]
    if faults := {fault.key: fault for fault in _faults(columns, beams)}:
        raise building.source.refuse(list(faults.values()))
    under = {column.joints[1]: index for index, column in enumerate(columns)}
    loads = drawn.joint_loads.copy()
    roof_beams = []
    for beam in beams:
        (span,) = beam.segments
        name = beam.sections[1].name
        at_end = span.load_moments.sum(axis=0) / span.length
        reactions = np.array([span.loads.sum(axis=0) - at_end, at_end])
        for joint, seat, reaction in zip(beam.joints, (span.start, span.end), reactions, strict=True):
            loads[joint] += np.outer((1, *np.subtract(seat, drawn.joints[joint].position)[:2]), reaction)
        given = building.sections[name]
        ends = (under[beam.joints[0]], under[beam.joints[1]])
        assert isinstance(given, PrecastBeamSection)
        axis = int(np.abs(beam.heading).argmax())
        roof_beams.append(RoofBeam(beam.name, name, given, ends, axis, beam.length, reactions, beam.footprint))
    return replace(drawn, building=building, members=columns, joint_loads=loads, roof_beams=tuple(roof_beams))


def _with_plain_beams(building: Description) -> Description:
    """The building with pinned concrete beams, so that spans and loads are found as in any frame.

    The token bars go when the beams do, and are never read.
    """
    sections = {
        name: BeamSection(b=one.b, h=one.h, cover=5, top="2Ø6", bottom="2Ø6", ties=Ties(diameter=6, spacing=200))
        for name, one in building.sections.items()
        if isinstance(one, PrecastBeamSection)
    }
    storey = building.storeys[0]
    beams = tuple(beam.model_copy(update={"pinned": "both"}) for beam in storey.beams or ())
    storeys = (storey.model_copy(update={"beams": beams}),)
    return building.model_copy(update={"sections": building.sections | sections, "storeys": storeys})


def _faults(columns: tuple[Member, ...], beams: list[Member]) -> Iterator[Fault]:
    tops = [column.joints[1] for column in columns]
    seats = {joint for beam in beams for joint in beam.joints}
    for member in (*columns, *beams):
        kind = member.kind
        name = member.name
        if np.abs(member.heading).max() < _SQUARE:
            message = Message(
                "{kind:word} {name} is skew, which is out of scope in a precast hall; expected it along X or Y",
                kind=kind,
                name=name,
            )
        elif kind == "wall":
            message = Message("column {name} has the proportions of a wall, which is out of scope", name=name)
        elif member.is_beam and (len(member.segments) > 1 or not set(member.joints) <= set(tops)):
            message = Message(
                "{kind:word} {name} overhangs, or carries or rests on another; expected precast beams from column "
                "to column, and purlins in the roof's dead load",
                kind=kind,
                name=name,
            )
        elif not member.is_beam and member.joints[1] not in seats:
            message = Message(
                "{kind:word} {name} carries no beam; expected every column to be connected to the roof",
                kind=kind,
                name=name,
            )
        elif not member.is_beam and tops.count(member.joints[1]) > 1:
            message = Message(
                "{kind:word} {name} touches another; expected each side of a movement joint in its own file",
                kind=kind,
                name=name,
            )
        else:
            continue
        yield Fault(member.key, message)


@dataclass(frozen=True, eq=False)
class FrameLine:
    """The columns that beams tie together along one axis, as a plane frame that has been turned to lie along X."""

    name: str
    columns: Indices  # of the whole frame, in order along the line
    frame: Frame

    @property
    def likeness(self) -> tuple[object, ...]:
        """A key that is equal for lines that respond alike."""
        columns = tuple((one.sections, one.heading, one.start[2], one.end[2]) for one in self.frame.members)
        return columns, (self.frame.joint_loads[:, :2].round(4) + 0.0).tobytes()


def frame_lines(frame: Frame, axis: int) -> list[FrameLine]:
    """The frame lines along a plan axis. Each column is in one; with no beam that way, in a line of its own."""
    leaders = clusters(len(frame.members), [beam.columns for beam in frame.roof_beams if beam.axis == axis])
    lines = []
    for leader in sorted(set(leaders)):
        own = sorted(np.flatnonzero(np.equal(leaders, leader)), key=lambda index: frame.members[index].start[axis])
        name = "-".join(dict.fromkeys(frame.members[index].name for index in (own[0], own[-1])))
        lines.append(FrameLine(name, np.array(own), _plane_frame(frame, [frame.members[i] for i in own], axis)))
    return lines


def _plane_frame(frame: Frame, columns: list[Member], axis: int) -> Frame:
    """These columns as a plane frame along X, whose mass is that of the loads on them."""
    turn = np.array([(0.0, 1.0), (-1.0, 0.0)]) if axis else np.eye(2)

    def turned(point: XYZ) -> XYZ:
        x, y = (turn @ point[:2]).tolist()
        return x, y, point[2]

    old = [joint for column in columns for joint in column.joints]
    joints = tuple(replace(frame.joints[joint], position=turned(frame.joints[joint].position)) for joint in old)
    loads = frame.joint_loads[old]
    loads[:, 1:] = turn @ loads[:, 1:]
    members = []
    for index, column in enumerate(columns):
        ends = (2 * index, 2 * index + 1)
        shaft = replace(column.segments[0], joints=ends, start=turned(column.start), end=turned(column.end))
        members.append(replace(column, segments=(shaft,), heading=turned((*column.heading, 0.0))[:2]))
    places = np.array([joint.position[:2] for joint in joints])
    moments = np.column_stack([np.ones(len(old)), places, (places**2).sum(axis=1)]).T @ loads[:, 0]
    mass = float(factored(moments[0], frame.edition.loads.mass_factors(frame.building.use))) / GRAVITY
    if mass <= 0:
        message = Message(
            "the frame line of column {name} has no mass; expected self-weight, a roof or loads", name=columns[0].name
        )
        raise frame.building.source.refuse([Fault(columns[0].key, message)])
    x, y = places.mean(axis=0).tolist()
    roof = replace(frame.floors[0], load_moments=moments, centre=(x, y), mass=mass, rotational_mass=0.0)
    return Frame(frame.building, frame.edition, frame.cores, joints, loads, tuple(members), (), (roof,), (0,))
