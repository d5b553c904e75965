"""The zones of steel beams and columns (annex 5C), and the strengths that they must not exceed."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from assessment.checks.braces import DUCTILITY_NAMES, beam_thrusts
from assessment.checks.demands import Demand
from assessment.checks.rows import Rows, end_names, join, take
from model_builders.frame.frame import Frame
from model_builders.opensees.state import BEAM_MOMENT, BEAM_SHEAR, COMPRESSION, TENSION
from model_builders.sections.profiles import ProfileSection
from regulation import cythye
from regulation.structural_steel import Ductility
from regulation.units import MPA, Array, Flags, Indices

# The model's beams keep their plastic moment under a brace's thrust, which is near enough only below this P/Pc.
_BEAM_AXIAL_RATIO = 0.2
_NO_MOMENT = 1e-6  # kNm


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


def steel_rows(frame: Frame, demand: Demand, knowledge: float) -> Rows:
    """A row for each end of each steel beam and column, and for each beam's span."""
    thrusts = beam_thrusts(frame, demand.state)
    return join([_rows(frame, demand, group, thrusts[group.members], knowledge) for group in _groups(frame)])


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


def _rows(frame: Frame, demand: Demand, group: _Group, thrusts: Array, knowledge: float) -> Rows:
    rules, section, count = frame.edition.steel, group.section, len(group.members)
    profile, is_beam, peaks = section.profile, section.role == "beam", demand.state.peaks[group.members]
    pushed, pulled = (np.maximum(peaks[:, way], thrusts) for way in (COMPRESSION, TENSION))
    ratio, ductility = pushed / group.compression, rules.ductility(profile, section.role, pushed, group.unbraced)
    loaded = ratio >= _BEAM_AXIAL_RATIO if is_beam else ratio > rules.yielding_axial_ratio
    may_yield = (ductility != Ductility.NONE) & ~loaded
    factors = rules.rotation_factors(ductility, ratio) * may_yield[:, None]
    flexure = _flexure(frame, demand, group, np.maximum(pushed, pulled), factors, knowledge)
    strength = _strength(frame, demand, group, (pushed, pulled), knowledge)
    shear = _shear(demand, group, knowledge)
    lateral = {} if is_beam else _lateral_buckling(demand, group, pushed, knowledge)
    buckles = lateral.get("lateral_interaction", np.zeros(count)) > 1
    yielded = flexure["rotation_demand_rad"] > 1e-4
    failures = {
        "axial buckling": pushed > knowledge * group.compression,
        "axial tension": pulled > knowledge * profile.yield_force,
        "shear": shear["shear_utilisation"] > 1,
        "bending with axial force": loaded & ((strength["interaction"] > 1) | yielded),
        "local or lateral buckling": buckles | (~may_yield & ((strength["interaction"] > 1) | yielded)),
    }
    brittle = np.any(list(failures.values()), axis=0)
    clause = np.where(may_yield & ~brittle, flexure.pop("_clause"), rules.clauses["strength"])
    class_clause = rules.clauses["beam class" if is_beam else "class"]
    return {
        "_member": group.members,
        "_station": group.stations,
        "kind": np.full(count, section.role),
        "end": end_names(frame, group.members, group.stations),
        "brittle": brittle,
        "failure": np.select(list(failures.values()), list(failures), ""),
        "clause": np.where(ductility == Ductility.NONE, f"{class_clause}; {rules.clauses['strength']}", clause),
        "section": np.full(count, section.name),
        "knowledge_factor": np.full(count, knowledge),
        "fy_MPa": np.full(count, profile.yield_strength / MPA),
        "ductility": DUCTILITY_NAMES[ductility],
        "may_yield": np.where(may_yield, "yes", "no"),
        "flange_ratio": np.full(count, profile.flange_ratio),
        "web_ratio": np.full(count, profile.web_ratio),
        "length_m": group.lengths,
        "unbraced_m": group.unbraced,
        "N_kN": pushed,
        "T_kN": pulled,
        "Pc_kN": group.compression,
        "Py_kN": np.full(count, profile.yield_force),
        "axial_ratio": ratio,
        **flexure,
        **strength,
        **lateral,
        **shear,
        "utilisation": np.where(may_yield, flexure["utilisation"], strength["interaction"]),
        "_zone": flexure["_zone"] * may_yield,
    }


