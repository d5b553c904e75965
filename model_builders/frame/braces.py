"""From the braced bays of a storey to its braces, each pinned between the centres of two joints."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.grid import XY, Crossings, snapped
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.description.steel import SteelSection
from model_builders.description.storeys import BraceEntry
from model_builders.description.usage import used_sections
from model_builders.frame.frame import XYZ, Brace, Joint, Member, Segment
from model_builders.frame.lines import given_name
from model_builders.frame.verticals import VerticalMaker
from model_builders.sections.profiles import ProfileSection, profile_of, profile_section
from regulation import cythye
from regulation.messages import Message
from regulation.units import MPA

_DRAWN_WIDTH = 0.22
_DRAWN_ASIDE = 0.45  # so that a plan shows a brace beside the beam that is over it
_LEGS = {"x": ("up", "down"), "chevron": ("up", "down"), "diagonal-up": ("up",), "diagonal-down": ("down",)}

End = tuple[int, XYZ]


def profile_faults(building: Description) -> Iterator[Fault]:
    """A fault for each steel section in use that would buckle locally before it yields."""
    for name, given in used_sections(building).items():
        if not isinstance(given, SteelSection):
            continue
        profile = profile_of(given)
        if slender := cythye.slender_part(profile):
            part, ratio, limit = slender
            message = Message(
                "sections that buckle locally before they yield are out of scope; expected {part} of at most "
                "{limit:.1f} with fy = {fy:g} MPa, got {ratio:.1f}",
                part=part,
                limit=limit,
                fy=profile.yield_strength / MPA,
                ratio=ratio,
            )
            yield Fault(("sections", name), message)


def apexes(plan: StoreyPlan) -> list[XY]:
    """The points in plan where a storey's chevron braces meet their beams."""
    return [_middle(placed) for placed in plan.braces if placed.entry.pattern == "chevron"]


def brace_weights(building: Description, plan: StoreyPlan) -> list[tuple[XY, float]]:
    """The weight of a storey's braces in kN, with half of each bay's on top of each of its columns."""
    weights = []
    for placed in plan.braces:
        run = math.dist(placed.start, placed.end) / (2 if placed.entry.pattern == "chevron" else 1)
        weight = (
            _section(building, placed.entry).weight * math.hypot(run, plan.height) * len(_LEGS[placed.entry.pattern])
        )
        weights += [(placed.start, weight / 2), (placed.end, weight / 2)]
    return weights


def in_braced_bay(member: Member, braces: Sequence[Brace]) -> bool:
    """Whether a member is a beam over or under one of these braces."""
    near = (brace for brace in braces if member.is_beam and brace.storey - member.storey in (0, 1))
    return any(
        abs(np.dot(brace.heading, member.heading)) > 0.9
        and member.footprint.distance(shapely.Point(np.add(brace.start, brace.end)[:2] / 2)) < 0.5
        for brace in near
    )


def storey_braces(storey: VerticalMaker, joints: list[Joint], crossings: Crossings) -> Iterator[Brace]:
    """The braces of a storey. A bay that cannot be braced adds to the storey's faults instead."""
    for placed in storey.plan.braces:
        name = given_name(placed.typed) or f"{crossings.name(placed.start)}-{crossings.name(placed.end)}"
        for leg, (low, high) in _legs(storey, joints, placed, name).items():
            yield _brace(storey, placed, f"{name} {leg}", Segment((low[0], high[0]), low[1], high[1]))


def _legs(
    storey: VerticalMaker, joints: list[Joint], placed: Placed[BraceEntry], name: str
) -> dict[str, tuple[End, End]]:
    """The foot and the head of each brace. `up` rises from the bay's start, and `down` falls to its end."""

    def refused(message: Message) -> dict[str, tuple[End, End]]:
        storey.faults.append(Fault(placed.key, message))
        return {}

    left, right = storey.shaft_at(placed.start), storey.shaft_at(placed.end)
    if left is None or right is None or left.legs or right.legs:
        return refused(
            Message(
                "braced bay {name} of storey {storey} has an end with no column, and eccentric braces (9.8) are out "
                "of scope; expected a column at each",
                name=name,
                storey=storey.plan.name,
            )
        )
    tops = [storey.joints[shaft][1] for shaft in (left, right)]
    beam = next((beam for beam in storey.beams if set(beam.joints) == set(tops)), None)
    if beam is None:
        return refused(
            Message(
                "braced bay {name} of storey {storey} has no beam from column to column over it; expected one entry "
                "for each bay, under a beam",
                name=name,
                storey=storey.plan.name,
            )
        )
    feet, heads = (
        [(storey.joints[shaft][end], (*shaft.centre, storey.levels[end])) for shaft in (left, right)] for end in (0, 1)
    )
    if placed.entry.pattern == "chevron":
        inner = [segment.joints[1] for segment in beam.segments[:-1]]
        apex = min(inner, key=lambda joint: math.dist(joints[joint].position[:2], _middle(placed)), default=None)
        if apex is None or math.dist(joints[apex].position[:2], _middle(placed)) > 0.15:
            return refused(
                Message(
                    "braced bay {name} of storey {storey} does not meet its beam at the middle; expected a beam along "
                    "the line of the bay",
                    name=name,
                    storey=storey.plan.name,
                )
            )
        heads = [(apex, joints[apex].position)] * 2
    legs = {"up": (feet[0], heads[1]), "down": (feet[1], heads[0])}
    return {leg: legs[leg] for leg in _LEGS[placed.entry.pattern]}


def _brace(storey: VerticalMaker, placed: Placed[BraceEntry], name: str, segment: Segment) -> Brace:
    section = _section(storey.building, placed.entry)
    foot, head = np.array(segment.start[:2]), np.array(segment.end[:2])
    x, y = ((head - foot) / math.dist(foot, head)).tolist()
    aside = _DRAWN_ASIDE * np.array([-y, x]) * (1 if placed.entry.pattern != "chevron" or (x, y) > (0, 0) else -1)
    drawn = shapely.LineString([foot + share * (head - foot) + aside for share in (0.15, 0.85)])
    return Brace(
        name=name,
        storey=storey.storey,
        kind="brace",
        key=placed.key,
        segments=(segment,),
        sections=(section,) * 3,
        heading=(x, y),
        shear_spans=(segment.length,) * 2,
        footprint=drawn.buffer(_DRAWN_WIDTH / 2, cap_style="flat"),
        ends=(placed.start, placed.end),
        new=placed.entry.new,
        law=storey.edition.steel.brace(section.profile, segment.length, placed.entry.length_factor),
    )


def _section(building: Description, entry: BraceEntry) -> ProfileSection:
    given = building.sections[entry.section]
    assert isinstance(given, SteelSection)
    return profile_section(entry.section, given, "brace")


def _middle(placed: Placed[BraceEntry]) -> XY:
    return snapped(*np.mean([placed.start, placed.end], axis=0).tolist())
