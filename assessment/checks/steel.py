"""The zones of steel beams and columns (annex 5C), and the strengths that they must not exceed."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated

import numpy as np

from assessment.checks.braces import DUCTILITY_NAMES, beam_thrusts
from assessment.checks.checks import Brittleness, Checks, checks_at, first_failure, join
from assessment.checks.concrete import knowledge_factor
from assessment.checks.demands import Demand
from assessment.checks.figures import GREATEST_RATIO, Column, Figures, Words, by_limit
from assessment.checks.locations import stations_of
from model_builders.frame.frame import Frame
from model_builders.opensees.state import BEAM_MOMENT, BEAM_SHEAR, COMPRESSION, TENSION
from model_builders.sections.profiles import ProfileSection
from regulation import cythye
from regulation.structural_steel import Ductility
from regulation.units import MPA, Array, Flags, Indices, Texts

# The model's beams keep their plastic moment under a brace's thrust, which is near enough only below this P/Pc.
_BEAM_AXIAL_RATIO = 0.2
_NO_MOMENT = 1e-6  # kNm
_AXES = ("strong", "weak")


@dataclass(frozen=True, eq=False)
class _Group:
    """The places that share a section, and what the earthquake does not change. Pairs are (strong, weak)."""

    section: ProfileSection
    members: Indices
    stations: Indices
    lengths: Array
    unbraced: Array
    passes_a_floor: Flags  # the unbraced length is more than the storey's height
    compression: Array  # P_c
    connected: Flags  # by a moment connection to a column


@dataclass(frozen=True, eq=False, kw_only=True)
class SteelFigures(Figures):
    """A profile, its class, and its greatest axial forces."""

    section: Annotated[str, Column("section")]
    knowledge: Annotated[float, Column("knowledge_factor")]
    yield_strength: Annotated[float, Column("fy_MPa")]
    ductility: Annotated[Texts, Column("ductility")]
    may_yield: Annotated[Texts, Column("may_yield")]
    flange_ratio: Annotated[float, Column("flange_ratio")]
    web_ratio: Annotated[float, Column("web_ratio")]
    length: Annotated[Array, Column("length_m")]
    unbraced: Annotated[Array, Column("unbraced_m")]
    compression: Annotated[Array, Column("N_kN")]
    tension: Annotated[Array, Column("T_kN")]
    compression_strength: Annotated[Array, Column("Pc_kN")]
    yield_force: Annotated[float, Column("Py_kN")]
    axial_ratio: Annotated[Array, Column("axial_ratio")]
    utilisation: Annotated[Array, Column("utilisation")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Rotations(Figures):
    moment: Annotated[Mapping[str, Array], Column("M_{}_kNm")]
    plastic_moment: Annotated[Mapping[str, float], Column("Mp_{}_kNm")]
    plastic_rotation: Annotated[Mapping[str, Array], Column("theta_p_{}_rad")]
    yield_rotation: Annotated[Mapping[str, Array], Column("theta_y_{}_rad")]
    connection: Annotated[Texts, Column("connection")]
    demand: Annotated[Array, Column("rotation_demand_rad")]
    limits: Annotated[Mapping[str, Array], Column("rotation_limit_{}_rad")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Strength(Figures):
    peak_moment: Annotated[Mapping[str, Array], Column("M_peak_{}_kNm")]
    nominal_moment: Annotated[Mapping[str, Array], Column("Mn_{}_kNm")]
    interaction: Annotated[Array, Column("interaction")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _LateralBuckling(Figures):
    gradient_factor: Annotated[Array, Column("Cb")]
    strength: Annotated[Array, Column("Mn_lateral_kNm")]
    interaction: Annotated[Array, Column("lateral_interaction")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Shear(Figures):
    axis: Annotated[Texts, Column("shear_axis")]
    acting: Annotated[Array, Column("Ve_kN")]
    strength: Annotated[Array, Column("Vr_kN")]
    utilisation: Annotated[Array, Column("shear_utilisation")]


def steel_checks(frame: Frame, demand: Demand) -> Checks:
    """A check of each end of each steel beam and column, and of each beam's span."""
    thrusts, knowledge = beam_thrusts(frame, demand.state), knowledge_factor(frame)
    return join([_checks(frame, demand, group, thrusts[group.members], knowledge) for group in _groups(frame)])


