"""Whether a section counts as confined (7.5.2.3c): the rules for the ties of 3.3.4.1, 3.4.4 and 3.6.5.2."""

import math
from collections.abc import Iterator
from enum import StrEnum

import numpy as np

from regulation.materials import Confinement, Detailing
from regulation.terms import MemberKind
from regulation.units import MM, Array


class TieFault(StrEnum):
    """A rule that ties can miss, as the member table writes it. Each is a term, so `term` shows it in any language."""

    HOOKS = "3.2.8: no 135° hooks"
    BEAM_SPACING = "3.4.4: tie spacing"
    COLUMN_DIAMETER = "3.3.4.1(a): tie diameter"
    COLUMN_SPACING = "3.3.4.1(a): tie spacing"
    SPIRAL_PITCH = "3.3.4.1(a): pitch of the spiral"
    COLUMN_LEGS = "3.3.4.1(a): distance between legs"
    COLUMN_RATIO = "Eq. 3.1: too few ties"
    SPIRAL_RATIO = "Eq. 3.2: too few ties"
    WALL_DIAMETER = "3.6.5.2(a): tie diameter"
    WALL_LEGS = "3.6.5.2(a): distance between legs"
    CRITICAL_SPACING = "3.6.5.2(b): tie spacing"
    CRITICAL_RATIO = "3.6.5.2(b): too few ties"
    WALL_SPACING = "3.6.5.2(c): tie spacing"


Rule = tuple[float, float, TieFault]  # the first figure may not exceed the second


def critical_height(height: Array, length: float) -> Array:
    """The critical height H_cr of a wall (Eq. 3.15), which is at most twice its length. All are in m."""
    return np.clip(height / 6, length, 2 * length)


def confinement_fault(kind: MemberKind, ties: Confinement, strength: float, axial_ratio: float, critical: bool) -> str:
    """The value of the first `TieFault` that the ties have; empty if they have none.

    `strength` is the concrete's in kPa, and `axial_ratio` is N/(Ac·fc) with compression positive. `critical` says that
    a wall's section lies within H_cr.
    """
    detailing = ties.detailing
    strengths = strength / ties.steel.yield_strength
    assert detailing, "a core that is checked belongs to a member"
    if not ties.seismic_hooks:
        return TieFault.HOOKS.value
    if kind == "column":
        rules = _column(ties, detailing, strengths * (1 if axial_ratio > 0.20 else 2 / 3))
    elif kind == "wall":
        rules = _wall(ties, detailing, strengths, critical)
    else:
        rules = _beam(ties, detailing)
    return next((fault.value for value, limit, fault in rules if value > limit * (1 + 1e-9)), "")


def _beam(ties: Confinement, beam: Detailing) -> Iterator[Rule]:
    yield ties.spacing, min(beam.sides[1] / 4, 8 * beam.least_bar_diameter, 150 * MM), TieFault.BEAM_SPACING


def _column(ties: Confinement, column: Detailing, scale: float) -> Iterator[Rule]:
    diameter = column.tie_diameter
    shell = math.prod(column.sides) / ((ties.width + diameter) * (ties.depth + diameter)) - 1
    yield 8 * MM, diameter, TieFault.COLUMN_DIAMETER
    yield ties.spacing, min(min(column.sides) / 3, 100 * MM), TieFault.COLUMN_SPACING
    if ties.spiral:
        yield ties.spacing, min(ties.width / 5, 80 * MM), TieFault.SPIRAL_PITCH
        yield scale * max(0.45 * shell, 0.12), sum(ties.ratios), TieFault.SPIRAL_RATIO
        return
    yield 50 * MM, ties.spacing, TieFault.COLUMN_SPACING
    if not ties.circular:
        yield _leg_distance(ties, diameter), 25 * diameter, TieFault.COLUMN_LEGS
    yield scale * max(0.30 * shell, 0.075), min(ties.ratios), TieFault.COLUMN_RATIO


def _wall(ties: Confinement, zone: Detailing, strengths: float, critical: bool) -> Iterator[Rule]:
    diameter = zone.tie_diameter
    thickness = min(zone.sides)
    yield 8 * MM, diameter, TieFault.WALL_DIAMETER
    yield _leg_distance(ties, diameter), 25 * diameter, TieFault.WALL_LEGS
    if not critical:
        yield ties.spacing, min(thickness, 200 * MM), TieFault.WALL_SPACING
        return
    yield ties.spacing, min(thickness / 2, 100 * MM), TieFault.CRITICAL_SPACING
    yield 50 * MM, ties.spacing, TieFault.CRITICAL_SPACING
    yield 2 / 3 * 0.075 * strengths, min(ties.ratios), TieFault.CRITICAL_RATIO


def _leg_distance(ties: Confinement, diameter: float) -> float:
    """The greater of the two directions. The legs are counted from their area, of which some may have been lost."""
    leg = math.pi * diameter**2 / 4
    return max(
        side / max(1, math.ceil(ratio * side * ties.spacing / leg - 1e-6) - 1)
        for ratio, side in zip(ties.ratios, (ties.depth, ties.width), strict=True)
    )
