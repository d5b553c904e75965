"""The yield surfaces of a frame, in the order of its model's elements."""

import math
from functools import lru_cache

import numpy as np

from model_builders.frame.frame import BEAM_POINTS, Frame
from model_builders.opensees.beam_mesh import strengths_at
from model_builders.opensees.readout import Readout
from model_builders.opensees.yield_surfaces import HARDENING, YieldSurfaces
from model_builders.sections.interaction import bending
from model_builders.sections.section import Section
from regulation.units import Array

_AXIAL_STEPS = 41
_UNBOUNDED = 1e30


def yield_surfaces_of(frame: Frame, readout: Readout) -> YieldSurfaces:
    """The yield conditions of the members, struts and sills of the model that `readout` reads."""
    struts = [(infill.strut, diagonal) for infill in frame.infills if infill.strut for diagonal in infill.diagonals]
    members = len(readout.lengths)
    beams = readout.beams
    shape = (members + len(struts) + len(frame.sills), len(BEAM_POINTS))
    interpolation = np.zeros((*shape, 3, 6))
    span_forces = np.zeros((*shape, 3))
    interpolation[:members, :, 0, 0] = -1
    interpolation[:members, :, 1, 1:3] = np.column_stack([BEAM_POINTS - 1, BEAM_POINTS])
    interpolation[:members, :, 2, 3:5] = np.column_stack([1 - BEAM_POINTS, -BEAM_POINTS])
    places = np.full(shape, -1)
    can_yield = np.zeros(shape, dtype=bool)
    axial_range = np.tile([-1.0, 1.0], (*shape, 1))
    strengths = np.full((*shape, 2, 2, _AXIAL_STEPS), _UNBOUNDED)

    point = np.round(beams.position * (shape[1] - 1)).astype(int)
    places[beams.element, point] = beams.place
    span_forces[beams.element, point, 2] = beams.span_moment
    for index, (member, first) in enumerate(zip(frame.members, readout.first_element, strict=True)):
        if member.is_beam:
            for element, segment in enumerate(member.segments, first):
                for at, position in enumerate(BEAM_POINTS.tolist()):
                    along = float(member.along(segment, position))
                    strengths[element, at, 1] = np.array(strengths_at(segment, along))[:, None]
            continue
        for end, station in ((0, 0), (-1, 2)):
            section = member.sections[station]
            places[first, end] = 3 * index + station
            strengths[first, end] = _strengths(section)
            axial_range[first, end] = -section.tension_strength, section.squash_load
    can_yield[places >= 0] = True
    for element, (strut, diagonal) in enumerate(struts, members):
        # As in the elastic model both diagonals work, so each has half the strength.
        interpolation[element, 0, 2, 0] = 1.0
        can_yield[element, 0] = True
        run = math.dist(diagonal.start[:2], diagonal.end[:2])
        strengths[element, 0, 1] = strut.lateral_strength / 2 * diagonal.length / run
    finite = np.where(strengths < _UNBOUNDED, strengths, 0.0)
    lengths = np.append(readout.lengths, [bar.length for _, bar in struts] + [sill.link.length for sill in frame.sills])
    hardening = HARDENING * finite[..., _AXIAL_STEPS // 4].max(axis=(1, 2, 3))
    hardening[hardening == 0] = 1.0  # a sill never yields, and any value keeps its equations solvable
    return YieldSurfaces(interpolation, span_forces, lengths, places, can_yield, axial_range, strengths, hardening)


@lru_cache(maxsize=512)
def _strengths(section: Section) -> Array:
    axial = np.linspace(-section.tension_strength, section.squash_load, _AXIAL_STEPS)
    moments = np.array([[bending(section, axis, sign).yield_moment(axial) for sign in (1, -1)] for axis in (0, 1)])
    floored: Array = np.maximum(moments, 0.02 * moments.max(axis=-1, keepdims=True))  # the surface's tips are blunted
    return floored
