"""The damage zone of a ductile section, from its plastic rotation or from its strains."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from assessment.checks.figures import GREATEST_RATIO, Column, Figures, Words, by_axis, by_limit
from model_builders.sections.equilibrium import strains_at
from model_builders.sections.interaction import HingeProperties, hinge_properties
from model_builders.sections.section import CHECKED_FIBRES, CORE, STEEL, Section
from regulation import Edition
from regulation.terms import Hinges
from regulation.units import Array, Flags, Indices

_LEAST_ROTATION = 1e-8  # rad; less is what the arithmetic leaves over
_ONSET = 1e-3  # the plastic curvature, over that of yield, by which a section has its whole yield curvature


@dataclass(frozen=True, eq=False)
class Bent:
    """Places that share a section. Arrays are (rows,) or (rows, 2 axes)."""

    section: Section
    axes: tuple[int, ...]
    axial: Array
    moment: Array
    rotation: Array  # plastic
    shear_span: Array
    shear_ratio: Array
    strains: Array | None  # (rows, checked fibres), where they were read from fibres

    def only(self, rows: Indices) -> "Bent":
        """Some of the places."""
        arrays = (self.axial, self.moment, self.rotation, self.shear_span, self.shear_ratio)
        axial, moment, rotation, span, ratio = (values[rows] for values in arrays)
        strains = None if self.strains is None else self.strains[rows]
        return Bent(self.section, self.axes, axial, moment, rotation, span, ratio, strains)


def without_noise(rotation: Array) -> Array:
    """Plastic rotations in rad, with those of rounding set to zero: some limits allow none at all."""
    return np.where(np.abs(rotation) < _LEAST_ROTATION, 0.0, rotation)


@dataclass(frozen=True, eq=False)
class Damage:
    """What bending has done to ductile sections. Arrays have a value for each place."""

    zone: Indices
    plane_zone: Indices  # from the bending in the earthquake's plane alone
    utilisation: Array  # of the collapse limit
    clause: Words
    figures: tuple[Figures, ...]
    failure: Words = ""  # where the code allows no ductile bending


@dataclass(frozen=True, eq=False, kw_only=True)
class HingeFigures(Figures):
    """A hinge about each axis, and the code's factors on its demands and limits."""

    shear_ratio: Annotated[Array, Column("shear_ratio")]
    shear_factor: Annotated[Array, Column("shear_factor")]
    demand_factor: Annotated[float, Column("demand_factor")]
    moment: Annotated[Mapping[str, Array], Column("M_{}_kNm")]
    yield_moment: Annotated[Mapping[str, Array], Column("My_{}_kNm")]
    plastic_rotation: Annotated[Mapping[str, Array], Column("theta_p_{}_rad")]
    yield_curvature: Annotated[Mapping[str, Array], Column("phi_y_{}_1/m")]
    ultimate_curvature: Annotated[Mapping[str, Array], Column("phi_u_{}_1/m")]
    length: Annotated[Mapping[str, Array], Column("Lp_{}_m")]
    shear_span: Annotated[Mapping[str, Array], Column("Ls_{}_m")]


@dataclass(frozen=True, eq=False, kw_only=True)
class RotationFigures(Figures):
    """The resultant plastic rotation against its limits."""

    capacity: Annotated[Mapping[str, Array], Column("theta_capacity_{}_rad")]
    demand: Annotated[Array, Column("rotation_demand_rad")]
    limits: Annotated[Mapping[str, Array], Column("rotation_limit_{}_rad")]


@dataclass(frozen=True, eq=False, kw_only=True)
class StrainFigures(Figures):
    """The strains of the checked fibres against their limits."""

    core_basis: Annotated[Mapping[str, Array], Column("{}")]
    strains: Annotated[Mapping[str, Array], Column("{}_strain")]
    limits: Annotated[Mapping[str, Array], Column("{}")]


def bending_damage(edition: Edition, bent: Bent, knowledge: float, by_strain: bool, plane: Flags) -> Damage:
    """The zones of some sections. `by_strain` overrides a code's rotation limits.

    `plane` (places, 2 axes) are the axes whose bending lies in the earthquake's plane.
    """
    damage = _damage(edition, bent, knowledge, by_strain)
    mixed = np.flatnonzero((bent.rotation * ~plane).any(axis=1) & (damage.zone > 0))
    if not len(mixed):
        return damage
    alone = _damage(edition, _in_plane(bent.only(mixed), plane[mixed]), knowledge, by_strain)
    zones = damage.zone.copy()
    zones[mixed] = np.minimum(zones[mixed], alone.zone)
    return replace(damage, plane_zone=zones)


def _in_plane(bent: Bent, plane: Flags) -> Bent:
    """The places with no plastic rotation but along the axes `plane`."""
    strains, section = bent.strains, bent.section
    if strains is not None:
        # Fibres do not say which bending strained them, so their strains are shared out as the curvatures are.
        hinge = hinge_properties(section, bent.axial, bent.moment, bent.axes)
        along = (np.abs(_curvatures(bent, hinge)) * plane) @ section.depths
        across = (np.abs(bent.rotation) / section.hinge_lengths * ~plane) @ section.depths
        strains = strains * (along / (along + across))[:, None]
    return replace(bent, rotation=bent.rotation * plane, strains=strains)


