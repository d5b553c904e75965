"""Cutting a section into fibres: thin strips for bending along one axis, cells for bending along both."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.sections.section import Section, edges
from regulation.materials import Concrete, Steel
from regulation.units import Array

_STRIPS = 160


@dataclass(frozen=True)
class Fibres:
    """Fibres that follow one law."""

    law: Concrete | Steel
    positions: Array  # (fibres, 2)
    areas: Array


Mesh = tuple[Fibres, ...]


@lru_cache(maxsize=512)
def strips(section: Section, axis: int) -> Mesh:
    """Strips across `axis`; their other coordinate is zero. Each bar takes away the concrete in its place."""
    low, high = section.outline.bounds[axis::2]
    cuts = np.linspace(low, high, _STRIPS + 1)
    positions = np.zeros((_STRIPS, 2))
    positions[:, axis] = (cuts[:-1] + cuts[1:]) / 2
    at = np.concatenate([group.positions for group in section.bars])
    displaced = np.concatenate([group.areas for group in section.bars])
    concrete = []
    for region in section.regions:
        areas = np.diff(_area_below(region.shape, axis, cuts))
        inside = shapely.contains_xy(region.shape, *at.T)
        places = np.concatenate([positions[areas > 1e-10], at[inside]])
        concrete.append(Fibres(region.law, places, np.concatenate([areas[areas > 1e-10], -displaced[inside]])))
    return _reduced(section, (*concrete, *_bars(section)))


def _area_below(shape: BaseGeometry, axis: int, cuts: Array) -> Array:
    """Green's theorem along each edge, up to each cut."""
    start, end = edges(shape)
    sloped = start[:, axis] != end[:, axis]
    (s1, t1), (s2, t2) = (points[sloped][:, [axis, 1 - axis]].T for points in (start, end))
    a, b = np.minimum(s1, cuts[:, None]), np.minimum(s2, cuts[:, None])
    mean_t = t1 + (t2 - t1) * ((a + b) / 2 - s1) / (s2 - s1)
    area: Array = ((b - a) * mean_t).sum(axis=1) * (1 if axis else -1)
    return area


@lru_cache(maxsize=512)
def cells(section: Section, divisions: int, merge_regions: bool = False) -> Mesh:
    """About `divisions` cells each way, thinner towards the faces, where the neutral axis comes to lie."""
    if merge_regions:
        return _with_bars(section, [_cut(section.outline, section, divisions)])
    return _with_bars(section, [_cut(region.shape, section, divisions) for region in section.regions])


def _cut(shape: BaseGeometry, section: Section, divisions: int) -> tuple[Array, Array]:
    left, low, right, high = section.outline.bounds
    stretch = np.clip((section.depths[0] / section.depths[1]) ** 0.25, 0.5, 2)
    us = _graded(left, right, max(3, round(divisions * stretch)))
    vs = _graded(low, high, max(3, round(divisions / stretch)))
    boxes = shapely.box(us[:-1, None], vs[None, :-1], us[1:, None], vs[None, 1:]).ravel()
    pieces = shapely.intersection(boxes, shape)
    pieces = pieces[shapely.area(pieces) > 1e-9]
    return shapely.get_coordinates(shapely.centroid(pieces)), shapely.area(pieces)


def _graded(low: float, high: float, count: int) -> Array:
    even = np.linspace(0, 1, count + 1)
    cuts: Array = low + (high - low) * (0.3 * even + 0.7 * (1 - np.cos(np.pi * even)) / 2)
    return cuts


def _with_bars(section: Section, concrete: list[tuple[Array, Array]]) -> Mesh:
    # The concrete that the bars displace is spread over the section, as OpenSees takes no negative area.
    net = 1 - section.bar_area / section.outline.area
    mesh = (
        *(
            Fibres(region.law, positions[areas > 1e-10], net * areas[areas > 1e-10])
            for region, (positions, areas) in zip(section.regions, concrete, strict=False)
        ),
        *_bars(section),
    )
    return _reduced(section, mesh)


def _reduced(section: Section, mesh: Mesh) -> Mesh:
    """Smaller fibres in the same places scale the whole interaction surface, and the stiffness with it."""
    return tuple(Fibres(fibres.law, fibres.positions, section.reduction * fibres.areas) for fibres in mesh)


def _bars(section: Section) -> Mesh:
    return tuple(Fibres(group.steel, group.positions, group.areas) for group in section.bars)
