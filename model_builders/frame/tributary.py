"""Slab loads by tributary area: each piece of slab loads the support nearest to it, which gives the 45° lines."""

import itertools

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from regulation.units import Array, Indices

_CELL = 0.2
_LEAST_BEARING = 0.05  # m across a one-way span; a support with less runs along it
_MOST_CELLS = 400  # across a panel
_MOST_PAIRS = 50_000  # of a point and a support, measured at once


def slab_cells(slab: BaseGeometry, supports: Array) -> list[tuple[Array, Array, Array]]:
    """For each panel between the supports (n, 2 ends, 2): its cells' centres, areas, and own squared polar radii."""
    lines = supports[np.ptp(supports, axis=1).any(axis=1)]
    net = shapely.union_all([slab.boundary, *np.atleast_1d(shapely.linestrings(lines))], grid_size=1e-6)
    panels = shapely.get_parts(shapely.polygonize(shapely.get_parts(net)))
    return [_cells(panel) for panel in panels if panel.area > 1e-6 and slab.contains(panel.representative_point())]


def _cells(panel: shapely.Polygon) -> tuple[Array, Array, Array]:
    left, low, right, high = panel.bounds
    short = min(right - left, high - low)
    xs, ys = _cuts(left, right, short), _cuts(low, high, short)
    x, y = (corner.ravel() for corner in np.meshgrid(xs[:-1], ys[:-1]))
    width, depth = (side.ravel() for side in np.meshgrid(np.diff(xs), np.diff(ys)))
    centres = np.column_stack([x + width / 2, y + depth / 2])
    areas = width * depth
    radii = (width**2 + depth**2) / 12
    if panel.area < areas.sum() * (1 - 1e-9):
        boxes = shapely.box(x, y, x + width, y + depth)
        shapely.prepare(panel)
        whole = shapely.contains(panel, boxes)
        cut = np.flatnonzero(~whole & shapely.intersects(panel, boxes))
        pieces = shapely.intersection(boxes[cut], panel)
        areas[~whole] = 0.0
        areas[cut] = shapely.area(pieces)
        centres[cut[areas[cut] > 0]] = shapely.get_coordinates(shapely.centroid(pieces[areas[cut] > 0]))
    return centres[areas > 0], areas[areas > 0], radii[areas > 0]


def _cuts(low: float, high: float, short_side: float) -> Array:
    """The cells at a panel's ends are square, so that the 45° lines run through their corners and split them evenly."""
    pieces = []
    middle = low + short_side / 2, high - short_side / 2
    for near, far in itertools.pairwise((low, *middle, high)):
        if far - near > 1e-9:
            count = 2 * min(max(round((far - near) / _CELL / 2 + 1e-4), 1), _MOST_CELLS // 4)
            pieces.append(near + (far - near) * np.arange(count) / count)
    return np.concatenate([*pieces, [high]])


class Supports:
    """Lines and points that carry a floor, as (supports, 2 ends, 2)."""

    def __init__(self, ends: Array) -> None:
        self.ends = ends
        self.tree = shapely.STRtree(np.asarray(shapely.convex_hull(shapely.multipoints(ends))))

    def nearest(self, points: Array) -> tuple[Indices, Indices, Array, Array]:
        """Pair each point with its nearest support, as (point, support, share, foot). Equally near ones share."""
        low, high = points.min(axis=0), points.max(axis=0)
        centre = shapely.Point((low + high) / 2)
        diagonal = float(np.linalg.norm(high - low))
        gap = float(self.tree.query_nearest(centre, return_distance=True)[1][0])
        candidates = np.sort(self.tree.query(centre, "dwithin", gap + diagonal + 1e-5))
        if len(points) > 1 and len(points) * len(candidates) > _MOST_PAIRS:
            halves = np.array_split(np.argsort(points[:, np.argmax(high - low)]), 2)
            (a, *first), (b, *second) = (self.nearest(points[half]) for half in halves)
            support, share, foot = (np.concatenate(pair) for pair in zip(first, second, strict=True))
            return np.concatenate([halves[0][a], halves[1][b]]), support, share, foot
        feet, distances = _feet(points, self.ends[candidates])
        nearest = distances <= distances.min(axis=1, keepdims=True) + 1e-6
        point, among = np.nonzero(nearest)
        return point, candidates[among], 1 / nearest.sum(axis=1)[point], feet[point, among]

    def across(self, points: Array, axis: int, nearer_by: Array | float = 0.0) -> tuple[Indices, Indices, Array, Array]:
        """Pair each point of a one-way slab with the nearest support on its line along `axis`, as `nearest` does.

        `nearer_by` favours some supports, in m. A point whose line meets no support loads the nearest one.
        """
        start = self.ends[:, 0]
        end = self.ends[:, 1]
        side = 1 - axis
        low, high = np.sort(self.ends[:, :, side], axis=1).T
        met = np.flatnonzero(
            (high - low > _LEAST_BEARING) & (high >= points[:, side].min()) & (low <= points[:, side].max())
        )
        share = (points[:, None, side] - start[met, side]) / (end - start)[met, side]
        feet = start[met] + share[..., None] * (end - start)[met]
        distances = np.abs(feet[..., axis] - points[:, None, axis]) - np.broadcast_to(nearer_by, len(start))[met]
        distances[(share < -1e-9) | (share > 1 + 1e-9)] = np.inf
        nearest = np.isfinite(distances) & (distances <= distances.min(axis=1, keepdims=True, initial=np.inf) + 1e-6)
        point, among = np.nonzero(nearest)
        found = point, met[among], 1 / nearest.sum(axis=1)[point], feet[point, among]
        if not len(missed := np.flatnonzero(~nearest.any(axis=1))):
            return found
        others, *rest = self.nearest(points[missed])
        loading, support, shares, foot = (np.r_[a, b] for a, b in zip(found, (missed[others], *rest), strict=True))
        return loading, support, shares, foot


def _feet(points: Array, supports: Array) -> tuple[Array, Array]:
    start = supports[:, 0]
    span = supports[:, 1] - supports[:, 0]
    share = ((points[:, None] - start) * span).sum(axis=2) / np.maximum((span**2).sum(axis=1), 1e-12)
    feet = start + np.clip(share, 0, 1)[..., None] * span
    return feet, np.linalg.norm(points[:, None] - feet, axis=2)
