"""Slab loads by tributary area: each piece of slab loads the support nearest to it, which gives the 45° lines."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from regulation.units import Array, Indices

_CELL = 0.2


def slab_cells(slab: BaseGeometry, supports: Array) -> list[tuple[Array, Array, Array]]:
    """For each panel between the supports (n, 2 ends, 2): its cells' centres, areas, and own squared polar radii."""
    lines = supports[np.ptp(supports, axis=1).any(axis=1)]
    net = shapely.union_all([slab.boundary, *np.atleast_1d(shapely.linestrings(lines))], grid_size=1e-6)
    panels = shapely.get_parts(shapely.polygonize(shapely.get_parts(net)))
    return [_cells(panel) for panel in panels if panel.area > 1e-6 and slab.contains(panel.representative_point())]


def _cells(panel: shapely.Polygon) -> tuple[Array, Array, Array]:
    left, low, right, high = panel.bounds
    xs, ys = (
        np.linspace(a, b, 1 + 4 * int(np.clip(round((b - a) / _CELL / 4 + 1e-6), 1, 25)))
        for a, b in ((left, right), (low, high))
    )
    width, depth = xs[1] - xs[0], ys[1] - ys[0]
    x, y = (corner.ravel() for corner in np.meshgrid(xs[:-1], ys[:-1]))
    centres, areas = np.column_stack([x + width / 2, y + depth / 2]), np.full(len(x), width * depth)
    if panel.area < areas.sum() * (1 - 1e-9):
        pieces = shapely.intersection(shapely.box(x, y, x + width, y + depth), panel)
        pieces = pieces[shapely.area(pieces) > 0]
        centres, areas = shapely.get_coordinates(shapely.centroid(pieces)), shapely.area(pieces)
    return centres, areas, np.full(len(areas), (width**2 + depth**2) / 12)


def nearest_supports(points: Array, supports: Array) -> tuple[Indices, Indices, Array, Array]:
    """(point, support, share, foot) for each pairing. A point as near to two supports loads both equally."""
    centre = points.mean(axis=0, keepdims=True)
    from_centre = _feet(centre, supports)[1][0]
    radius = float(np.linalg.norm(points - centre, axis=1).max())
    candidates = np.flatnonzero(from_centre <= from_centre.min() + 2 * radius + 1e-5)
    feet, distances = _feet(points, supports[candidates])
    nearest = distances <= distances.min(axis=1, keepdims=True) + 1e-6
    point, support = np.nonzero(nearest)
    return point, candidates[support], 1 / nearest.sum(axis=1)[point], feet[point, support]


def _feet(points: Array, supports: Array) -> tuple[Array, Array]:
    start, span = supports[:, 0], supports[:, 1] - supports[:, 0]
    share = ((points[:, None] - start) * span).sum(axis=2) / np.maximum((span**2).sum(axis=1), 1e-12)
    feet = start + np.clip(share, 0, 1)[..., None] * span
    return feet, np.linalg.norm(points[:, None] - feet, axis=2)
