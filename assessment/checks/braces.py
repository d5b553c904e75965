"""The zones of steel braces (Table 5C.4), and what they put on the beams and columns around them."""

from functools import lru_cache

import numpy as np

from assessment.checks.demands import Demand
from assessment.checks.rows import Rows
from model_builders.frame.braces import in_braced_bay
from model_builders.frame.frame import Frame, steel_of
from model_builders.opensees.state import COMPRESSION, TENSION, State
from regulation.structural_steel import MODULUS, Ductility
from regulation.units import MPA, Array

DUCTILITY_NAMES = np.array([grade.name.lower() for grade in Ductility])


def brace_rows(frame: Frame, demand: Demand, knowledge: float) -> Rows:
    """One row for each brace. No knowledge factor applies to a new one."""
    if not frame.braces:
        return {}
    rules, count, (force, stretch) = frame.edition.steel, len(frame.braces), demand.state.braces.T
    laws, profiles = [brace.law for brace in frame.braces], [steel_of(brace).profile for brace in frame.braces]
    factor = np.array([1.0 if brace.new else knowledge for brace in frame.braces])
    lengths, areas = np.array([brace.length for brace in frame.braces]), np.array([one.area for one in profiles])
    compression, tension, slenderness = np.array([(law.compression, law.tension, law.slenderness) for law in laws]).T
    ductility, pulled = np.array([law.ductility for law in laws]), stretch > 0
    at_yield = np.where(pulled, tension, compression) * lengths / (MODULUS * areas)
    plastic = np.maximum(np.abs(stretch) - at_yield, 0.0)
    limits = factor[:, None] * np.where(
        pulled[:, None], [law.stretching_limits for law in laws], [law.shortening_limits for law in laws]
    )
    may_yield, used = ductility != Ductility.NONE, np.abs(stretch) / (factor * at_yield)
    brittle = ~may_yield & (used > 1)
    return {
        "_member": len(frame.members) + np.arange(count),
        "_station": np.ones(count, dtype=np.intp),
        "_zone": (plastic[:, None] > limits).sum(axis=1) * may_yield,
        "kind": np.full(count, "brace"),
        "end": np.full(count, "span"),
        "brittle": brittle,
        "failure": np.where(brittle, "local buckling", ""),
        "clause": np.where(may_yield, rules.clauses["brace"], f"{rules.clauses['class']}; {rules.clauses['strength']}"),
        **({"yields_under_gravity": np.zeros(count, dtype=bool)} if frame.is_retrofitted else {}),
        "section": np.array([brace.sections[1].name for brace in frame.braces]),
        "knowledge_factor": factor,
        "fy_MPa": np.array([one.yield_strength for one in profiles]) / MPA,
        "ductility": DUCTILITY_NAMES[ductility],
        "may_yield": np.where(may_yield, "yes", "no"),
        "length_m": lengths,
        "area_m2": areas,
        "slenderness": slenderness,
        "N_kN": -force,
        "Pc_kN": compression,
        "Py_kN": tension,
        "stretch_m": stretch,
        "yield_deformation_m": at_yield,
        "plastic_deformation_m": plastic,
        **{f"deformation_limit_{name}_m": limits[:, at] for at, name in enumerate(frame.edition.limits.DAMAGE_LIMITS)},
        "utilisation": np.where(may_yield, plastic / np.maximum(limits[:, -1], 1e-12), used),
    }


def with_brace_forces(frame: Frame, demand: Demand, rows: Rows, knowledge: float) -> Rows:
    """The rows of concrete members, with the columns that braces crush or pull apart on the way to the demand."""
    sections = [
        frame.members[member].sections[at] for member, at in zip(rows["_member"], rows["_station"], strict=True)
    ]
    squash, tension = knowledge * np.array([(one.squash_load, one.tension_strength) for one in sections]).T
    pushed, pulled = demand.state.peaks[rows["_member"]][:, [COMPRESSION, TENSION]].T
    crushed, torn = pushed > squash, pulled > tension
    return rows | {
        "brittle": rows["brittle"] | crushed | torn,
        "failure": np.select([crushed, torn], ["axial crushing", "axial tension"], rows["failure"]),
        "clause": np.where(crushed | torn, frame.edition.clauses.axial, rows["clause"]),
        "N_peak_kN": pushed,
        "T_kN": pulled,
        "T_capacity_kN": tension,
    }


def beam_thrusts(frame: Frame, state: State) -> Array:
    """(members,): the axial force in the beams of braced bays, which a rigid floor hides from the model.

    It is the most that the braces put on a joint of the beam, now or as they buckled, as if the floor took none.
    """
    thrusts = np.zeros(len(frame.members))
    if frame.braces:
        beams, shares = _thrust_shares(frame)
        force, stretch = state.braces.T
        elastic = [MODULUS * steel_of(brace).profile.area / brace.length for brace in frame.braces] * stretch
        at_buckling = np.minimum(force, np.maximum(elastic, [-brace.law.buckling for brace in frame.braces]))
        np.maximum.at(thrusts, beams, np.maximum(np.abs(shares @ force), np.abs(shares @ at_buckling)))
    return thrusts


@lru_cache(maxsize=8)
def _thrust_shares(frame: Frame) -> tuple[list[int], Array]:
    """For each joint of each beam over or under a brace: the beam, and its thrust under a unit pull in each brace."""
    pulls = np.zeros((len(frame.joints), len(frame.braces), 2))
    for number, brace in enumerate(frame.braces):
        along = np.subtract(brace.end, brace.start)[:2] / brace.length
        pulls[list(brace.joints), number] = along, -along
    beams, shares = [], []
    for index, beam in enumerate(frame.members):
        if in_braced_bay(beam, frame.braces):
            for joint in {joint for segment in beam.segments for joint in segment.joints}:
                beams.append(index)
                # What meets the beam within its span is shared by its two sides.
                shares.append(pulls[joint] @ beam.heading * (1.0 if joint in beam.joints else 0.5))
    return beams, np.reshape(shares, (len(beams), len(frame.braces)))
