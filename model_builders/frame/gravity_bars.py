"""The bars that a beam whose reinforcement is assumed needs for its vertical design loads (15.2.4.2)."""

import numpy as np

from model_builders.description.sections import BarsAlong, BeamSection
from model_builders.description.unknown_bars import beam_bars
from model_builders.description.values import bar_area, bar_diameters
from model_builders.frame.frame import STATIONS
from regulation.least_reinforcement import DESIGN_LOAD_FACTORS, bars_for_moment
from regulation.units import MM, Array

# Shares of the simply supported moment: wl²/12 at the supports and wl²/14 in the span.
_SUPPORT, _SPAN = 8 / 12, 8 / 14


def with_gravity_bars(
    given: BeamSection, yield_strength: float, length: float, places: Array, loads: Array, cantilever: bool
) -> BeamSection:
    """Raise the assumed bars to those of 1.4G + 1.6Q. `loads` (points, 3) stand at `places` along the clear length."""
    if not {"top", "bottom"} & set(given.assumed):
        return given
    given = given.added_up()  # the bars that replace a face already hold its bent-up and extra ones
    forces = loads @ np.array(DESIGN_LOAD_FACTORS)
    if cantilever:
        hogging = float(max(forces @ places, forces @ (length - places)))
        moments = {"top": (hogging, hogging, hogging), "bottom": (0.0, 0.0, 0.0)}
    else:
        simple = float(forces @ np.minimum(places, length - places)) / 2
        moments = {"top": (_SUPPORT * simple, 0.0, _SUPPORT * simple), "bottom": (0.0, _SPAN * simple, 0.0)}
    depth = (given.h - given.cover - given.ties.diameter - 8) * MM

    def enough(bars: str, moment: float) -> str:
        needed = bars_for_moment(moment, depth, yield_strength) / MM**2
        return bars if sum(map(bar_area, bar_diameters(bars))) >= needed else beam_bars(needed, given)

    raised: dict[str, BarsAlong] = {
        face: BarsAlong(
            **{at: enough(given.bars_at(at)[side], m) for at, m in zip(STATIONS, moments[face], strict=True)}
        )
        for side, face in enumerate(moments)
        if face in given.assumed
    }
    return given.model_copy(update=raised)
