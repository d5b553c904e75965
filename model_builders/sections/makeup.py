"""What a member is made of under one code, and the steps that all kinds of section share."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.materials import SteelEntry
from model_builders.description.sections import Ties
from model_builders.description.storeys import BeamEntry, ColumnEntry, MemberEntry, WallEntry
from model_builders.description.values import bar_area
from model_builders.sections.cores import CoreRules
from model_builders.sections.section import BarGroup, Region, Section
from regulation import Edition, RegulationError, ts500
from regulation.materials import Confinement, Detailing, Steel
from regulation.messages import Message
from regulation.terms import Web
from regulation.units import MM, MPA, Array


@dataclass(frozen=True)
class Makeup:
    """The materials of one member. `sound` is the share of the bars' and ties' area that corrosion has left."""

    edition: Edition
    concrete: float
    steel: Steel
    ties: Steel
    sound: float = 1.0
    lap_factor: float = 1.5
    realisation: float = 1.0

    @classmethod
    def of(cls, building: Description, edition: Edition, entry: MemberEntry | None = None, *, cores: CoreRules) -> Self:
        """The building's materials, with whatever the entry gives in their place. A frame has them as `makeup`."""
        materials = building.concrete_materials
        entry = entry or MemberEntry(section="any")
        concrete = entry.concrete or materials.concrete
        steel = entry.steel or materials.steel
        try:
            strength = concrete.fc * MPA if concrete.fc else cores.strength(edition, concrete, building.knowledge)
        except RegulationError as error:
            fault = Fault(error.key, error.message)
            if entry.concrete:
                message = Message(
                    "the concrete of an entry with section {section}: {why}", section=entry.section, why=error.message
                )
                fault = Fault(("storeys",), message)
            raise building.source.refuse([fault]) from None
        found = building.realisation
        ratios = {ColumnEntry: found.columns, WallEntry: found.walls, BeamEntry: found.beams}
        return cls(
            edition,
            strength,
            steel_law(edition, steel),
            steel_law(edition, entry.ties or (None if entry.new else materials.ties) or steel),
            1 - entry.corrosion,
            building.analysis.lap_factor,
            1.0 if entry.surveyed or entry.new else ratios.get(type(entry), 1.0),
        )

    def area(self, diameter: float) -> float:
        """What is left of one bar, in m²; the diameter is in mm."""
        return self.sound * self.realisation * bar_area(diameter * MM)

    def developed(self, length: float | None, diameter: float, hooked: bool, lapped: bool) -> float:
        """The share of f_y that a lap or an anchorage of `length` mm develops (15.4.13)."""
        if length is None:
            return 1.0
        needed = ts500.development_length(diameter * MM, self.steel, self.concrete)
        return ts500.developed_share(length * MM, needed * (self.lap_factor if lapped else 1.0), hooked)

    def bars(self, positions: Array, diameters: Sequence[float], share: float = 1.0) -> BarGroup:
        """Bars that develop `share` of their yield stress. Bars that slip do not harden."""
        stress = share * self.steel.yield_strength
        steel = self.steel if share == 1 else replace(self.steel, yield_strength=stress, ultimate_strength=stress)
        return BarGroup(positions, np.array([self.area(diameter) for diameter in diameters]), steel)

    def rectangular_confinement(
        self,
        ties: Ties,
        core: tuple[float, float],
        faces: Sequence[tuple[Array, int]],
        bar_area: float,
        detailing: Detailing,
    ) -> Confinement:
        """The confinement of a rectangular `core` of these sides in m, around bars of `bar_area` m².

        `faces` gives, for each stretch of a face, its bars' coordinates along it and the legs that end on it.
        """
        spacing = ties.spacing * MM
        leg = self.area(ties.diameter)
        return Confinement(
            *core,
            spacing=spacing,
            ratios=(ties.legs_x * leg / (core[1] * spacing), ties.legs_y * leg / (core[0] * spacing)),
            held_bar_gaps=tuple(itertools.chain.from_iterable(_held_gaps(*face) for face in faces)),
            bar_area=bar_area,
            steel=self.ties,
            seismic_hooks=ties.hook == 135,
            detailing=detailing,
        )

    def web(self, width: float, depth: float, gross_area: float, ties_per_metre: float, wall_area: float = 0) -> Web:
        """A web of these materials, with sizes in m and m², and `ties_per_metre` as Asw/s in m²/m."""
        return Web(width, depth, gross_area, wall_area, self.concrete, ties_per_metre / width, self.ties.yield_strength)

    def section(
        self,
        name: str,
        outline: BaseGeometry,
        cores: Sequence[tuple[BaseGeometry, Confinement | None]],
        bars: Sequence[BarGroup],
        webs: tuple[tuple[Web, Web], tuple[Web, Web]],
        developed_share: float = 1.0,
        assumed: tuple[str, ...] = (),
    ) -> Section:
        """Put the parts together about the centroid. Whatever the cores leave of the outline is cover."""
        centre = np.array(outline.centroid.coords[0])
        regions = []
        left = outline
        for shape, confinement in cores:
            if (piece := shape.intersection(left)).area > 1e-9:
                law = self.edition.materials.concrete(self.concrete, confinement)
                regions.append(Region("core" if confinement else "web", piece, law))
                left = left.difference(shape)
        regions.insert(0, Region("cover", left, self.edition.materials.concrete(self.concrete, None)))

        def limits(confinement: Confinement | None) -> Array:
            found = self.edition.limits.strain_limits(self.concrete, confinement, self.steel)
            return np.array([found.edge, found.core, found.steel])

        confined = [confinement for _, confinement in cores if confinement]
        weakest = min(confined, key=lambda confinement: float(limits(confinement)[1, -1]), default=None)
        edge, core, steel = limits(weakest)
        areas = np.concatenate([group.areas for group in bars])

        def centred(shape: BaseGeometry) -> BaseGeometry:
            return shapely.transform(shape, lambda points: points - centre)

        return Section(
            name=name,
            outline=centred(outline),
            regions=tuple(replace(region, shape=centred(region.shape)) for region in regions),
            bars=tuple(replace(group, positions=group.positions - centre) for group in bars),
            concrete_strength=self.concrete,
            steel=self.steel,
            bar_diameter=float(np.sqrt(4 * areas / np.pi).mean()),
            confinement=weakest,
            confinements=tuple(confined),
            end_webs=webs[0],
            middle_webs=webs[1],
            strain_limits=np.array([edge, core, limits(None)[1], steel]),
            nominal_strains=self.edition.materials.NOMINAL_STRAINS,
            developed_share=developed_share,
            realisation=self.realisation,
            assumed=assumed,
        )


def steel_law(edition: Edition, given: SteelEntry) -> Steel:
    """The code's law for the bars that a file describes."""
    return edition.materials.steel(given.grade, given.fy and given.fy * MPA, given.fu and given.fu * MPA, given.ribbed)


def _held_gaps(bars: Array, legs: int) -> list[float]:
    """The gaps between the bars that `legs` evenly spread tie legs can hold."""
    held = np.unique(np.round(np.linspace(0, len(bars) - 1, min(legs, len(bars)))).astype(int))
    return [float(gap) for gap in np.diff(bars[held])]


def tie_spacings(ties: Ties) -> tuple[float, float]:
    """The spacing of ties in the end zones and in the middle, in m."""
    return ties.spacing * MM, (ties.middle_spacing or ties.spacing) * MM


def middle_ties(ties: Ties) -> Ties:
    """The ties that confine a hinge away from the member's ends."""
    return ties.model_copy(update={"spacing": ties.middle_spacing or ties.spacing})


def centred_box(width: float, depth: float) -> shapely.Polygon:
    """A rectangle of these sides about the origin."""
    return shapely.box(-width / 2, -depth / 2, width / 2, depth / 2)
