"""The bars that a beam whose reinforcement is assumed needs for its vertical design loads (15.2.4.2)."""

from dataclasses import replace

import numpy as np

from model_builders.description.sections import BarsAlong, BeamSection
from model_builders.description.unknown_bars import beam_bars
from model_builders.description.values import bar_area, bar_diameters
from model_builders.frame.beam_make import STATIONS, BeamMake, checked_sections
from model_builders.frame.frame import BEAM_POINTS, SPAN_BARS, SUPPORT_BARS, Frame, Member
from model_builders.frame.statics import beam_moments
from regulation.least_reinforcement import DESIGN_LOAD_FACTORS, bars_for_moment
from regulation.terms import LoadFactors
from regulation.units import MM, Array

_FACES = ("top", "bottom")


def has_assumed_bars(frame: Frame) -> bool:
    """Whether the longitudinal bars of any beam are assumed."""
    return any(_is_assumed(segment.make) for member in frame.members for segment in member.segments)


def with_gravity_bars(frame: Frame, loaded: Frame) -> Frame:
    """Raise the assumed bars to those for the moments of 1.4G + 1.6Q in `loaded`, a frame of the same members."""
    moments = beam_moments(loaded, LoadFactors(*DESIGN_LOAD_FACTORS))
    members = (
        _designed(member, np.array([moments[segment] for segment in twin.segments]))
        if moments and any(_is_assumed(segment.make) for segment in member.segments)
        else member
        for member, twin in zip(frame.members, loaded.members, strict=True)
    )
    return replace(frame, members=tuple(members))


def _is_assumed(make: BeamMake | None) -> bool:
    return make is not None and any(face in make.given.assumed for face in _FACES)


def _designed(beam: Member, sagging: Array) -> Member:
    """`sagging` holds the moments (segments, points). Each set of bars takes the greatest that is left to it."""
    along = np.array([beam.along(segment, BEAM_POINTS) for segment in beam.segments])
    reach = SUPPORT_BARS, SPAN_BARS
    regions = {
        face: (along <= near, (along > near) & (along < 1 - near), along >= 1 - near)
        for face, near in zip(_FACES, reach, strict=True)
    }
    if beam.cantilever:
        regions["top"] = (np.ones_like(along, dtype=bool),) * 3
    made = {}
    for make in {segment.make for segment in beam.segments if segment.make and _is_assumed(segment.make)}:
        own = np.array([[segment.make is make] for segment in beam.segments])
        moments = {
            face: [float((sign * sagging)[region & own].max(initial=0.0)) for region in regions[face]]
            for face, sign in zip(_FACES, (-1, 1), strict=True)
        }
        made[make] = replace(make, given=_raised(make, moments))
    segments = tuple(
        replace(one, make=made[one.make], sections=made[one.make].sections()) if one.make in made else one
        for one in beam.segments
    )
    sections = checked_sections([one.sections for one in segments], [one.length for one in segments])
    return replace(beam, segments=segments, sections=sections)


def _raised(make: BeamMake, moments: dict[str, list[float]]) -> BeamSection:
    given = make.given
    depth = (given.h - given.cover - given.ties.diameter - 8) * MM

    def enough(face: str, station: str, moment: float) -> str:
        own = getattr(given, face)
        bars: str = own if isinstance(own, str) else getattr(own, station)
        others = _area(given.bars_at(station)[_FACES.index(face)]) - _area(bars)
        needed = bars_for_moment(moment, depth, make.makeup.steel.yield_strength) / MM**2 - others
        return bars if _area(bars) >= needed else beam_bars(needed, given)

    raised: dict[str, BarsAlong] = {
        face: BarsAlong(**{at: enough(face, at, moment) for at, moment in zip(STATIONS, moments[face], strict=True)})
        for face in _FACES
        if face in given.assumed
    }
    return given.model_copy(update=raised)


def _area(bars: str) -> float:
    return sum(map(bar_area, bar_diameters(bars)))
