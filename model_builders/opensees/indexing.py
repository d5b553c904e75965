"""Where in OpenSees' output each member's numbers lie."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from model_builders.frame.frame import Frame, Segment
from model_builders.opensees.beam_mesh import strengths_at
from model_builders.opensees.elastic import Point
from model_builders.opensees.readout import BeamPoints, ColumnEnds
from model_builders.sections.interaction import bending
from model_builders.sections.profiles import ProfileSection
from model_builders.sections.section import CHECKED_FIBRES, STEEL, Section
from regulation.terms import LoadFactors
from regulation.units import Array

_AXIAL_STEPS = 81


@dataclass(frozen=True)
class Element:
    """An OpenSees element: the index of its member, its segment, and its integration points."""

    member: int
    segment: Segment
    points: list[Point]


def _with_offsets(elements: list[Element]) -> Iterator[tuple[int, Element, list[int]]]:
    """Each element, with the index at which each of its points' deformations begin."""
    offset = 0
    for index, element in enumerate(elements):
        *starts, offset = (offset + np.cumsum([0, *(point.order for point in element.points)])).tolist()
        yield index, element, starts


def beam_points(frame: Frame, elements: list[Element], gravity: LoadFactors) -> BeamPoints:
    """Where the integration points of all beams lie, with what these gravity loads put on them."""
    rows = []
    for index, element, starts in _with_offsets(elements):
        member = frame.members[element.member]
        segment = element.segment
        if not member.is_beam:
            continue
        loads, at = segment.point_loads(gravity)
        positions = np.array([point.position for point in element.points])
        moments = segment.simple_moments(gravity, positions)
        shears = (at < positions[:, None]) @ loads - loads @ (1 - at)
        for point, start, moment, shear in zip(element.points, starts, moments, shears, strict=True):
            at_start = point.position == 0 and segment is member.segments[0]
            at_end = point.position == 1 and segment is member.segments[-1]
            place = 3 * element.member + 1 - at_start + at_end
            length = point.weight * segment.length if point.yields else 0.0
            along = float(member.along(segment, point.position))
            strengths = strengths_at(segment, along) if point.site >= 0 else (np.inf, np.inf)
            figures = moment, shear, start, point.rigidity, length, point.site, *strengths
            rows.append((index, point.position, place, *figures))
    table = np.array(rows, dtype=float).reshape(-1, 11)
    owner, places, curvatures, sites = table[:, [0, 2, 5, 8]].T.astype(np.intp)
    return BeamPoints(
        owner, table[:, 1], places, table[:, 3], table[:, 4], curvatures, table[:, 6], table[:, 7], sites, table[:, 9:]
    )


def column_ends(frame: Frame, elements: list[Element], reads_strains: bool) -> ColumnEnds:
    """The ends of columns and walls that can yield; with `reads_strains`, their checked fibres too."""
    indices = []
    lengths = []
    sections = []
    for _, element, starts in _with_offsets(elements):
        member = frame.members[element.member]
        if member.is_beam:
            continue
        for station, end in ((0, 0), (2, -1)):
            if element.points[end].yields:
                indices.append((element.member, station, starts[end]))
                lengths.append(element.points[end].weight * member.length)
                sections.append(member.sections[station])
    read = sections if reads_strains else []
    most = max((len(points) for section in set(read) for points in section.checked_points), default=0)
    corners = np.full((len(sections), len(CHECKED_FIBRES), most, 2), np.nan)
    limits = np.full((len(sections), STEEL), np.inf)
    for end, section in enumerate(read):
        if len(section.strain_limits):
            limits[end] = section.strain_limits[:STEEL, -1]
        for fibre, points in enumerate(section.checked_points):
            corners[end, fibre, : len(points)] = points
    member_index, station_index, strain_index = np.array(indices, dtype=np.intp).reshape(-1, 3).T
    return ColumnEnds(
        member_index,
        station_index,
        strain_index,
        np.array(lengths),
        np.array([(-section.tension_strength, section.squash_load) for section in sections]).reshape(-1, 2),
        np.array([_yield_curvatures(section) for section in sections]).reshape(-1, 2, 2, _AXIAL_STEPS),
        corners,
        limits,
    )


@lru_cache(maxsize=512)
def _yield_curvatures(section: Section) -> Array:
    axial = np.linspace(-section.tension_strength, section.squash_load, _AXIAL_STEPS)
    if isinstance(section, ProfileSection):
        return np.repeat(section.yield_curvatures(axial)[:, None], 2, axis=1)
    return np.array([[bending(section, axis, sign).yield_curvature(axial) for sign in (1, -1)] for axis in (0, 1)])
