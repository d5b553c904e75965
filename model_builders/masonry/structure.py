"""A masonry building as storeys of piers. Units: kN, m, t."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import astuple, dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.masonry import MasonrySection
from model_builders.description.placement import place_storeys
from model_builders.description.plans import StoreyPlan
from model_builders.frame.weighing import Weighing
from model_builders.masonry.loads import Loads, carried, floor_loads, spread, wall_weight
from model_builders.masonry.supports import needed_partitions
from model_builders.masonry.walls import Pier, Wall, material_of, storey_walls, wall_piers
from regulation import Edition, RegulationError
from regulation.messages import Message
from regulation.terms import Site, Target
from regulation.units import GRAVITY, MM, Array

MAX_WALLS = 1000  # entries placed in a storey


@dataclass(frozen=True, eq=False)
class MasonryStorey:
    """A storey's walls, and the floor on top of them, which has the whole storey's weight."""

    name: str
    height: float
    basement: bool
    rigid: bool
    slab: BaseGeometry
    thinnest_slab: float
    walls: tuple[Wall, ...]
    piers: tuple[Pier, ...]
    needed_partitions: frozenset[Pier]  # that the floor may rest on
    at_middle: Array  # (piers, 3): the dead, live and snow load at mid-height
    at_foot: Array
    points: Array  # in plan, where the seismic weight is
    weights: Array

    @property
    def weight(self) -> float:
        """The seismic weight, in kN."""
        return float(self.weights.sum())

    @property
    def mass(self) -> float:
        """The mass, in t."""
        return self.weight / GRAVITY

    @property
    def centre(self) -> Array:
        """The centre of mass in plan, in m."""
        return self.weights @ self.points / self.weight

    @property
    def rotational_mass(self) -> float:
        """The moment of inertia of the mass about its centre, in t·m²."""
        return float(self.weights @ ((self.points - self.centre) ** 2).sum(axis=1)) / GRAVITY


@dataclass(frozen=True, eq=False)
class MasonryStructure:
    """The storeys of a masonry building under one code, from the lowest up."""

    building: Description
    edition: Edition
    floors: tuple[MasonryStorey, ...]

    @property
    def site(self) -> Site:
        """The building's site, as the codes take it."""
        return self.building.site.for_regulation()

    @property
    def height(self) -> float:
        """The height H_N in m, from the top of any basement."""
        return sum(floor.height for floor in self.floors if not floor.basement)

    @property
    def weight(self) -> float:
        """The seismic weight of the whole building, in kN."""
        return sum(floor.weight for floor in self.floors)

    @property
    def member_counts(self) -> dict[str, int]:
        """The number of piers, under the kind `pier`."""
        return {"pier": sum(len(floor.piers) for floor in self.floors)}

    @property
    def warnings(self) -> list[Message]:
        """What a reader must know of the survey: that too few wall specimens were tested, if so."""
        rules = self.edition.masonry
        knowledge = self.building.knowledge
        taken = sum(map(len, {section.specimens or () for section in sections_used(self.building).values()}))
        if knowledge != "comprehensive" or taken >= rules.specimens_needed:
            return []
        return [
            Message(
                "Too few wall specimens: the file gives {taken}, and comprehensive knowledge needs {needed} "
                "({clause:clause}).",
                taken=taken,
                needed=rules.specimens_needed,
                clause=rules.clauses["specimens"],
            )
        ]

    def resists(self, pier: Pier) -> bool:
        """Whether a pier resists the earthquake. Any other still weighs and, unless a partition, carries its load."""
        return pier.touches_floor and not self.edition.masonry.why_left_out(pier.shape)


def sections_used(building: Description) -> dict[str, MasonrySection]:
    """The masonry sections that some wall names."""
    used = {entry.section for storey in building.storeys for entry in storey.walls or ()}
    return {name: one for name, one in building.sections.items() if name in used and isinstance(one, MasonrySection)}


def masonry_targets(building: Description, edition: Edition, height: float) -> tuple[Target, ...]:
    """The level that a masonry building of this height in m must reach under each earthquake level."""
    by_use = building.analysis.masonry_targets == "by-use"
    return edition.masonry.targets(building.site.for_regulation(), building.use, height, by_use)


def material_faults(building: Description, edition: Edition) -> Iterator[Fault]:
    """A fault for each masonry in use that a code has no values for."""
    for name, section in sections_used(building).items():
        try:
            edition.masonry.check_material(material_of(section))
        except RegulationError as error:
            yield Fault(("sections", name, *error.key), error.message)