def _damage(edition: Edition, bent: Bent, knowledge: float, by_strain: bool) -> Damage:
    section, axes = bent.section, bent.axes
    senses = np.where(bent.rotation != 0, bent.rotation, bent.moment)
    hinge = hinge_properties(section, bent.axial, senses, axes)
    lengths = np.broadcast_to(section.hinge_lengths, bent.rotation.shape)
    shear_ratio = bent.shear_ratio.max(axis=1)
    figures = HingeFigures(
        shear_ratio=shear_ratio,
        shear_factor=edition.limits.shear_limit_factor(shear_ratio),
        demand_factor=edition.limits.demand_factor(section.steel),
        moment=by_axis(bent.moment, axes),
        yield_moment=by_axis(hinge.yield_moment, axes),
        plastic_rotation=by_axis(bent.rotation, axes),
        yield_curvature=by_axis(hinge.yield_curvature, axes),
        ultimate_curvature=by_axis(hinge.ultimate_curvature, axes),
        length=by_axis(lengths, axes),
        shear_span=by_axis(bent.shear_span, axes),
    )
    hinges = Hinges(hinge.yield_curvature, hinge.ultimate_curvature, lengths, bent.shear_span, section.bar_diameter)
    limits = None if by_strain else edition.limits.rotation_limits(hinges)
    if limits:
        return _by_rotation(edition, bent, limits, figures, knowledge)
    return _by_strain(edition, bent, hinge, figures, knowledge)


def _by_rotation(
    edition: Edition, bent: Bent, limits: tuple[Array, ...], hinge: HingeFigures, knowledge: float
) -> Damage:
    """The resultant rotation, against the ellipse through the two axes' limits in its direction."""
    size, scale = np.hypot(*bent.rotation.T), knowledge * hinge.shear_factor
    way = np.where(size[:, None] > 0, bent.rotation, bent.moment)
    way[~way.any(axis=1), bent.axes[-1]] = 1.0
    way /= np.hypot(*way.T)[:, None]
    allowed = np.column_stack([scale / np.hypot(*(way / np.maximum(limit, 1e-30)).T) for limit in limits])
    allowed[allowed < 1e-12] = 0.0
    acting = hinge.demand_factor * size
    figures = RotationFigures(
        capacity=by_axis(limits[-1], bent.axes), demand=acting, limits=by_limit(edition.limits.DAMAGE_LIMITS, allowed)
    )
    zone = (acting[:, None] > allowed).sum(axis=1)
    used = np.minimum(acting / np.maximum(allowed[:, -1], 1e-12), GREATEST_RATIO)
    return Damage(zone, zone, used, edition.clauses.rotation, (hinge, figures))


def _by_strain(
    edition: Edition, bent: Bent, properties: HingeProperties, hinge: HingeFigures, knowledge: float
) -> Damage:
    section, scale = bent.section, knowledge * hinge.shear_factor
    if bent.strains is None:
        strains = strains_at(section, bent.axial, _curvatures(bent, properties))
    else:
        strains = bent.strains.copy()
    strains[:, STEEL] *= hinge.demand_factor
    allowed = section.strain_limits * scale[:, None, None]  # (places, fibres, limits)
    axial_ratio = bent.axial / (section.outline.area * section.concrete_strength)
    ties = None if section.wrapped_strain else section.confinement
    core = edition.limits.core_limits(section.nominal_strength, ties, axial_ratio) if ties else None
    if core:
        allowed[:, CORE] = core.strains * scale[:, None]
    fibres = [(fibre, name) for fibre, name in enumerate(CHECKED_FIBRES) if len(section.checked_points[fibre])]
    figures = StrainFigures(
        core_basis=core.basis if core else {},
        strains={name: strains[:, fibre] for fibre, name in fibres},
        limits={
            f"{name}_strain_limit_{limit}": allowed[:, fibre, number]
            for fibre, name in fibres
            for number, limit in enumerate(edition.limits.DAMAGE_LIMITS)
            if np.isfinite(section.strain_limits[fibre, number])
        },
    )
    ratios = (strains[..., None] / allowed).max(axis=1)
    zone = ((ratios > 1) * (1, 2, 3)).max(axis=1)
    return Damage(zone, zone, np.minimum(ratios[:, -1], GREATEST_RATIO), edition.clauses.strain, (hinge, figures))


def _curvatures(bent: Bent, hinge: HingeProperties) -> Array:
    """The total curvatures φy + θp/Lp (Eq. 15.2; 7.7 of 2007), in 1/m.

    A section yields once, so its axes share φy as they share the plastic curvature. No axis has less of its φy than
    its moment is of its yield moment, which is all that it has before yield.
    """
    elastic = np.clip(bent.moment / np.maximum(hinge.yield_moment, 1e-9), -1, 1)
    plastic = bent.rotation / bent.section.hinge_lengths
    ductility = plastic / np.maximum(hinge.yield_curvature, 1e-9)
    yielded = np.abs(ductility) / np.maximum(np.hypot(*ductility.T), _ONSET)[:, None]
    sense = np.sign(np.where(bent.rotation != 0, bent.rotation, bent.moment))
    total: Array = sense * np.maximum(np.abs(elastic), yielded) * hinge.yield_curvature + plastic
    return total
