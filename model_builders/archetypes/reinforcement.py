"""The bars and ties of one section for its design forces, by ultimate strength. Sizes in mm, forces in kN and m."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from model_builders.archetypes.parameters import COVER, Archetype
from model_builders.description.sections import BarsAlong, BeamSection, ColumnSection, FaceBars, Ties
from model_builders.description.unknown_bars import beam_bars
from model_builders.description.values import bar_area, bar_diameters
from regulation import ts500
from regulation.historic import frame_design as design
from regulation.terms import Web
from regulation.units import MM, MPA, Array

POOR_TIES = Ties(diameter=8, spacing=200)
_TO_BARS = COVER + 8 + 8  # from the face to the middle of the bars
_STEEL_STRESS_AT_CRUSHING = 600 * MPA  # E_s·0.003
_BLOCK = 0.85
_TIE_SIZES, _LEAST_SPACING = (8, 10, 12), 50


@dataclass(frozen=True)
class Shear:
    """A design shear along one axis of a section."""

    force: float
    width: float
    height: float
    axial: float = 0.0
    concrete_counts_at_ends: bool = True


def area_of(bars: str) -> float:
    """The area of bars such as `3Ø14`, in m²."""
    return sum(map(bar_area, bar_diameters(bars))) * MM**2


class Reinforcer:
    """Chooses bars and ties by an archetype's rules. A method gives None where the section is too small."""

    def __init__(self, archetype: Archetype) -> None:
        self.rules = archetype.rules
        self.fck, self.fyk = archetype.design_strengths
        self.fcd, self.fyd = self.fck / design.CONCRETE_FACTOR, self.fyk / design.STEEL_FACTOR

    def beam_capacity(self, size: tuple[float, float], bars: str) -> float:
        """The design moment M_r in kNm of a beam of this size in mm, with no compression bars."""
        pull = area_of(bars) * self.fyd
        return pull * ((size[1] - _TO_BARS) * MM - pull / (2 * _BLOCK * self.fcd * size[0] * MM))

    def beam(self, size: tuple[int, int], hogging: float, sagging: float, cantilever: bool) -> BeamSection | None:
        """A beam with the longitudinal bars for these moments in kNm. Its ties follow from `beam_ties`."""
        blank = BeamSection(b=size[0], h=size[1], cover=COVER, top="2Ø12", bottom="2Ø12", ties=POOR_TIES)
        width = size[0] * MM
        depth = (size[1] - _TO_BARS) * MM
        least = 0.8 * ts500.tensile_strength(self.fck) / design.CONCRETE_FACTOR / self.fyd * width * depth  # Eq. 3.8
        balanced = _BLOCK * depth / (1 + self.fyd / _STEEL_STRESS_AT_CRUSHING)
        areas = []
        for moment in (hogging, sagging):
            block = depth - math.sqrt(max(0.0, depth**2 - 2 * max(moment, 0.0) / (_BLOCK * self.fcd * width)))
            areas.append(max(least, _BLOCK * self.fcd * width * block / self.fyd))
            if block > 0.85 * balanced or areas[-1] > design.GREATEST_BEAM_RATIO * width * depth:
                return None
        top = beam_bars(areas[0] / MM**2, blank)
        bottom = beam_bars(max(areas[1], design.BOTTOM_SHARE * area_of(top)) / MM**2, blank)
        if area_of(top) < areas[0] * 0.999 or area_of(bottom) < areas[1] * 0.999:
            return None
        through = top if cantilever else beam_bars(area_of(top) / 4 / MM**2, blank)
        return blank.model_copy(update={"top": BarsAlong(start=top, span=through, end=top), "bottom": bottom})

    def beam_ties(self, beam: BeamSection, shear: Shear) -> Ties | None:
        """The ties that a beam needs for a design shear."""
        thinnest = min(min(bar_diameters(bars)) for bars in beam.bars_at("start"))
        spacings = design.beam_spacings(beam.h, beam.h - _TO_BARS, thinnest)
        return self._ties(spacings, (2, 2), (None, shear), (0.0, 0.0))

    def column_capacity(self, size: tuple[int, int], bars: FaceBars, axis: int, axial: Array) -> Array:
        """M_r for sway along an axis at each axial force, by strain compatibility; negative if that cannot be borne."""
        width = size[1 - axis] * MM
        height = size[axis] * MM
        layers, in_outer = ((bars.along_x, bars.along_y), (bars.along_y, bars.along_x))[axis]
        depths = np.linspace(_TO_BARS * MM, height - _TO_BARS * MM, layers)
        areas = np.array([in_outer, *[2] * (layers - 2), in_outer]) * bar_area(bars.diameter * MM)
        neutral = height * np.geomspace(0.01, 4, 80)
        steel = areas * np.clip(_STEEL_STRESS_AT_CRUSHING * (1 - depths / neutral[:, None]), -self.fyd, self.fyd)
        block = np.minimum(_BLOCK * neutral, height)
        concrete = _BLOCK * self.fcd * width * block
        moments = concrete * (height - block) / 2 + steel @ (height / 2 - depths)
        return np.asarray(np.interp(axial, concrete + steel.sum(axis=1), moments, left=-1.0, right=-1.0))

    def column(self, size: tuple[int, int], demands: list[tuple[Array, Array]]) -> ColumnSection | None:
        """The lightest bars that carry the axial forces and moments of sway along x and of sway along y."""
        gross = size[0] * size[1]
        least = self.rules.minimums
        if max(axial.max() for axial, _ in demands) > self.rules.axial_limit * self.fck * gross * MM**2:
            return None
        # A bar at every tie leg, and legs at most 200 mm apart (3.3.4.1a).
        fewest = [math.ceil((side - 2 * COVER) / 200) + 1 for side in size]
        counts = (range(first, max(first, side // 90) + 1) for first, side in zip(fewest, size, strict=True))
        layouts = sorted(
            ((2 * x + 2 * y - 4) * bar_area(diameter), x, y, diameter)
            for x, y, diameter in itertools.product(*counts, (14, 16, 18, 20, 22))
        )
        for area, x, y, diameter in layouts:
            if max(least.column_ratio * gross, least.column_area) <= area <= design.GREATEST_COLUMN_RATIO * gross:
                bars = FaceBars(diameter=diameter, along_x=x, along_y=y)
                if all((self.column_capacity(size, bars, axis, n) >= m).all() for axis, (n, m) in enumerate(demands)):
                    return ColumnSection(bx=size[0], by=size[1], cover=COVER, bars=bars, ties=POOR_TIES)
        return None

    def column_ties(self, size: tuple[int, int], bars: FaceBars, shears: list[Shear], axial: float) -> Ties | None:
        """The ties that a column needs for its shears along x and y, and to confine it under `axial` kN."""
        if not self.rules.capacity_design:
            return self._ties((100, 200), (2, 2), (shears[0], shears[1]), (0.0, 0.0))
        x, y = (side - 2 * COVER for side in size)
        gross = size[0] * size[1]
        ratio = design.confinement_ratio(gross / (x * y), self.fck / self.fyk, axial / (gross * MM**2 * self.fck))
        legs = bars.along_y, bars.along_x
        return self._ties(design.column_spacings(min(size)), legs, (shears[0], shears[1]), (ratio * y, ratio * x))

    def _ties(
        self,
        spacings: tuple[float, float],
        legs: tuple[int, int],
        shears: tuple[Shear | None, Shear],
        confining: tuple[float, float],
    ) -> Ties | None:
        """Each pair is along x and along y but `spacings`: at the ends and in the middle. `confining` is in mm²/mm."""
        at_ends = max(c / n for c, n in zip(confining, legs, strict=True))
        in_middle = 0.0
        for shear, count in zip(shears, legs, strict=True):
            if shear:
                width = shear.width * MM
                depth = (shear.height - _TO_BARS) * MM
                web = Web(width, depth, width * shear.height * MM, 0.0, self.fck, 0.0, self.fyd)
                if shear.force > ts500.crushing_shear(web) / design.CONCRETE_FACTOR:
                    return None
                concrete = float(ts500.concrete_shear(web, np.array(shear.axial))) / design.CONCRETE_FACTOR
                per_leg = self.fyd * depth * count * MM
                at_ends = max(at_ends, (shear.force - concrete * shear.concrete_counts_at_ends) / per_leg)
                in_middle = max(in_middle, (shear.force - concrete) / per_leg)
        for diameter in _TIE_SIZES:
            end, middle = (
                10 * math.floor(min(widest, bar_area(diameter) / max(needed, 1e-9)) / 10)
                for widest, needed in zip(spacings, (at_ends, in_middle), strict=True)
            )
            if end >= _LEAST_SPACING:
                return Ties(
                    diameter=diameter, spacing=end, middle_spacing=middle, legs_x=legs[0], legs_y=legs[1], hook=135
                )
        return None
