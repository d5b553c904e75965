"""Each new member of a frame, measured for the codes' limits on its sizes and bars."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from model_builders.description.sections import BeamSection, ColumnSection, FaceBars, Ties
from model_builders.description.values import bar_diameters
from model_builders.frame.frame import Frame, Member
from model_builders.frame.shafts import WIDEST_GAP
from model_builders.frame.uprights import PlacedLeg, Upright, placed_legs, slab_thickness, uprights
from regulation.new_members import EndZone, Hoops, Limit, NewBeam, NewColumn, NewWall
from regulation.units import MM, MPA


def new_member_limits(frame: Frame) -> Iterator[tuple[str, str, int, Limit]]:
    """Every limit on every new member, after the member's kind, its name and the number of its storey."""
    rules = frame.edition.retrofit.new_members
    plans = [floor.plan for floor in frame.floors]
    new = {(storey, one.start): one.entry for storey, plan in enumerate(plans) for one in plan.columns if one.entry.new}
    # A column that is as long as a wall is held to the limits of a column, as it is given as one.
    columns = [(frame.members[one.member], one.place, one.name) for one in uprights(frame)]
    long = (frame.members[one.member] for one in placed_legs(frame) if one.leg is None)
    for member, place, name in [*columns, *((one, one.ends[0], one.name) for one in long)]:
        storey = member.storey
        if (entry := new.get((storey, place))) and isinstance(
            given := frame.building.sections[entry.section], ColumnSection
        ):
            column = _column(given, member.sections[0].developed_share if given.lap else 1.0)
            yield from (("column", name, storey, limit) for limit in rules.column(column))
    for member in frame.members:
        beam = frame.building.sections.get(member.sections[1].name)
        if member.new and member.is_beam and isinstance(beam, BeamSection):
            yield from (("beam", member.name, member.storey, one) for one in rules.beam(_beam(frame, member, beam)))
    for leg in new_legs(frame):
        member = frame.members[leg.member]
        yield from (("wall", member.name, member.storey, limit) for limit in rules.wall(_wall(frame, leg)))


def new_legs(frame: Frame) -> list[PlacedLeg]:
    """The legs of wall that a retrofit has added."""
    return [placed for placed in placed_legs(frame) if placed.leg and placed.leg.anchors]


def columns_of(frame: Frame, leg: PlacedLeg) -> list[Upright]:
    """The columns that a new leg has taken in."""
    own = (column for column in uprights(frame) if column.member == leg.member and column.share < 1)
    return [column for column in own if column.footprint.distance(leg.footprint) <= WIDEST_GAP]


def _hoops(ties: Ties) -> Hoops:
    return Hoops(ties.diameter, ties.spacing, ties.middle_spacing or ties.spacing)


def _column(given: ColumnSection, developed: float) -> NewColumn:
    if given.diameter:
        sides = (given.diameter, given.diameter)
        diameters = bar_diameters(str(given.bars))
        return NewColumn(sides, True, diameters, _hoops(given.ties), developed)
    assert given.bx and given.by
    if isinstance(bars := given.bars, FaceBars):
        inner = (bars.inner_diameter or bars.diameter,) * (2 * (bars.along_x + bars.along_y - 4))
        diameters = (bars.diameter,) * 4 + inner
    else:
        diameters = bar_diameters(bars)
    return NewColumn((given.bx, given.by), False, diameters, _hoops(given.ties), developed)


def _beam(frame: Frame, beam: Member, given: BeamSection) -> NewBeam:
    def bars(station: str) -> tuple[tuple[float, ...], tuple[float, ...]]:
        top, bottom = given.bars_at(station)
        return bar_diameters(top), bar_diameters(bottom)

    section = beam.sections[1]
    across = (-beam.heading[1], beam.heading[0])
    under = (one for one in frame.members if not one.is_beam and one.joints[1] in beam.joints)
    widths = (float(np.ptp(shapely.get_coordinates(one.footprint) @ across)) for one in under)
    return NewBeam(
        width=given.b,
        depth=given.h,
        effective_depth=section.end_webs[1].depth / MM,
        slab=slab_thickness(frame, beam) / MM,
        column_width=min(widths, default=math.inf) / MM,
        in_frame=not beam.secondary and beam.kind == "beam",
        supports=tuple(bars(end) for end, pinned in zip(("start", "end"), beam.pinned, strict=True) if not pinned),
        span=bars("span"),
        ties=_hoops(given.ties),
        concrete=section.concrete_strength / MPA,
        steel=section.steel.yield_strength / MPA,
        developed=min(one.developed_share for one in beam.sections),
    )


def _wall(frame: Frame, placed: PlacedLeg) -> NewWall:
    assert placed.leg
    member = frame.members[placed.member]
    given = placed.leg.given
    columns = columns_of(frame, placed)
    corners = shapely.get_coordinates([placed.footprint, *(column.footprint for column in columns)])
    reach = WIDEST_GAP + placed.thickness / 2
    ends = (shapely.Point(point) for point in placed.line.coords)
    has_free_end = any(all(column.footprint.distance(end) > reach for column in columns) for end in ends)
    base = sum(floor.height for floor in frame.floors[: frame.basements])
    zone = given.ends
    return NewWall(
        thickness=given.thickness,
        length=float(np.ptp(corners @ placed.direction)) / MM,
        clear_length=placed.line.length / MM,
        storey_height=frame.floors[member.storey].height / MM,
        height=(member.whole_height - base) / MM,
        rise=(member.start[2] - base) / MM,
        meshes={way: (mesh.diameter, mesh.spacing) for way, mesh in given.web},
        end_zone=EndZone(zone.length, bar_diameters(zone.bars), _hoops(zone.ties)) if zone and has_free_end else None,
    )
