"""L-shaped and T-shaped column sections: two legs, each inside a hoop of its own. The u axis is the file's x."""

from dataclasses import replace

import numpy as np
import shapely

from model_builders.description.column_layout import ColumnLeg, bar_inset, face_bars, legs_of
from model_builders.description.sections import ColumnSection, FaceBars
from model_builders.sections.makeup import Makeup, tie_spacings
from model_builders.sections.section import Section
from regulation.materials import Confinement, Detailing
from regulation.terms import Web
from regulation.units import MM, Array


def legged_section(name: str, given: ColumnSection, makeup: Makeup, lap: float | None) -> Section:
    """The section of an L or a T, anchored where the centre lines of its legs cross. `lap` is in mm."""
    legs = legs_of(given)
    bars = face_bars(given)
    ties = given.ties
    positions, diameters = _bars(given, bars)
    share = makeup.developed(lap, max(diameters), given.hooked, lapped=True)
    group = makeup.bars(positions, diameters, share)
    outline = shapely.union_all([_box(leg, axis, 0.0) for axis, leg in enumerate(legs)])
    cores = []
    for axis, leg in enumerate(legs):
        core = _box(leg, axis, given.cover + ties.diameter / 2)
        bar_area = float(group.areas[shapely.contains_xy(core, *positions.T)].sum())
        cores.append((core, _confinement(given, bars, makeup, axis, bar_area, min(diameters))))
    # The crossing goes to the first core: the less confined one, whichever way the section is drawn.
    cores.sort(key=lambda core: (core[1].effectiveness * min(core[1].ratios), min(core[1].ratios)))

    def web(leg: ColumnLeg, spacing: float) -> Web:
        width = leg.thickness * MM
        depth = (leg.length - bar_inset(given, bars)) * MM
        is_wall = leg.length / leg.thickness >= makeup.edition.stiffness.WALL_ASPECT - 1e-9
        wall_area = width * leg.length * MM if is_wall else 0.0
        return makeup.web(width, depth, outline.area, 2 * makeup.area(ties.diameter) / spacing, wall_area)

    end, middle = ((web(legs[0], spacing), web(legs[1], spacing)) for spacing in tie_spacings(ties))
    section = makeup.section(name, outline, cores, [group], (end, middle), share, given.assumed)
    return replace(section, anchor=(-outline.centroid.x, -outline.centroid.y), legged=True)


def _box(leg: ColumnLeg, axis: int, inset: float) -> shapely.Polygon:
    """A leg in m, less `inset` mm on every side."""
    along = (leg.low + inset, leg.high - inset)
    half = leg.thickness / 2 - inset
    (left, right), (low, high) = (along, (-half, half)) if axis == 0 else ((-half, half), along)
    return shapely.box(left * MM, low * MM, right * MM, high * MM)


def _bars(given: ColumnSection, bars: FaceBars) -> tuple[Array, list[float]]:
    """The places in m and the diameters in mm: four bars where the hoops cross, and pairs out to each tip."""
    legs = legs_of(given)
    inset = bar_inset(given, bars)
    halves = [leg.thickness / 2 - inset for leg in legs]
    corners = [(u, v) for u in (-halves[1], halves[1]) for v in (-halves[0], halves[0])]
    inner: list[tuple[float, float]] = []
    for axis, count in enumerate((bars.along_x, bars.along_y)):
        for arm in legs[axis].arms(count, inset):
            for across in (-halves[axis], halves[axis]):
                *between, tip = ((along, across) if axis == 0 else (across, along) for along in arm[1:])
                corners.append(tip)
                inner += between
    diameters = [bars.diameter] * len(corners) + [bars.inner_diameter or bars.diameter] * len(inner)
    return np.array(corners + inner) * MM, diameters


def _confinement(
    given: ColumnSection, bars: FaceBars, makeup: Makeup, axis: int, bar_area: float, thinnest: float
) -> Confinement:
    """The ties of the leg along `axis`. The other leg's hoop holds the bars at the crossing, but adds no area."""
    leg = legs_of(given)[axis]
    ties = given.ties
    inset = bar_inset(given, bars)
    count, across = ((bars.along_x, ties.legs_y), (bars.along_y, ties.legs_x))[axis]
    held = 2 + (across - 2) // len(leg.tips)  # in each arm: its first and last bars, and its share of the cross-ties
    long_face = [(np.sort(arm) * MM, held) for arm in leg.arms(count, inset)]
    long_face.append((np.array([0, leg.crossing - 2 * inset]) * MM, 2))
    short_face = (np.array([0, leg.thickness - 2 * inset]) * MM, 2)
    length, width = ((side - 2 * given.cover - ties.diameter) * MM for side in (leg.length, leg.thickness))
    detailing = Detailing("column", (leg.length * MM, leg.thickness * MM), ties.diameter * MM, thinnest * MM)
    hoop = ties.model_copy(update={"legs_x": 2, "legs_y": across})
    return makeup.rectangular_confinement(hoop, (length, width), [*long_face, short_face] * 2, bar_area, detailing)
