"""What holds what in a masonry storey: cross walls, the walls that short piers are bonded to, and partitions."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from model_builders.masonry.loads import REACH, Loads, carried
from model_builders.masonry.walls import NEAR, Junction, Pier, Wall
from regulation import masonry
from regulation.units import MM, Array


def piers_by_wall(piers: Sequence[Pier]) -> dict[Wall, list[Pier]]:
    """The piers of each wall that has any, from the wall's start."""
    found: dict[Wall, list[Pier]] = {}
    for pier in piers:
        found.setdefault(pier.wall, []).append(pier)
    return found


def unsupported_lengths(piers: Sequence[Pier], counts: Callable[[masonry.PierShape], bool]) -> dict[Wall, float]:
    """The longest run between cross walls, in m, of each wall that is more than a partition.

    `counts` says whether the code takes a piece of wall as a bearing one, which a cross wall must be.
    """
    of_wall = piers_by_wall(piers)
    lengths = {}
    for wall, own in of_wall.items():
        if all(pier.shape.is_partition for pier in own):
            continue
        held = [one.here for one in wall.junctions if _is_cross_wall(wall, one, of_wall.get(one.other, []), counts)]
        bearing = wall.bearing_stretches
        runs = []
        for near, far in itertools.pairwise(sorted({0.0, wall.length, *held})):
            if inside := [one for one in bearing if one.far > near + NEAR and one.near < far - NEAR]:
                runs.append(min(far, inside[-1].far) - max(near, inside[0].near))
        lengths[wall] = max(runs, default=0.0)
    return lengths


def _is_cross_wall(
    wall: Wall, junction: Junction, crossing: Sequence[Pier], counts: Callable[[masonry.PierShape], bool]
) -> bool:
    """Whether enough bearing masonry stands behind a junction. Lintels tie it together over doors and windows."""
    is_thick = [counts(replace(pier.shape, length=math.inf)) for pier in crossing]
    met = (i for i, pier in enumerate(crossing) if pier.near - NEAR <= junction.there <= pier.far + NEAR)
    first = next((index for index in met if is_thick[index]), None)
    if first is None:
        return False
    tied = [crossing[first]]
    for onward in (range(first + 1, len(crossing)), range(first - 1, -1, -1)):
        last = crossing[first]
        for index in onward:
            gap = max(crossing[index].near - last.far, last.near - crossing[index].far)
            if not is_thick[index] or gap > masonry.WIDEST_OPENING + NEAR:
                break
            last = crossing[index]
            tied.append(last)
    half = max(one.section.thickness for one in wall.stretches_at(junction.here)) * MM / 2
    length = sum(pier.shape.length for pier in tied)
    buried = sum(max(0.0, min(one.far, junction.there + half) - max(one.near, junction.there - half)) for one in tied)
    shape = replace(crossing[first].shape, length=length)
    return counts(shape) and round(length - buried - masonry.CROSS_WALL_SHARE * shape.clear_height, 6) >= 0


def bonded_lengths(piers: Sequence[Pier]) -> dict[Pier, tuple[Pier, float]]:
    """For each short pier that is built into a longer one: that pier, and the length of it in m that shares the load.

    The nib between a door and a corner is no column on its own, but a part of the cross wall.
    """
    bearing = [pier for pier in piers if not pier.shape.is_partition]
    axes = np.array([pier.axis for pier in bearing], dtype=object)
    tree = shapely.STRtree(axes)
    hosts = {}
    for pier, axis in zip(bearing, axes, strict=True):
        if round(pier.shape.length, 6) < masonry.SHORT_PIER:
            touching = (bearing[index] for index in tree.query(axis, "dwithin", NEAR))
            host = max(touching, key=lambda one: (round(one.shape.length, 6), one.shape.thickness))
            if host.shape.length > pier.shape.length + NEAR:
                hosts[pier] = host
    guests = Counter(hosts.values())
    return {
        pier: (host, min(masonry.LOAD_SPREAD * pier.shape.clear_height, host.shape.length / guests[host]))
        for pier, host in hosts.items()
    }


def needed_partitions(piers: Sequence[Pier], floor_points: Array, point_loads: Array) -> frozenset[Pier]:
    """The partitions that the floor may rest on, though none is taken to carry it.

    Those are the nearest to a piece of floor that is out of the bearing walls' reach, and those under a point load.
    """
    partitions = [pier for pier in piers if pier.shape.is_partition]
    if len(partitions) in (0, len(piers)):
        return frozenset(partitions)
    bearing = shapely.union_all([wall.bearing_axis for wall in piers_by_wall(piers)])
    places, loaded = shapely.points(floor_points), shapely.points(point_loads)
    far = shapely.distance(places, bearing) > masonry.LONGEST_SPAN / 2 + NEAR
    outside = shapely.distance(places, bearing.convex_hull) > masonry.LONGEST_CANTILEVER + NEAR
    on_partition = shapely.distance(loaded, shapely.union_all([pier.axis for pier in partitions])) <= REACH
    on_partition &= shapely.distance(loaded, bearing) > REACH
    points = np.concatenate([floor_points[far | outside], point_loads[on_partition]])
    taken = carried(Loads(points, np.ones((len(points), 3))), piers)[:, 0]
    return frozenset(pier for pier, load in zip(piers, taken, strict=True) if load > 0 and pier.shape.is_partition)
