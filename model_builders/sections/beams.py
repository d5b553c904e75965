"""Beam sections, with the slab as a flange."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from model_builders.description.sections import BeamSection
from model_builders.description.values import bar_diameters
from model_builders.sections.makeup import Makeup, centred_box, middle_ties, tie_spacings
from model_builders.sections.section import Section
from regulation.materials import Detailing
from regulation.terms import Web
from regulation.units import MM, Array

_CLEAR_GAP = 20.0  # mm, between bars and between layers


@dataclass(frozen=True)
class Flange:
    """The slab that works with a beam, in m. `overhang` is that of both sides together.

    A beam in a floor cannot bend sideways, so its T is symmetric.
    """

    overhang: float = 0.0
    thickness: float = 0.0


def beam_section(name: str, given: BeamSection, makeup: Makeup, station: str, flange: Flange | None = None) -> Section:
    """The section of a beam at the station `start`, `span` or `end`."""
    anchorage = None if station == "span" else given.anchorage
    in_middle = station == "span" and given.ties.middle_spacing is not None
    return _beam(name, given, makeup, given.bars_at(station), anchorage, in_middle, flange or Flange())


@lru_cache(maxsize=2048)
def _beam(
    name: str,
    given: BeamSection,
    makeup: Makeup,
    bars: tuple[str, str],
    anchorage: float | None,
    in_middle: bool,
    flange: Flange,
) -> Section:
    width = given.b * MM
    height = given.h * MM
    ties = given.ties
    outline: shapely.geometry.base.BaseGeometry = centred_box(width, height)
    if flange.overhang > 0 and 0 < flange.thickness < height:
        half = (width + flange.overhang) / 2
        outline = outline.union(shapely.box(-half, height / 2 - flange.thickness, half, height / 2))
    top, bottom = (sorted(bar_diameters(text), reverse=True) for text in bars)
    share = makeup.developed(anchorage, bottom[0], given.hooked, lapped=False)
    groups = makeup.bars(_layers(given, top), top), makeup.bars(_layers(given, bottom) * (1, -1), bottom, share)
    core = tuple(side - (2 * given.cover + ties.diameter) * MM for side in (width, height))
    upright = np.array([groups[1].positions[0, 1], groups[0].positions[0, 1]])
    outer = [group.positions[group.positions[:, 1] == group.positions[0, 1], 0] for group in groups]
    # A single bar holds no corner, which leaves the whole width as one gap.
    faces = [(row if len(row) > 1 else np.array([0, core[0]]), ties.legs_y) for row in outer] + [(upright, 2)] * 2
    bar_area = float(sum(group.areas.sum() for group in groups))
    confining = middle_ties(ties) if in_middle else ties
    detailing = Detailing("beam", (width, height), ties.diameter * MM, min(top + bottom) * MM)
    confinement = makeup.rectangular_confinement(confining, (core[0], core[1]), faces, bar_area, detailing)
    depth = height / 2 + min(abs(np.average(group.positions[:, 1], weights=group.areas)) for group in groups)

    def webs(spacing: float) -> tuple[Web, Web]:
        leg = makeup.area(ties.diameter) / spacing
        return (
            makeup.web(height, (width + core[0]) / 2, width * height, ties.legs_x * leg),
            makeup.web(width, float(depth), width * height, ties.legs_y * leg),
        )

    end, middle = map(webs, tie_spacings(ties))
    return makeup.section(
        name, outline, [(centred_box(*core), confinement)], groups, (end, middle), share, given.assumed
    )


def _layers(given: BeamSection, diameters: list[float]) -> Array:
    """Bars at the top face, largest first; those that do not fit go into a second layer."""
    inside = given.cover + given.ties.diameter
    fitting = np.cumsum(np.array(diameters) + _CLEAR_GAP) - _CLEAR_GAP <= given.b - 2 * inside
    first = max(min(2, len(diameters)), int(fitting.sum()))
    corner, level = given.b / 2 - inside - diameters[0] / 2, given.h / 2 - inside - diameters[0] / 2
    rows = (first, level), (len(diameters) - first, level - diameters[0] - _CLEAR_GAP)
    return np.array([(u * (count > 1) * MM, v * MM) for count, v in rows for u in np.linspace(-corner, corner, count)])
