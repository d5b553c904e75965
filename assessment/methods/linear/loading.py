"""The unreduced earthquake along one axis: as equivalent loads, or as a combination of modes."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

import numpy as np

from assessment.methods.linear.effects import Effects
from assessment.methods.modes import Modes
from assessment.methods.structure import Structure
from model_builders.frame.frame import Frame
from regulation import linear
from regulation.messages import Message, joined
from regulation.terms import Condition, Spectrum
from regulation.units import GRAVITY, Array

_MOST = 0.9


@dataclass(frozen=True, eq=False)
class Shaking:
    """The effects of the earthquake towards the positive side of an axis."""

    effects: Effects
    period: float
    mass_ratio: float | None
    working: Message


Loading = Callable[[Structure, Effects, Spectrum, int, Collection[str]], Shaking]
"""From the unit cases, the spectrum, the axis and the types of irregularity that are present."""


def equivalent_load(
    structure: Structure, unit: Effects, spectrum: Spectrum, axis: int, irregularities: Collection[str]
) -> Shaking:
    """The equivalent lateral loads along an axis (4.7; 2.7 of 2007)."""
    frame = structure.frame
    load = frame.edition.linear.equivalent_load(spectrum, _sway(frame, unit, axis))
    forces = load.base_shear * linear.floor_shares(frame.masses[:, 0], _heights(frame))
    working = Message("{working}, and the base shear is {shear:.0f} kN", working=load.working, shear=load.base_shear)
    return Shaking(unit.under(np.outer(forces, np.eye(3)[axis])), load.period, None, working)


def modal(
    structure: Structure, unit: Effects, spectrum: Spectrum, axis: int, irregularities: Collection[str]
) -> Shaking:
    """The combined modes along an axis, raised to the least share of the equivalent load (4.8; 2.8 of 2007)."""
    frame, modes, rules = structure.frame, structure.modes, structure.frame.edition.linear
    effects = combine_modes(unit, modes, spectrum, axis)
    base_shear = float(effects.storey_shears[0, axis])
    load, share = rules.equivalent_load(spectrum, _sway(frame, unit, axis)), linear.least_modal_share(irregularities)
    factor = max(1.0, share * load.base_shear / base_shear)
    outcome = Message("so nothing is raised")
    if factor > 1:
        outcome = Message("so every effect is multiplied by {factor:.3f}", factor=factor)
    working = Message(
        "the modes give a base shear of {shear:.0f} kN; the least is {share:.0%} of the equivalent load's "
        "{equivalent:.0f} kN ({clause:clause}), {outcome}",
        shear=base_shear,
        share=share,
        equivalent=load.base_shear,
        clause=rules.clause("modal floor"),
        outcome=outcome,
    )
    dominant = modes.along(axis)
    return Shaking(effects * factor, float(dominant.periods[0]), float(dominant.mass_ratios[0, axis]), working)


def modal_effects(unit: Effects, modes: Modes, spectrum: Spectrum, axis: int) -> Effects:
    """The peak effects of each mode, along a leading axis (Eq. 4B.2, 4B.3)."""
    accelerations = GRAVITY * np.array([spectrum.acceleration(period) for period in modes.periods])
    return unit.under((modes.participation[:, axis] * accelerations)[:, None, None] * modes.shapes * modes.masses)


def combine_modes(unit: Effects, modes: Modes, spectrum: Spectrum, axis: int) -> Effects:
    """The CQC of every mode, for each quantity by itself, with the sign that it has in the dominant mode."""
    correlation = linear.modal_correlation(modes.periods)
    dominant, shares = modes.dominant(axis), modes.companions(axis)

    def combine(peaks: Array) -> Array:
        size = np.sqrt(np.maximum((peaks * np.tensordot(correlation, peaks, axes=1)).sum(axis=0), 0.0))
        # What the dominant mode leaves at rest takes its sign from the others.
        sense = np.where(np.abs(peaks[dominant]) > 1e-6 * size, peaks[dominant], peaks.sum(axis=0))
        # Close modes act as one, so their sum gives the sign wherever it gives most of the size.
        together = np.tensordot(shares, peaks, axes=1)
        sense = np.where(np.abs(together) > _MOST * size, together, sense)
        signed: Array = np.copysign(size, sense)
        return signed

    return modal_effects(unit, modes, spectrum, axis).map(combine)


def with_second_order(frame: Frame, shaking: Shaking, axis: int, hazard: str) -> tuple[Shaking, float, Condition]:
    """The shaking as the code's rule for P-Δ leaves it, the largest θ (Eq. 4.35, 2.20), and the code's finding."""
    effects, floors = shaking.effects, frame.free_floors
    weights = GRAVITY * np.cumsum(frame.masses[::-1, 0])[::-1]
    storeys = np.array([-1 if member.is_beam else member.storey - frame.basements for member in frame.members])
    drifts = np.array([np.abs(effects.drift[storeys == storey, axis]).mean() for storey in range(len(floors))])
    moments = np.abs(effects.storey_shears[:, axis]) * [floor.height for floor in floors]
    stability = drifts * weights / np.maximum(moments, 1e-12)
    storey = floors[int(stability.argmax())].name
    place = Message("storey {storey} along {axis} ({hazard:hazard})", storey=storey, axis="XY"[axis], hazard=hazard)
    factor, finding = frame.edition.linear.second_order(float(stability.max()), place)
    working = shaking.working
    if factor > 1:
        raised = Message(
            "P-Δ multiplies every effect by {factor:.3f} ({clause:clause})", factor=factor, clause=finding.clause
        )
        working = joined((working, raised), "; ")
    return replace(shaking, effects=effects * factor, working=working), float(stability.max()), finding


def _heights(frame: Frame) -> Array:
    return np.cumsum([floor.height for floor in frame.free_floors])


def _sway(frame: Frame, unit: Effects, axis: int) -> linear.Sway:
    masses = frame.masses[:, 0]
    forces = linear.height_shares(masses, _heights(frame))
    period = linear.rayleigh_period(masses, forces, forces @ unit.floors[axis::3, :, axis])
    walls = [
        (web.wall_area * share, float(length))
        for member, axes in zip(frame.members, frame.plan_axes, strict=True)
        if member.kind == "wall" and member.storey == frame.basements
        for web, length, share in zip(
            member.sections[1].end_webs, member.sections[1].depths, axes[:, axis] ** 2, strict=True
        )
        if web.wall_area * share > 1e-9
    ]
    has_columns = any(member.kind == "column" and member.storey >= frame.basements for member in frame.members)
    return linear.Sway(float(masses.sum()), frame.height, len(masses), period, has_columns, tuple(walls))
