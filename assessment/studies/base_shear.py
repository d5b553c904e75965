"""What each code since 1962 asks of a building, beside what today's code asks."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from model_builders.description.building import Description
from model_builders.description.faults import Fault, refusal
from model_builders.frame.frame import Frame, Member
from model_builders.frame.resolve import resolve_frame
from model_builders.frame.stiffness import Stiffness, effective_stiffness, gross_stiffness
from model_builders.opensees.analyses import influence
from model_builders.opensees.builder import build_model
from model_builders.opensees.elastic import ElasticMembers
from model_builders.opensees.library import OpenSeesUnavailableError
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import Task, WorkerDiedError, Workers, workers_for
from model_builders.structures import frame_of
from regulation.historic import CURRENT_YEAR, DesignBasis, DesignForces, StoreyLoads, Unavailable, design_base_shears
from regulation.historic.by_year import live_load_share
from regulation.historic.terms import Ductility, Partitions, System
from regulation.messages import Message
from regulation.terms import RegulationError, Use
from regulation.units import Array

_WALL_REACH = 4  # a wall acts along an axis if it reaches this many thicknesses along it
_CAUTIONS = (
    Message("These are the loads that each code prescribes. They say nothing of the building's strength or safety."),
    Message("Loads before 1998 were used with allowable stresses, so their ratios compare forces, not margins."),
    Message("The codes before 2018 all take the file's zone; the map of the building's own day may have differed."),
)


@dataclass(frozen=True)
class DirectionShears:
    """The loads along one plan axis, by the year of the code."""

    direction: str
    basis: DesignBasis
    codes: dict[int, DesignForces | Unavailable]

    @property
    def available(self) -> dict[int, DesignForces]:
        """The loads of the codes that have all the input they need."""
        return {year: found for year, found in self.codes.items() if isinstance(found, DesignForces)}

    def ratio(self, year: int) -> float | None:
        """A code's base shear over today's; None if either is not available."""
        found = self.available
        if year not in found or CURRENT_YEAR not in found:
            return None
        return found[year].base_shear / found[CURRENT_YEAR].base_shear


@dataclass(frozen=True)
class BaseShears:
    """The design loads of a building under every code. Storeys run from the base up."""

    name: str
    storeys: tuple[str, ...]
    directions: tuple[DirectionShears, ...]
    notes: tuple[Message, ...]


def base_shears(
    building: Description,
    *,
    system: System | None = None,
    ductility: Ductility = "normal",
    partitions: Partitions = "masonry",
    period: float | None = None,
    c0_1962: float | None = None,
    k_1975: float | None = None,
    r_1998: float | None = None,
    r_2018: float | None = None,
    d_2018: float | None = None,
    jobs: int | Workers | None = None,
) -> BaseShears:
    """The design base shear and storey forces under each code since 1962, along each plan axis.

    `system` is by default read from the members. `period`, in s, stands for the elastic analysis, which is then not
    run. The factors replace those of the codes' tables; `r_1998` serves 2007 too. Bad input raises `InputError`.
    """
    frame = frame_of(building)
    if why := _why_out_of_scope(frame):
        raise building.source.refuse([Fault(("system",), why)])
    storeys = tuple(StoreyLoads(floor.height, *floor.load_moments[0].tolist()) for floor in frame.free_floors)
    bases = []
    for axis in frame.axes:
        found, walls = _system(frame, axis)
        try:
            basis = DesignBasis(
                storeys,
                _width(frame, axis),
                frame.site,
                building.use,
                system or found,
                ductility,
                partitions,
                period=period,
                cracked_period=period,
                walls=walls,
                c0_1962=c0_1962,
                k_1975=k_1975,
                r_1998=r_1998,
                r_2018=r_2018,
                d_2018=d_2018,
            )
        except RegulationError as error:
            if error.key == ("storeys",):
                raise building.source.refuse([Fault(error.key, error.message)]) from None
            raise refusal(error.key[0], error.message) from None
        bases.append(basis)
    live_loads = _live_loads_by_use(frame)
    notes = _general_notes(frame, ductility, has_mixed_uses=bool(live_loads))
    if period is None:
        try:
            periods = _analysed_periods(frame, jobs)
        except (StalledError, WorkerDiedError, OpenSeesUnavailableError) as error:
            failed = Message("The elastic analysis failed, so only empirical periods are used: {why}", why=error)
            notes.insert(0, failed)
        else:
            bases = [
                replace(basis, period=uncracked, cracked_period=cracked)
                for basis, (uncracked, cracked) in zip(bases, periods, strict=True)
            ]
    directions = tuple(
        DirectionShears("XY"[axis], basis, _design_forces(basis, live_loads))
        for axis, basis in zip(frame.axes, bases, strict=True)
    )
    return BaseShears(building.name, tuple(floor.name for floor in frame.free_floors), directions, tuple(notes))


def _why_out_of_scope(frame: Frame) -> Message | None:
    """The tables of K, R and Ct that are used hold only for members of concrete that is cast in place."""
    if frame.braces or any(member.is_steel for member in frame.members):
        return Message(
            "the codes' base shears are compared for concrete frames and walls; steel members are out of scope"
        )
    if frame.roof_beams:
        return Message(
            "the codes' base shears are compared for concrete cast in place; a precast building is out of scope"
        )
    return None


def _general_notes(frame: Frame, ductility: Ductility, has_mixed_uses: bool) -> list[Message]:
    notes = list(_CAUTIONS)
    if ductility == "normal":
        notes.append(
            Message("Normal ductility is taken. A designer who took the building as ductile used less from 1975 on.")
        )
    if frame.basements:
        notes.append(Message("The rigid basement is left out: heights, weights and the base shear are those above it."))
    if has_mixed_uses:
        notes.append(
            Message("A part with a use of its own takes that use's n under each code; the n shown is the building's.")
        )
    return notes


def _live_loads_by_use(frame: Frame) -> dict[Use, Array]:
    """The whole live load of each use in kN, on each floor above the base; empty where the building has one use."""
    building = frame.building
    uses = dict.fromkeys([building.use, *(use for _, use in building.part_uses)])
    if len(uses) == 1:
        return {}
    frames = {use: resolve_frame(_with_live_load_of(building, use), frame.edition) for use in uses}
    return {use: np.array([floor.load_moments[0, 1] for floor in own.free_floors]) for use, own in frames.items()}


def _with_live_load_of(building: Description, use: Use) -> Description:
    """The building with live load only on the parts that have this use."""

    def kept(part: Any) -> Any:
        has_use = (part.use or building.use) == use
        return part.model_copy(update={"use": None, "live": part.live if has_use else 0.0})

    storeys = []
    for storey in building.storeys:
        groups = {group: getattr(storey, group) for group in ("slabs", "stairs", "loads")}
        changes = {group: tuple(map(kept, parts)) for group, parts in groups.items() if parts}
        storeys.append(storey.model_copy(update=changes))
    return building.model_copy(update={"storeys": tuple(storeys)})


def _design_forces(basis: DesignBasis, live_loads: dict[Use, Array]) -> dict[int, DesignForces | Unavailable]:
    """The codes differ in their shares n, so each gets the live load that gives Σ n·Q with the building's own n."""
    found = design_base_shears(basis)
    if not live_loads:
        return found
    for year in found:
        counted = np.sum([live_load_share(year, use) * loads for use, loads in live_loads.items()], axis=0)
        live = counted / live_load_share(year, basis.use)
        storeys = tuple(replace(storey, live=load) for storey, load in zip(basis.storeys, live.tolist(), strict=True))
        found[year] = design_base_shears(replace(basis, storeys=storeys))[year]
    return found


