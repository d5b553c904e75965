"""Each pier's demand against its strength. Partitions carry nothing, and have no check."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, replace
from typing import Annotated

import numpy as np

from assessment.checks.checks import Brittleness, Checks, checks_at, first_failure
from assessment.checks.figures import Column, Figures
from assessment.checks.locations import SPAN, Locations
from assessment.systems.masonry.sharing import Resisting, Sway
from model_builders.masonry.structure import MasonryStructure
from model_builders.masonry.supports import bonded_lengths
from regulation.masonry import Shaking, Strength
from regulation.storey_rules import Group
from regulation.terms import LoadFactors
from regulation.units import MPA, Array, Flags, Indices, Texts

_NO_STRENGTH = 1e-6  # kN, to keep the ratio of a pier with no load on it finite


@dataclass(frozen=True, eq=False, kw_only=True)
class _Shape(Figures):
    """What no earthquake changes."""

    section: Annotated[Texts, Column("section")]
    resists_shear: Annotated[Flags, Column("resists_shear")]
    angle: Annotated[Array, Column("angle_deg")]
    length: Annotated[Array, Column("length_m")]
    thickness: Annotated[Array, Column("thickness_m")]
    clear_height: Annotated[Array, Column("clear_height_m")]
    opening_height: Annotated[Array, Column("opening_height_m")]
    flanged: Annotated[Flags, Column("flanged")]
    stiffness: Annotated[Array | None, Column("stiffness_kN_m")]
    relative_stiffness: Annotated[Array | None, Column("relative_stiffness_m")]
    dead: Annotated[Array, Column("G_kN")]
    live: Annotated[Array, Column("Q_kN")]
    snow: Annotated[Array, Column("S_kN")]
    knowledge: Annotated[float, Column("knowledge_factor")]
    crushing_basis: Annotated[Mapping[str, Array], Column("{}")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Strengths(Figures):
    axial: Annotated[Array, Column("N_kN")]
    stress: Annotated[Array, Column("sigma_MPa")]
    shear_basis: Annotated[Mapping[str, Array], Column("{}")]
    shear_strength: Annotated[Array, Column("Vr_kN")]
    bonded_length: Annotated[Array, Column("bonded_length_m")]
    foot_load: Annotated[Array, Column("N_foot_kN")]
    axial_strength: Annotated[Array, Column("Nr_kN")]
    axial_utilisation: Annotated[Array, Column("axial_utilisation")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Shears(Figures):
    reduction: Annotated[float, Column("Ra")]
    overstrength: Annotated[float, Column("D")]
    storey_shear: Annotated[Array, Column("storey_shear_kN")]
    direct: Annotated[Array, Column("V_direct_kN")]
    torsion: Annotated[Array, Column("V_torsion_kN")]
    tributary: Annotated[Array, Column("V_tributary_kN")]
    orthogonal: Annotated[Array, Column("V_orthogonal_kN")]
    acting: Annotated[Array, Column("Ve_kN")]
    carried: Annotated[Array, Column("carried_shear_kN")]
    shear_utilisation: Annotated[Array, Column("shear_utilisation")]
    utilisation: Annotated[Array, Column("utilisation")]


@dataclass(frozen=True, eq=False)
class PierChecks:
    """The piers under the earthquake along one axis, with the shear of each one's storey in kN."""

    checks: Checks
    storey_shear: Array


