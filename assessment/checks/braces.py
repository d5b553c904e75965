"""The zones of steel braces (Table 5C.4), and what they put on the beams and columns around them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Annotated

import numpy as np

from assessment.checks.checks import NO_CHECKS, Brittleness, Checks, checks_at, first_failure
from assessment.checks.concrete import knowledge_factor
from assessment.checks.demands import Demand
from assessment.checks.figures import Column, Figures, by_limit
from assessment.checks.locations import SPAN, stations_of
from model_builders.frame.braces import in_braced_bay
from model_builders.frame.frame import Frame, steel_of
from model_builders.opensees.state import COMPRESSION, TENSION, State
from model_builders.sections.section import Section
from regulation.structural_steel import MODULUS, Ductility
from regulation.units import MPA, Array, Texts

DUCTILITY_NAMES = np.array([grade.name.lower() for grade in Ductility])


@dataclass(frozen=True, eq=False, kw_only=True)
class BraceFigures(Figures):
    """The deformation of braces against their limits. Stretching is positive, and so is a compressive force."""

    section: Annotated[Texts, Column("section")]
    knowledge: Annotated[Array, Column("knowledge_factor")]
    yield_strength: Annotated[Array, Column("fy_MPa")]
    ductility: Annotated[Texts, Column("ductility")]
    may_yield: Annotated[Texts, Column("may_yield")]
    length: Annotated[Array, Column("length_m")]
    area: Annotated[Array, Column("area_m2")]
    slenderness: Annotated[Array, Column("slenderness")]
    axial: Annotated[Array, Column("N_kN")]
    compression_strength: Annotated[Array, Column("Pc_kN")]
    tension_strength: Annotated[Array, Column("Py_kN")]
    stretch: Annotated[Array, Column("stretch_m")]
    yield_deformation: Annotated[Array, Column("yield_deformation_m")]
    plastic_deformation: Annotated[Array, Column("plastic_deformation_m")]
    limits: Annotated[Mapping[str, Array], Column("deformation_limit_{}_m")]
    utilisation: Annotated[Array, Column("utilisation")]


@dataclass(frozen=True, eq=False, kw_only=True)
class PeakForces(Figures):
    """The greatest axial forces that braces put on concrete members on the way to the demand."""

    compression: Annotated[Array, Column("N_peak_kN")]
    tension: Annotated[Array, Column("T_kN")]
    tension_strength: Annotated[float, Column("T_capacity_kN")]


def brace_checks(frame: Frame, demand: Demand) -> Checks:
    """One check for each brace. No knowledge factor applies to a new one."""
    if not frame.braces:
        return NO_CHECKS
    rules, knowledge, count = frame.edition.steel, knowledge_factor(frame), len(frame.braces)
    force, stretch = demand.state.braces.T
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
    figures = BraceFigures(
        section=np.array([brace.sections[1].name for brace in frame.braces]),
        knowledge=factor,
        yield_strength=np.array([one.yield_strength for one in profiles]) / MPA,
        ductility=DUCTILITY_NAMES[ductility],
        may_yield=np.where(may_yield, "yes", "no"),
        length=lengths,
        area=areas,
        slenderness=slenderness,
        axial=-force,
        compression_strength=compression,
        tension_strength=tension,
        stretch=stretch,
        yield_deformation=at_yield,
        plastic_deformation=plastic,
        limits=by_limit(frame.edition.limits.DAMAGE_LIMITS, limits),
        utilisation=np.where(may_yield, plastic / np.maximum(limits[:, -1], 1e-12), used),
    )
    return checks_at(
        stations_of(frame, len(frame.members) + np.arange(count), np.full(count, SPAN)),
        [figures],
        clause=np.where(may_yield, rules.clauses["brace"], f"{rules.clauses['class']}; {rules.clauses['strength']}"),
        zone=np.where(may_yield, (plastic[:, None] > limits).sum(axis=1), 0),
        failure=first_failure({Brittleness.LOCAL_BUCKLING: ~may_yield & (used > 1)}),
        utilisation=figures.utilisation,
        combination=demand.combination,
    )


def with_brace_forces(frame: Frame, section: Section, checks: Checks, peaks: Array) -> Checks:
    """The checks of a concrete section, with where braces crush it or pull it apart. `peaks` are those of `State`."""
    knowledge = knowledge_factor(frame)
    figures = PeakForces(
        compression=peaks[:, COMPRESSION],
        tension=peaks[:, TENSION],
        tension_strength=knowledge * section.tension_strength,
    )
    crushed = figures.compression > knowledge * section.squash_load
    torn = figures.tension > figures.tension_strength
    failure = first_failure({Brittleness.CRUSHING: crushed, Brittleness.TENSION: torn}, otherwise=checks.failure)
    clause = np.where(crushed | torn, frame.edition.clauses.axial, checks.clause)
    return replace(checks, failure=failure, clause=clause).with_figures(figures)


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