def _flexure(frame: Frame, demand: Demand, group: _Group, axial: Array, factors: Array, knowledge: float) -> Rows:
    """The resultant plastic rotation, against the ellipse through the two axes' limits in its direction."""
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
    rows: Rows = {}
    for axis, name in enumerate(("strong", "weak")[: 1 if section.role == "beam" else 2]):
        rows |= {
            f"M_{name}_kNm": moment[:, axis],
            f"Mp_{name}_kNm": np.full(count, section.profile.plastic_moments[axis]),
            f"theta_p_{name}_rad": rotation[:, axis],
            f"theta_y_{name}_rad": yielding[:, axis],
        }
    return rows | {
        "connection": np.where(group.connected, section.connection or "", ""),
        "rotation_demand_rad": size,
        **{f"rotation_limit_{name}_rad": limits[:, at] for at, name in enumerate(frame.edition.limits.DAMAGE_LIMITS)},
        "utilisation": np.minimum(size / np.maximum(limits[:, -1], 1e-12), 999.0),
        "_zone": (size[:, None] > limits).sum(axis=1),
        "_clause": clause,
    }


def _strength(frame: Frame, demand: Demand, group: _Group, axial: tuple[Array, Array], knowledge: float) -> Rows:
    """Of the whole member, with its greatest moments. Plates that meet no class are held to first yield."""
    section, state, (pushed, pulled) = group.section, demand.state, axial
    profile = section.profile
    moments = np.abs(state.moment[group.members]).max(axis=1)[:, list(section.in_own_axes((0, 1)))]
    moments[:, 0] = np.maximum(moments[:, 0], state.peaks[group.members, BEAM_MOMENT])
    plates = frame.edition.steel.ductility(profile, section.role, pushed, np.zeros(len(pushed)))
    first_yield = np.multiply(profile.elastic_moduli, profile.yield_strength)
    nominal = np.where(plates[:, None] == Ductility.NONE, first_yield, profile.plastic_moments)
    nominal[:, 0] = np.minimum(nominal[:, 0], cythye.lateral_buckling_moment(profile, group.unbraced))
    axial_ratio = np.maximum(pushed / group.compression, pulled / profile.yield_force)
    return {
        "M_peak_strong_kNm": moments[:, 0],
        "M_peak_weak_kNm": moments[:, 1],
        "Mn_strong_kNm": nominal[:, 0],
        "Mn_weak_kNm": nominal[:, 1],
        "interaction": cythye.interaction(axial_ratio / knowledge, (moments / nominal).sum(axis=1) / knowledge),
    }


def _lateral_buckling(demand: Demand, group: _Group, pushed: Array, knowledge: float) -> Rows:
    """Of columns, about the strong axis. Only one that buckles sideways before it reaches M_p has an interaction.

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
    return {"Cb": factor, "Mn_lateral_kNm": strength, "lateral_interaction": np.where(strength < plastic, used, np.nan)}


def _shear(demand: Demand, group: _Group, knowledge: float) -> Rows:
    """Along the axis that governs. A beam's span takes the greatest anywhere in it."""
    section, count = group.section, len(group.members)
    acting = np.abs(demand.state.shear[group.members, group.stations])[:, list(section.in_own_axes((0, 1)))]
    acting[:, 0] = np.where(group.stations == 1, demand.state.peaks[group.members, BEAM_SHEAR], acting[:, 0])
    if section.profile.shape == "pipe":
        acting[:, 0] = np.hypot(*acting.T)
    strengths = np.broadcast_to(knowledge * np.array(cythye.shear_strengths(section.profile)), acting.shape)
    both = {"shear_axis": np.tile(["strong", "weak"], count), "Ve_kN": acting.ravel(), "Vr_kN": strengths.ravel()}
    rows = take(both, 2 * np.arange(count) + (acting / strengths).argmax(axis=1))
    return rows | {"shear_utilisation": rows["Ve_kN"] / rows["Vr_kN"]}