class Piers:
    """The bearing piers of a building whose storeys can all stand, from the lowest storey up."""

    def __init__(self, structure: MasonryStructure, resisting: list[Resisting]) -> None:
        self._structure, self._resisting, self._rules = structure, resisting, structure.edition.masonry
        floors, building = structure.floors, structure.building
        places = [
            (storey, index)
            for storey, floor in enumerate(floors)
            for index, pier in enumerate(floor.piers)
            if not pier.shape.is_partition
        ]
        self._piers = piers = [floors[storey].piers[index] for storey, index in places]
        self._at_middle = np.array([floors[storey].at_middle[index] for storey, index in places])
        self._at_foot = np.array([floors[storey].at_foot[index] for storey, index in places])
        heights = np.array([floor.height for floor in floors])
        storeys, middles = [storey for storey, _ in places], np.cumsum(heights) - heights / 2
        centres = np.column_stack([[pier.centre for pier in piers], middles[storeys]])
        self._where = pier_locations(storeys, [pier.name for pier in piers], centres)
        self._hosts, self._bonded = _bonds(structure, places)
        self._crushing = [self._rules.axial_strength(pier.shape) for pier in piers]
        of_storey = [dict(zip(one.indices.tolist(), one.stiffness, strict=True)) for one in resisting]
        stiffness = np.array([of_storey[storey].get(index, 0.0) for storey, index in places])
        self._shape = _Shape(
            section=np.array([pier.section for pier in piers]),
            resists_shear=np.array([index in of_storey[storey] for storey, index in places]),
            angle=np.degrees([np.arctan2(pier.wall.heading[1], pier.wall.heading[0]) for pier in piers]),
            length=np.array([pier.shape.length for pier in piers]),
            thickness=np.array([pier.shape.thickness for pier in piers]),
            clear_height=np.array([pier.shape.clear_height for pier in piers]),
            opening_height=np.array([pier.shape.opening_height for pier in piers]),
            flanged=np.array([pier.shape.flanged for pier in piers]),
            stiffness=stiffness if self._rules.has_period else None,
            relative_stiffness=None if self._rules.has_period else stiffness,
            dead=self._at_middle[:, 0],
            live=self._at_middle[:, 1],
            snow=self._at_middle[:, 2],
            knowledge=structure.edition.classes.knowledge_factor(building.knowledge, building.use),
            crushing_basis=_basis(self._crushing),
        )

    def checks(
        self, factors: tuple[LoadFactors, LoadFactors], sways: list[Sway], shakings: list[Shaking]
    ) -> list[PierChecks]:
        """The checks for the earthquake along X and along Y, whose sense changes nothing.

        `factors` are those on the vertical loads for shear and for crushing. `sways` and `shakings` go by axis.
        """
        strengths, clause = self._strengths(factors, shakings[0].overstrength)
        found = []
        for axis in (0, 1):
            shears = self._shears(strengths, sways, shakings, axis)
            failing = {
                Brittleness.PIER_CRUSHING: strengths.axial_utilisation > 1,
                Brittleness.SHEAR: shears.shear_utilisation > 1,
            }
            checks = checks_at(
                self._where,
                (self._shape, strengths, shears),
                clause=clause,
                failure=first_failure(failing),
                utilisation=shears.utilisation,
                shear_utilisation=shears.shear_utilisation,
            )
            found.append(PierChecks(replace(checks, carried_shear=shears.carried), shears.storey_shear))
        return found

    def _strengths(self, factors: tuple[LoadFactors, LoadFactors], overstrength: float) -> tuple[_Strengths, Texts]:
        """The strengths, and the clause that decides each pier."""
        shape, host = self._shape, self._hosts
        whole = self._structure.building.analysis.masonry_sliding == "whole"
        light, heavy = (np.array(astuple(one)) for one in factors)
        axial, loads = self._at_middle @ light, self._at_foot @ heavy
        in_shear = [
            self._rules.shear_strength(pier.shape, force, whole, overstrength)
            for pier, force in zip(self._piers, axial.tolist(), strict=True)
        ]
        # A pier is crushed together with a length of the wall that it is bonded to, if that helps.
        own = shape.knowledge * np.array([one.force for one in self._crushing])
        bonded = np.where(loads[host] / own[host] < loads / own, self._bonded, 0.0)
        share = bonded / shape.length[host]
        load, strength = loads + share * loads[host], own + share * own[host]
        strengths = _Strengths(
            axial=axial,
            stress=axial / (shape.length * shape.thickness) / MPA,
            shear_basis={
                name: np.where(shape.resists_shear, values, np.nan) for name, values in _basis(in_shear).items()
            },
            shear_strength=np.where(
                shape.resists_shear, shape.knowledge * np.array([one.force for one in in_shear]), 0.0
            ),
            bonded_length=bonded,
            foot_load=load,
            axial_strength=strength,
            axial_utilisation=load / strength,
        )
        by_shear = shape.resists_shear & (strengths.axial_utilisation <= 1)
        return strengths, np.where(by_shear, [one.clause for one in in_shear], [one.clause for one in self._crushing])

    def _shears(self, strengths: _Strengths, sways: list[Sway], shakings: list[Shaking], axis: int) -> _Shears:
        structure, own, other = self._structure, sways[axis], sways[1 - axis]
        base, across = (structure.weight * shakings[way].coefficient for way in (axis, 1 - axis))
        signed = self._of_each(own.by_stiffness)
        by_stiffness, by_mass = base * np.abs(signed), base * self._of_each(own.by_mass)
        direct = base * np.where(signed < 0, -1, 1) * self._of_each(own.direct)
        orthogonal = across * np.maximum(np.abs(self._of_each(other.by_stiffness)), self._of_each(other.by_mass))
        orthogonal *= structure.edition.loads.ORTHOGONAL_SHARE
        taken = np.maximum(by_stiffness, by_mass)
        used = (taken + orthogonal) / np.maximum(strengths.shear_strength, _NO_STRENGTH)
        return _Shears(
            reduction=shakings[axis].reduction,
            overstrength=shakings[axis].overstrength,
            storey_shear=base * own.storey_shears[self._where.storey],
            direct=direct,
            torsion=by_stiffness - direct,
            tributary=by_mass,
            orthogonal=orthogonal,
            acting=taken + orthogonal,
            carried=taken * np.abs(self._of_each([one.arms[:, axis] for one in self._resisting])),
            shear_utilisation=used,
            utilisation=np.maximum(used, strengths.axial_utilisation),
        )

    def _of_each(self, by_storey: list[Array]) -> Array:
        """Values of each storey's resisting piers as those of all the piers, with zero for the others."""
        values = np.zeros(len(self._piers))
        values[self._shape.resists_shear] = np.concatenate(by_storey)
        return values


def pier_locations(storeys: list[int], names: list[str], centres: Array) -> Locations:
    """The places of piers, from the number of each one's storey, its name and its centre in m."""
    count = len(names)
    return Locations(
        part=np.arange(count),
        station=np.full(count, SPAN),
        joint=np.zeros(count, dtype=np.intp),
        storey=np.array(storeys),
        name=np.array(names),
        kind=np.full(count, "pier"),
        group=np.full(count, Group.PIERS.value),
        end=np.full(count, "middle"),
        position=centres,
    )


def _bonds(structure: MasonryStructure, places: list[tuple[int, int]]) -> tuple[Indices, Array]:
    """For each (storey, pier): the number of the pier that it is bonded to, or else its own, and the length in m."""
    piers = [(storey, structure.floors[storey].piers[index]) for storey, index in places]
    number_of = {place: number for number, place in enumerate(piers)}
    of_storey = [bonded_lengths(floor.piers) for floor in structure.floors]
    bonds = [(storey, *of_storey[storey].get(pier, (pier, 0.0))) for storey, pier in piers]
    return np.array([number_of[storey, host] for storey, host, _ in bonds]), np.array([length for *_, length in bonds])


def _basis(strengths: list[Strength]) -> dict[str, Array]:
    return {name: np.array([one.basis[name] for one in strengths]) for name in strengths[0].basis}