def rayleigh_period(flexibility: Array, masses: Array, levels: Array) -> float:
    """The period in s, from the sway under loads in proportion to mass times level (Eq. 4.26 of 2018, 2.11 of 2007).

    The floors' `flexibility` is in m/kN, their `masses` in t, and their `levels` in m above the base.
    """
    loads = masses * levels
    sway = flexibility @ loads
    work = float(loads @ sway)
    return 2 * math.pi * math.sqrt(masses @ sway**2 / work) if work > 0 else math.nan


def _analysed_periods(frame: Frame, jobs: int | Workers | None) -> list[tuple[float, float]]:
    """The uncracked and cracked periods along each axis, of a designer's model: no infills, the table's stiffness."""
    building = frame.building
    analysis = building.analysis.model_copy(update={"stiffness": "table"})
    sills = tuple(sill for sill in frame.sills if not sill.of_infill)
    bare = replace(frame, building=building.model_copy(update={"analysis": analysis}), infills=(), sills=sills)
    loads = bare.edition.loads.mass_factors(building.use)
    levels = np.cumsum([floor.height for floor in bare.free_floors])

    def periods(stiffness: tuple[Stiffness, ...], workers: Workers) -> list[float]:
        model = build_model(bare, ElasticMembers, stiffness, loads, p_delta=False)
        flexibility = workers.run(Task(influence, (model,))).flexibility
        found = [rayleigh_period(flexibility[axis::3, axis::3], bare.masses[:, 0], levels) for axis in bare.axes]
        if not all(1e-4 <= period <= 100 for period in found):
            raise StalledError(Message("the model has no sensible period"))
        return found

    with workers_for(jobs) as workers:
        uncracked = periods(gross_stiffness(bare), workers)
        cracked = periods(effective_stiffness(bare, None), workers)
    return list(zip(uncracked, cracked, strict=True))


def _verticals(frame: Frame) -> list[Member]:
    return [member for member in frame.members if not member.is_beam and member.storey >= frame.basements]


def _width(frame: Frame, axis: int) -> float:
    """D, the width in m along an axis over the outer faces of the columns and walls."""
    bounds = shapely.total_bounds([member.footprint for member in _verticals(frame)])
    return float(bounds[axis + 2] - bounds[axis])


def _system(frame: Frame, axis: int) -> tuple[System, tuple[tuple[float, float], ...]]:
    """What resists sway in the first storey, with the area and length of each wall along the axis."""
    first = [frame.members[index] for index in frame.under_floors[frame.basements]]
    walls = []
    for plan in (member.footprint for member in first if member.kind == "wall"):
        length = plan.bounds[axis + 2] - plan.bounds[axis]
        # The short side of the rectangle that has this area and perimeter.
        thickness = plan.length / 4 - math.sqrt(max(0.0, (plan.length / 4) ** 2 - plan.area))
        if length >= _WALL_REACH * thickness:
            walls.append((length * thickness, length))
    if not walls:
        return "frame", ()
    has_columns = any(member.kind == "column" for member in first)
    return ("dual" if has_columns else "walls"), tuple(walls)
