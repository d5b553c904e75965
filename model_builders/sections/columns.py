"""The section of a column of any shape, and the making of rectangles and circles. The u axis is the file's x."""

import math
from functools import lru_cache

import numpy as np
import shapely

from model_builders.description.column_layout import face_bars
from model_builders.description.sections import ColumnSection, FaceBars
from model_builders.description.values import bar_diameters
from model_builders.sections.legged_columns import legged_section
from model_builders.sections.makeup import Makeup, centred_box, middle_ties, tie_spacings
from model_builders.sections.section import Section
from regulation.materials import Confinement, Detailing
from regulation.terms import Web
from regulation.units import MM

_CIRCLE_CORNERS = 48
_END_ZONE = 0.5  # m: the least length of the closer ties that the codes ask for


@lru_cache(maxsize=1024)
def column_section(name: str, given: ColumnSection, makeup: Makeup, at_foot: bool = False) -> Section:
    """The section of a column; `at_foot` takes its lap into account."""
    if at_foot and given.lap is None:
        return column_section(name, given, makeup)
    lap = given.lap if at_foot else None
    if given.shape:
        return legged_section(name, given, makeup, lap)
    if given.diameter and isinstance(given.bars, str):
        return _circular(name, given, bar_diameters(given.bars), makeup, lap)
    return _rectangular(name, given, face_bars(given), makeup, lap)


def section_at_sill(name: str, given: ColumnSection, makeup: Makeup, rise: float) -> Section:
    """The section where a short column begins, `rise` m up, which may be past the lap and the closer ties."""
    if rise > _END_ZONE and given.ties.middle_spacing:
        given = given.model_copy(update={"ties": middle_ties(given.ties)})
    if given.lap and rise < given.lap * MM:
        return column_section(name, given, makeup, at_foot=True)
    return column_section(name, given, makeup)


def _rectangular(name: str, given: ColumnSection, bars: FaceBars, makeup: Makeup, lap: float | None) -> Section:
    assert given.bx and given.by
    sides = np.array([given.bx, given.by]) * MM
    ties = given.ties
    core = sides - (2 * given.cover + ties.diameter) * MM
    corner = (core - (ties.diameter + bars.diameter) * MM) / 2
    us, vs = np.linspace(-corner[0], corner[0], bars.along_x), np.linspace(-corner[1], corner[1], bars.along_y)
    corners = [(u, v) for u in us[[0, -1]] for v in vs[[0, -1]]]
    inner = [(u, v) for u in us[1:-1] for v in vs[[0, -1]]] + [(u, v) for u in us[[0, -1]] for v in vs[1:-1]]
    diameters = [bars.diameter] * 4 + [bars.inner_diameter or bars.diameter] * len(inner)
    share = makeup.developed(lap, max(diameters), given.hooked, lapped=True)
    group = makeup.bars(np.array(corners + inner), diameters, share)
    faces = [(us, ties.legs_y), (vs, ties.legs_x)] * 2
    detailing = Detailing("column", (sides[0], sides[1]), ties.diameter * MM, min(diameters) * MM)
    confinement = makeup.rectangular_confinement(ties, (core[0], core[1]), faces, float(group.areas.sum()), detailing)
    area = float(sides.prod())

    def web(axis: int, spacing: float) -> Web:
        ties_per_metre = (ties.legs_x, ties.legs_y)[axis] * makeup.area(ties.diameter) / spacing
        is_wall = sides[axis] / sides[1 - axis] >= makeup.edition.stiffness.WALL_ASPECT - 1e-9
        return makeup.web(
            sides[1 - axis], sides[axis] / 2 + corner[axis], area, ties_per_metre, area if is_wall else 0.0
        )

    end, middle = ((web(0, spacing), web(1, spacing)) for spacing in tie_spacings(ties))
    return makeup.section(
        name, centred_box(*sides), [(centred_box(*core), confinement)], [group], (end, middle), share, given.assumed
    )


def _circular(
    name: str, given: ColumnSection, diameters: tuple[float, ...], makeup: Makeup, lap: float | None
) -> Section:
    assert given.diameter
    outer = given.diameter * MM
    ties = given.ties
    core = outer - (2 * given.cover + ties.diameter) * MM
    radius = (core - (ties.diameter + max(diameters)) * MM) / 2
    angles = 2 * np.pi * np.arange(len(diameters)) / len(diameters)
    share = makeup.developed(lap, max(diameters), given.hooked, lapped=True)
    # The file does not say where bars of different sizes lie, so each gets the mean area.
    mean = float(np.sqrt(np.mean(np.square(diameters))))
    group = makeup.bars(radius * np.column_stack([np.cos(angles), np.sin(angles)]), [mean] * len(angles), share)
    hoop = makeup.area(ties.diameter)
    ratio = 2 * hoop / (core * ties.spacing * MM)
    confinement = Confinement(
        core,
        core,
        ties.spacing * MM,
        (ratio, ratio),
        (),
        float(group.areas.sum()),
        makeup.ties,
        seismic_hooks=ties.hook == 135 or ties.spiral,
        circular=True,
        spiral=ties.spiral,
        detailing=Detailing("column", (outer, outer), ties.diameter * MM, min(diameters) * MM),
    )
    # A hoop crosses a crack at a slant, so its two legs count π/2 together.
    end, middle = (
        makeup.web(outer, 0.8 * outer, math.pi * outer**2 / 4, math.pi / 2 * hoop / spacing)
        for spacing in tie_spacings(ties)
    )
    webs = (end, end), (middle, middle)
    return makeup.section(name, _circle(outer), [(_circle(core), confinement)], [group], webs, share, given.assumed)


def _circle(diameter: float) -> shapely.Polygon:
    """A regular polygon with the circle's area."""
    step = 2 * math.pi / _CIRCLE_CORNERS
    angles = step * (np.arange(_CIRCLE_CORNERS) + 0.5)
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    return shapely.Polygon(radius * np.column_stack([np.cos(angles), np.sin(angles)]))
