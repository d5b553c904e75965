"""The damage zone of a ductile section, from its plastic rotation or from its strains."""

from dataclasses import dataclass

import numpy as np

from assessment.checks.rows import Rows
from model_builders.sections.equilibrium import strains_at
from model_builders.sections.interaction import HingeProperties, hinge_properties
from model_builders.sections.section import CHECKED_FIBRES, CORE, STEEL, Section
from regulation import Edition
from regulation.terms import Hinges
from regulation.units import Array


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


def flexure_rows(edition: Edition, bent: Bent, knowledge: float, by_strain: bool) -> Rows:
    """The columns behind each row's zone, which is under `_zone`. `by_strain` overrides a code's rotation limits."""
    section = bent.section
    senses = np.where(bent.rotation != 0, bent.rotation, bent.moment)
    hinge = hinge_properties(section, bent.axial, senses, bent.axes)
    lengths = np.broadcast_to(section.hinge_lengths, bent.rotation.shape)
    hinges = Hinges(hinge.yield_curvature, hinge.ultimate_curvature, lengths, bent.shear_span, section.bar_diameter)
    limits = None if by_strain else edition.rotation_limits(hinges)
    shear_ratio = bent.shear_ratio.max(axis=1)
    shear_factor = edition.shear_limit_factor(shear_ratio)
    raised = edition.demand_factor(section.steel)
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
        **{f"rotation_limit_{name}_rad": limit for name, limit in zip(edition.damage_limits, allowed, strict=True)},
        "utilisation": np.minimum(acting / np.maximum(allowed[-1], 1e-12), 999.0),
        "_zone": np.sum([acting > limit for limit in allowed], axis=0),
        "_clause": np.full(len(size), edition.clauses["rotation"]),
    }


def _by_strain(edition: Edition, bent: Bent, hinge: HingeProperties, raised: float, scale: Array) -> Rows:
    section = bent.section
    strains = _strains_from_rotation(bent, hinge) if bent.strains is None else bent.strains.copy()
    strains[:, STEEL] *= raised
    allowed = section.strain_limits * scale[:, None, None]  # (rows, fibres, limits)
    rows: Rows = {}
    axial_ratio = bent.axial / (section.outline.area * section.concrete_strength)
    ties = None if section.wrapped_strain else section.confinement
    if ties and (core := edition.core_limits(section.nominal_strength, ties, axial_ratio)):
        allowed[:, CORE] = core.strains * scale[:, None]
        rows |= core.basis
    for fibre, name in enumerate(CHECKED_FIBRES):
        if len(section.checked_points[fibre]):
            rows[f"{name}_strain"] = strains[:, fibre]
            for number, limit in enumerate(edition.damage_limits):
                if np.isfinite(section.strain_limits[fibre, number]):
                    rows[f"{name}_strain_limit_{limit}"] = allowed[:, fibre, number]
    ratios = (strains[..., None] / allowed).max(axis=1)
    return rows | {
        "utilisation": np.minimum(ratios[:, -1], 999.0),
        "_zone": ((ratios > 1) * (1, 2, 3)).max(axis=1),
        "_clause": np.full(len(strains), edition.clauses["strain"]),
    }


def _strains_from_rotation(bent: Bent, hinge: HingeProperties) -> Array:
    """At the total curvature φy + θp/Lp (Eq. 15.2). Before yield, the curvature is taken in step with the moment."""
    elastic = np.clip(bent.moment / np.maximum(hinge.yield_moment, 1e-9), -1, 1)
    share = np.where(bent.rotation != 0, np.sign(bent.rotation), elastic)
    return strains_at(
        bent.section, bent.axial, share * hinge.yield_curvature + bent.rotation / bent.section.hinge_lengths
    )
