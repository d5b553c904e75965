"""The damage zone of a ductile section, from its plastic rotation or from its strains."""

from dataclasses import dataclass, replace

import numpy as np

from assessment.checks.rows import Rows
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
        """The same for some of the places."""
        arrays = (self.axial, self.moment, self.rotation, self.shear_span, self.shear_ratio)
        axial, moment, rotation, span, ratio = (values[rows] for values in arrays)
        strains = None if self.strains is None else self.strains[rows]
        return Bent(self.section, self.axes, axial, moment, rotation, span, ratio, strains)


def without_noise(rotation: Array) -> Array:
    """Plastic rotations in rad, with those of rounding set to zero: some limits allow none at all."""
    return np.where(np.abs(rotation) < _LEAST_ROTATION, 0.0, rotation)


def flexure_rows(edition: Edition, bent: Bent, knowledge: float, by_strain: bool) -> Rows:
    """The columns behind each row's zone, which is under `_zone`. `by_strain` overrides a code's rotation limits."""
    section = bent.section
    senses = np.where(bent.rotation != 0, bent.rotation, bent.moment)
    hinge = hinge_properties(section, bent.axial, senses, bent.axes)
    lengths = np.broadcast_to(section.hinge_lengths, bent.rotation.shape)
    hinges = Hinges(hinge.yield_curvature, hinge.ultimate_curvature, lengths, bent.shear_span, section.bar_diameter)
    limits = None if by_strain else edition.limits.rotation_limits(hinges)
    shear_ratio = bent.shear_ratio.max(axis=1)
    shear_factor = edition.limits.shear_limit_factor(shear_ratio)
    raised = edition.limits.demand_factor(section.steel)
    rows: Rows = {
        "shear_ratio": shear_ratio,
        "shear_factor": shear_factor,
        "demand_factor": np.full(len(shear_ratio), raised),
    }
    for axis in bent.axes:
        per_axis = {
            "M_{}_kNm": bent.moment,
            "My_{}_kNm": hinge.yield_moment,
            "theta_p_{}_rad": bent.rotation,
            "phi_y_{}_1/m": hinge.yield_curvature,
            "phi_u_{}_1/m": hinge.ultimate_curvature,
            "Lp_{}_m": lengths,
            "Ls_{}_m": bent.shear_span,
        } | ({"theta_capacity_{}_rad": limits[-1]} if limits else {})
        rows |= {name.format("xy"[axis]): values[:, axis] for name, values in per_axis.items()}
    scale = knowledge * shear_factor
    if limits:
        return rows | _by_rotation(edition, bent, limits, raised, scale)
    return rows | _by_strain(edition, bent, hinge, raised, scale)


def zones_in_plane(
    edition: Edition, bent: Bent, knowledge: float, by_strain: bool, rows: Rows, plane: Flags
) -> Indices:
    """The zones of these `flexure_rows` with no plastic rotation but along the axes `plane` (rows, 2 axes)."""
    zones: Indices = rows["_zone"].copy()
    mixed = np.flatnonzero((bent.rotation * ~plane).any(axis=1) & (zones > 0))
    if not len(mixed):
        return zones
    part, kept = bent.only(mixed), plane[mixed]
    strains = part.strains
    if strains is not None:
        # Fibres do not say which bending strained them, so their strains are shared out as the curvatures are.
        hinge = hinge_properties(part.section, part.axial, part.moment, part.axes)
        along = (np.abs(_curvatures(part, hinge)) * kept) @ part.section.depths
        across = (np.abs(part.rotation) / part.section.hinge_lengths * ~kept) @ part.section.depths
        strains = strains * (along / (along + across))[:, None]
    alone = flexure_rows(edition, replace(part, rotation=part.rotation * kept, strains=strains), knowledge, by_strain)
    zones[mixed] = np.minimum(zones[mixed], alone["_zone"])
    return zones


def _by_rotation(edition: Edition, bent: Bent, limits: tuple[Array, ...], raised: float, scale: Array) -> Rows:
    """The resultant rotation, against the ellipse through the two axes' limits in its direction."""
    size = np.hypot(*bent.rotation.T)
    way = np.where(size[:, None] > 0, bent.rotation, bent.moment)
    way[~way.any(axis=1), bent.axes[-1]] = 1.0
    way /= np.hypot(*way.T)[:, None]
    allowed = [scale / np.hypot(*(way / np.maximum(limit, 1e-30)).T) for limit in limits]
    allowed = [np.where(limit < 1e-12, 0.0, limit) for limit in allowed]
    acting = raised * size
    return {
        "rotation_demand_rad": acting,
        **{
            f"rotation_limit_{name}_rad": limit
            for name, limit in zip(edition.limits.DAMAGE_LIMITS, allowed, strict=True)
        },
        "utilisation": np.minimum(acting / np.maximum(allowed[-1], 1e-12), 999.0),
        "_zone": np.sum([acting > limit for limit in allowed], axis=0),
        "_clause": np.full(len(size), edition.clauses.rotation),
    }


def _by_strain(edition: Edition, bent: Bent, hinge: HingeProperties, raised: float, scale: Array) -> Rows:
    section = bent.section
    strains = strains_at(section, bent.axial, _curvatures(bent, hinge)) if bent.strains is None else bent.strains.copy()
    strains[:, STEEL] *= raised
    allowed = section.strain_limits * scale[:, None, None]  # (rows, fibres, limits)
    rows: Rows = {}
    axial_ratio = bent.axial / (section.outline.area * section.concrete_strength)
    ties = None if section.wrapped_strain else section.confinement
    if ties and (core := edition.limits.core_limits(section.nominal_strength, ties, axial_ratio)):
        allowed[:, CORE] = core.strains * scale[:, None]
        rows |= core.basis
    for fibre, name in enumerate(CHECKED_FIBRES):
        if len(section.checked_points[fibre]):
            rows[f"{name}_strain"] = strains[:, fibre]
            for number, limit in enumerate(edition.limits.DAMAGE_LIMITS):
                if np.isfinite(section.strain_limits[fibre, number]):
                    rows[f"{name}_strain_limit_{limit}"] = allowed[:, fibre, number]
    ratios = (strains[..., None] / allowed).max(axis=1)
    return rows | {
        "utilisation": np.minimum(ratios[:, -1], 999.0),
        "_zone": ((ratios > 1) * (1, 2, 3)).max(axis=1),
        "_clause": np.full(len(strains), edition.clauses.strain),
    }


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