def resolve_masonry(building: Description, edition: Edition) -> MasonryStructure:
    """The piers and loads of a masonry building. Raises `InputError` with every fault of the geometry."""
    faults: list[Fault] = []
    floors: list[MasonryStorey] = []
    for plan in reversed(place_storeys(building)):
        if floor := _storey(building, edition, plan, floors[-1] if floors else None, faults):
            floors.append(floor)
    if faults:
        raise building.source.refuse(faults)
    return MasonryStructure(building, edition, tuple(reversed(floors)))


def _storey(
    building: Description, edition: Edition, plan: StoreyPlan, above: MasonryStorey | None, faults: list[Fault]
) -> MasonryStorey | None:
    if max(len(plan.walls), len(plan.openings)) > MAX_WALLS:
        faults.append(
            Fault(plan.key, Message("too many walls or openings; expected at most {most} in a storey", most=MAX_WALLS))
        )
        return None
    slab = shapely.union_all([one.area for one in plan.slabs])
    rigid = plan.diaphragm == "rigid"
    faults += _floor_faults(plan, slab)
    walls = storey_walls(building, plan, faults)
    piers = _named_apart([pier for wall in walls for pier in wall_piers(wall, plan.height, rigid)])
    if not piers:
        faults.append(Fault((*plan.key, "walls"), Message("nothing carries this storey; expected masonry walls")))
        return None
    self_weight = building.analysis.self_weight
    on_floor = floor_loads(plan, walls, Weighing.of(building, edition), faults)
    own = Loads.joined([wall_weight(wall, plan.height) for wall in walls if self_weight])
    from_above = []
    if above:
        standing = zip(above.piers, above.at_foot, strict=True)
        from_above = [spread(pier.wall, pier.near, pier.far, force) for pier, force in standing]
    at_top = _on_bearing_piers(Loads.joined([on_floor, *from_above]), piers)
    of_walls = carried(own, piers)
    point_loads = np.reshape([load.start for load in plan.loads], (-1, 2))
    everything = Loads.joined([on_floor, own])
    weights = everything.forces @ np.array(astuple(edition.loads.mass_factors(building.use)))
    if plan.slabs and weights.sum() <= 0:
        faults.append(Fault(plan.key, Message("this storey weighs nothing; expected loads, or self_weight: true")))
    return MasonryStorey(
        name=plan.name,
        height=plan.height,
        basement=plan.basement,
        rigid=rigid,
        slab=slab,
        thinnest_slab=min((one.entry.thickness or 0 for one in plan.slabs), default=0) * MM,
        walls=tuple(walls),
        piers=tuple(piers),
        needed_partitions=needed_partitions(piers, on_floor.points, point_loads),
        at_middle=at_top + of_walls / 2,
        at_foot=at_top + of_walls,
        points=everything.points,
        weights=weights,
    )


def _on_bearing_piers(loads: Loads, piers: list[Pier]) -> Array:
    """(piers, 3): what each carries. The floor spans over partitions, unless the storey has nothing else."""
    bearing = [index for index, pier in enumerate(piers) if not pier.shape.is_partition] or list(range(len(piers)))
    totals = np.zeros((len(piers), 3))
    totals[bearing] = carried(loads, [piers[index] for index in bearing])
    return totals


def _floor_faults(plan: StoreyPlan, slab: BaseGeometry) -> Iterator[Fault]:
    if plan.diaphragm is None:
        message = Message(
            "missing; expected rigid or flexible, as the survey found the floor or roof on top of this storey"
        )
        yield Fault((*plan.key, "diaphragm"), message)
    if not plan.slabs:
        yield Fault((*plan.key, "slabs"), Message("missing; expected the floor or roof on top of this storey"))
    elif plan.diaphragm == "rigid" and len(shapely.get_parts(slab)) > 1:
        message = Message(
            "the floor is in separate pieces, so it is not one rigid diaphragm; expected a file for each block"
        )
        yield Fault((*plan.key, "slabs"), message)


def _named_apart(piers: list[Pier]) -> list[Pier]:
    """One entry's name can reach several walls."""
    counts = Counter(pier.name for pier in piers)
    return [replace(pier, name=f"{pier.name} ({pier.wall.name})") if counts[pier.name] > 1 else pier for pier in piers]