@lru_cache(maxsize=8)
def _groups(frame: Frame) -> list[_Group]:
    groups, tops = [], {member.joints[1] for member in frame.members if not member.is_beam}
    for section, indices, stations in frame.section_groups:
        if not isinstance(section, ProfileSection):
            continue
        is_beam = section.role == "beam"
        indices, stations = indices[is_beam | (stations != 1)], stations[is_beam | (stations != 1)]
        members = [frame.members[index] for index in indices]
        lengths = np.array([member.length for member in members])
        # A column buckles between the joints that hold it, with K = 1 as the model has the P-Δ of sway.
        free, sideways = (lengths, lengths) if is_beam else np.array([one.buckling_lengths for one in members]).T
        unbraced = sideways if section.unbraced_length is None else np.minimum(sideways, section.unbraced_length)
        strong, weak = section.profile.gyration_radii
        compression = cythye.compression_strength(section.profile, np.maximum(free / strong, unbraced / weak))
        connected = [
            is_beam and at != 1 and not member.pinned[at // 2] and member.joints[at // 2] in tops
            for member, at in zip(members, stations, strict=True)
        ]
        passes = unbraced > np.array([frame.floors[member.storey].height for member in members]) + 1e-6
        groups.append(_Group(section, indices, stations, lengths, unbraced, passes, compression, np.array(connected)))
    return groups


def _checks(frame: Frame, demand: Demand, group: _Group, thrusts: Array, knowledge: float) -> Checks:
    rules, section = frame.edition.steel, group.section
    profile, is_beam, peaks = section.profile, section.role == "beam", demand.state.peaks[group.members]
    pushed, pulled = (np.maximum(peaks[:, way], thrusts) for way in (COMPRESSION, TENSION))
    ratio, ductility = pushed / group.compression, rules.ductility(profile, section.role, pushed, group.unbraced)
    loaded = ratio >= _BEAM_AXIAL_RATIO if is_beam else ratio > rules.yielding_axial_ratio
    may_yield = (ductility != Ductility.NONE) & ~loaded
    factors = rules.rotation_factors(ductility, ratio) * may_yield[:, None]
    rotations, limits, rotation_clause = _flexure(frame, demand, group, np.maximum(pushed, pulled), factors, knowledge)
    strength = _strength(frame, demand, group, (pushed, pulled), knowledge)
    shear = _shear(demand, group, knowledge)
    lateral = None if is_beam else _lateral_buckling(demand, group, pushed, knowledge)
    buckles = lateral.interaction > 1 if lateral else False
    overloaded = (strength.interaction > 1) | (rotations.demand > 1e-4)
    failure = first_failure(
        {
            Brittleness.AXIAL_BUCKLING: pushed > knowledge * group.compression,
            Brittleness.TENSION: pulled > knowledge * profile.yield_force,
            Brittleness.SHEAR: shear.utilisation > 1,
            Brittleness.BENDING_WITH_AXIAL_FORCE: loaded & overloaded,
            Brittleness.LOCAL_OR_LATERAL_BUCKLING: buckles | (~may_yield & overloaded),
        }
    )
    turned = np.minimum(rotations.demand / np.maximum(limits[:, -1], 1e-12), GREATEST_RATIO)
    figures = SteelFigures(
        section=section.name,
        knowledge=knowledge,
        yield_strength=profile.yield_strength / MPA,
        ductility=DUCTILITY_NAMES[ductility],
        may_yield=np.where(may_yield, "yes", "no"),
        flange_ratio=profile.flange_ratio,
        web_ratio=profile.web_ratio,
        length=group.lengths,
        unbraced=group.unbraced,
        compression=pushed,
        tension=pulled,
        compression_strength=group.compression,
        yield_force=profile.yield_force,
        axial_ratio=ratio,
        utilisation=np.where(may_yield, turned, strength.interaction),
    )
    clause = np.where(may_yield & (failure == ""), rotation_clause, rules.clauses["strength"])
    class_clause = rules.clauses["beam class" if is_beam else "class"]
    return checks_at(
        stations_of(frame, group.members, group.stations),
        [one for one in (figures, rotations, strength, lateral, shear) if one],
        clause=np.where(ductility == Ductility.NONE, f"{class_clause}; {rules.clauses['strength']}", clause),
        zone=np.where(may_yield, (rotations.demand[:, None] > limits).sum(axis=1), 0),
        failure=failure,
        utilisation=figures.utilisation,
        shear_utilisation=shear.utilisation,
        combination=demand.combination,
    )


def _flexure(
    frame: Frame, demand: Demand, group: _Group, axial: Array, factors: Array, knowledge: float
) -> tuple[_Rotations, Array, Words]:
    """The resultant plastic rotation; its limits, on the ellipse through those of the two axes; and their clause."""
    rules, section, count = frame.edition.steel, group.section, len(group.members)
    order, state = list(section.in_own_axes((0, 1))), demand.state
    moment, rotation = (values[group.members, group.stations][:, order] for values in (state.moment, state.rotation))
    yielding = np.column_stack([rules.yield_rotation(section.profile, axis, group.lengths, axial) for axis in (0, 1)])
    size = np.hypot(*rotation.T)
    way = np.where(size[:, None] > 0, rotation, (1.0, 0.0))
    along = np.hypot(*way.T) / np.hypot(*(way / np.maximum(yielding, 1e-12)).T)
    limits, clause = factors * along[:, None], np.full(count, rules.clauses[section.role])
    if section.connection:
        of_connection = np.where(
            group.connected[:, None], rules.connection_limits(section.connection, section.profile.depth), np.inf
        )
        both = f"{rules.clauses[section.role]}; {rules.clauses['connection']}"
        limits, clause = np.minimum(limits, of_connection), np.where(group.connected, both, clause)
    limits *= knowledge
    axes = list(enumerate(_AXES[:1] if section.role == "beam" else _AXES))
    figures = _Rotations(
        moment={name: moment[:, axis] for axis, name in axes},
        plastic_moment={name: section.profile.plastic_moments[axis] for axis, name in axes},
        plastic_rotation={name: rotation[:, axis] for axis, name in axes},
        yield_rotation={name: yielding[:, axis] for axis, name in axes},
        connection=np.where(group.connected, section.connection or "", ""),
        demand=size,
        limits=by_limit(frame.edition.limits.DAMAGE_LIMITS, limits),
    )
    return figures, limits, clause


def _strength(frame: Frame, demand: Demand, group: _Group, axial: tuple[Array, Array], knowledge: float) -> _Strength:
    """The whole member against its greatest moments. Plates that meet no class are held to first yield."""
    section, state, (pushed, pulled) = group.section, demand.state, axial
    profile = section.profile
    moments = np.abs(state.moment[group.members]).max(axis=1)[:, list(section.in_own_axes((0, 1)))]
    moments[:, 0] = np.maximum(moments[:, 0], state.peaks[group.members, BEAM_MOMENT])
    plates = frame.edition.steel.ductility(profile, section.role, pushed, np.zeros(len(pushed)))
    first_yield = np.multiply(profile.elastic_moduli, profile.yield_strength)
    nominal = np.where(plates[:, None] == Ductility.NONE, first_yield, profile.plastic_moments)
    nominal[:, 0] = np.minimum(nominal[:, 0], cythye.lateral_buckling_moment(profile, group.unbraced))
    axial_ratio = np.maximum(pushed / group.compression, pulled / profile.yield_force)
    return _Strength(
        peak_moment=dict(zip(_AXES, moments.T, strict=True)),
        nominal_moment=dict(zip(_AXES, nominal.T, strict=True)),
        interaction=cythye.interaction(axial_ratio / knowledge, (moments / nominal).sum(axis=1) / knowledge),
    )


def _lateral_buckling(demand: Demand, group: _Group, pushed: Array, knowledge: float) -> _LateralBuckling:
    """Columns bent about the strong axis. Only one that buckles sideways before it reaches M_p has an interaction.

    The length between lateral supports that has the greatest moment governs, as its diagram is also the flattest.
    """
    profile = group.section.profile
    foot, head = demand.state.moment[group.members][:, (0, 2), 0].T
    greater, lesser = np.where(np.abs(foot) >= np.abs(head), (foot, head), (head, foot))
    end_ratio = np.divide(lesser, greater, out=np.ones(len(foot)), where=np.abs(greater) > _NO_MOMENT)
    factor = cythye.moment_gradient_factor(1 + (end_ratio - 1) * np.minimum(group.unbraced / group.lengths, 1.0))
    # A column that is held only beyond the next floor has more moments on that length than its own.
    factor = np.where(group.passes_a_floor, 1.0, factor)
    plastic = profile.plastic_moments[0]
    strength = np.minimum(factor * cythye.lateral_buckling_moment(profile, group.unbraced), plastic)
    used = cythye.interaction(pushed / group.compression / knowledge, np.abs(greater) / strength / knowledge)
    return _LateralBuckling(
        gradient_factor=factor, strength=strength, interaction=np.where(strength < plastic, used, np.nan)
    )


def _shear(demand: Demand, group: _Group, knowledge: float) -> _Shear:
    """The shear along the axis that governs. A beam's span takes the greatest anywhere in it."""
    section, count = group.section, len(group.members)
    acting = np.abs(demand.state.shear[group.members, group.stations])[:, list(section.in_own_axes((0, 1)))]
    acting[:, 0] = np.where(group.stations == 1, demand.state.peaks[group.members, BEAM_SHEAR], acting[:, 0])
    if section.profile.shape == "pipe":
        acting[:, 0] = np.hypot(*acting.T)
    strengths = np.broadcast_to(knowledge * np.array(cythye.shear_strengths(section.profile)), acting.shape)
    axis = (acting / strengths).argmax(axis=1)
    shear, strength = acting[np.arange(count), axis], strengths[np.arange(count), axis]
    return _Shear(axis=np.array(_AXES)[axis], acting=shear, strength=strength, utilisation=shear / strength)
