"""Each pier's demand against its strength, as rows of the member table."""

from dataclasses import astuple
from typing import Any

import numpy as np

from assessment.checks.rows import Rows, join
from assessment.masonry.sharing import Resisting, Sway
from model_builders.masonry.structure import MasonryStructure
from model_builders.masonry.supports import bonded_lengths
from regulation.masonry import Shaking
from regulation.terms import LoadFactors
from regulation.units import MPA, Array

_NO_STRENGTH = 1e-6  # kN, to keep the ratio of a pier with no load on it finite


def pier_rows(structure: MasonryStructure, resisting: list[Resisting]) -> Rows:
    """What no earthquake changes, with a row for each pier but the partitions.

    `_index` is a pier's place in its storey. `_host` is the row of the pier that it is bonded to, or else its own.
    """
    building, rules = structure.building, structure.edition.masonry
    knowledge = structure.edition.classes.knowledge_factor(building.knowledge, building.use)
    records: list[dict[str, Any]] = []
    for storey, here in enumerate(resisting):
        floor, bonds = here.floor, bonded_lengths(here.floor.piers)
        stiffness = dict(zip(here.piers, here.stiffness, strict=True))
        bearing = {pier: index for index, pier in enumerate(floor.piers) if not pier.shape.is_partition}
        row_of = {pier: row for row, pier in enumerate(bearing, len(records))}
        for pier, index in bearing.items():
            shape, (host, bonded) = pier.shape, bonds.get(pier, (pier, 0.0))
            crushing = rules.axial_strength(shape)
            records.append(
                {
                    "_storey": storey,
                    "_index": index,
                    "_host": row_of[host],
                    "storey": floor.name,
                    "member": pier.name,
                    "kind": "pier",
                    "end": "middle",
                    "section": pier.section,
                    "clause": crushing.clause,
                    "resists_shear": pier in stiffness,
                    "x_m": pier.centre[0],
                    "y_m": pier.centre[1],
                    "angle_deg": np.degrees(np.arctan2(pier.wall.heading[1], pier.wall.heading[0])),
                    "length_m": shape.length,
                    "thickness_m": shape.thickness,
                    "clear_height_m": shape.clear_height,
                    "opening_height_m": shape.opening_height,
                    "flanged": shape.flanged,
                    "stiffness_kN_m" if rules.has_period else "relative_stiffness_m": stiffness.get(pier, 0.0),
                    **dict(zip(("G_kN", "Q_kN", "S_kN"), floor.at_middle[index], strict=True)),
                    "knowledge_factor": knowledge,
                    **crushing.basis,
                    "bonded_length_m": bonded,
                    "Nr_kN": knowledge * crushing.force,
                }
            )
    return {name: np.array([record[name] for record in records]) for name in records[0]}


def strength_rows(
    structure: MasonryStructure, piers: Rows, factors: tuple[LoadFactors, LoadFactors], overstrength: float
) -> Rows:
    """The rows of `pier_rows` under vertical loads with these factors, those for shear and those for crushing."""
    rules, whole = structure.edition.masonry, structure.building.analysis.masonry_sliding == "whole"
    light, heavy = (np.array(astuple(one)) for one in factors)
    places = [(structure.floors[at], index) for at, index in zip(piers["_storey"], piers["_index"], strict=True)]
    axial = np.column_stack([piers["G_kN"], piers["Q_kN"], piers["S_kN"]]) @ light
    strengths = [
        rules.shear_strength(floor.piers[index].shape, force, whole, overstrength)
        for (floor, index), force in zip(places, axial.tolist(), strict=True)
    ]
    resists = piers["resists_shear"]
    crushing = _crushing(piers, np.array([floor.at_foot[index] for floor, index in places]) @ heavy)
    in_shear = resists & (crushing["axial_utilisation"] <= 1)
    return piers | {
        "clause": np.where(in_shear, [one.clause for one in strengths], piers["clause"]),
        "N_kN": axial,
        "sigma_MPa": axial / (piers["length_m"] * piers["thickness_m"]) / MPA,
        **{name: np.where(resists, [one.basis[name] for one in strengths], np.nan) for name in strengths[0].basis},
        "Vr_kN": np.where(resists, piers["knowledge_factor"] * [one.force for one in strengths], 0.0),
        **crushing,
    }


def _crushing(piers: Rows, loads: Array) -> Rows:
    """Each pier's load at its foot against its strength, with those of the wall that it is bonded to if that helps."""
    host, strengths = piers["_host"], piers["Nr_kN"]
    helps = loads[host] / strengths[host] < loads / strengths
    bonded = np.where(helps, piers["bonded_length_m"], 0.0)
    share = bonded / piers["length_m"][host]
    load, strength = loads + share * loads[host], strengths + share * strengths[host]
    return {"bonded_length_m": bonded, "N_foot_kN": load, "Nr_kN": strength, "axial_utilisation": load / strength}


def demand_rows(
    structure: MasonryStructure,
    resisting: list[Resisting],
    strengths: Rows,
    sways: list[Sway],
    shakings: list[Shaking],
    axis: int,
) -> Rows:
    """For the earthquake along one axis; its sense changes nothing. `sways` and `shakings` go by axis."""
    own, other = sways[axis], sways[1 - axis]
    base, across = (structure.weight * shakings[way].coefficient for way in (axis, 1 - axis))
    parts = []
    for storey, here in enumerate(resisting):
        sense = np.where(own.by_stiffness[storey] < 0, -1, 1)
        shear, direct = base * np.abs(own.by_stiffness[storey]), base * sense * own.direct[storey]
        by_mass = base * own.by_mass[storey]
        orthogonal = across * np.maximum(np.abs(other.by_stiffness[storey]), other.by_mass[storey])
        orthogonal *= structure.edition.loads.ORTHOGONAL_SHARE
        taken = np.maximum(shear, by_mass)
        parts.append(
            {
                "V_direct_kN": direct,
                "V_torsion_kN": shear - direct,
                "V_tributary_kN": by_mass,
                "V_orthogonal_kN": orthogonal,
                "Ve_kN": taken + orthogonal,
                "carried_shear_kN": taken * np.abs(here.arms[:, axis]),
            }
        )
    count = len(strengths["member"])
    rows = strengths | {
        "Ra": np.full(count, shakings[axis].reduction),
        "D": np.full(count, shakings[axis].overstrength),
        "storey_shear_kN": base * own.storey_shears[strengths["_storey"]],
    }
    for name, shears in join(parts).items():
        rows[name] = np.zeros(count)
        rows[name][strengths["resists_shear"]] = shears
    rows["shear_utilisation"] = rows["Ve_kN"] / np.maximum(rows["Vr_kN"], _NO_STRENGTH)
    rows["utilisation"] = np.maximum(rows["shear_utilisation"], rows["axial_utilisation"])
    rows["brittle"] = rows["utilisation"] > 1
    rows["failure"] = np.where(rows["axial_utilisation"] > 1, "compression", np.where(rows["brittle"], "shear", ""))
    rows["zone"] = np.where(rows["brittle"], "collapse", "limited")
    return rows
