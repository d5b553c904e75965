"""Each pier's demand against its strength, as rows of the member table."""

from dataclasses import astuple

import numpy as np

from assessment.checks.rows import Rows, join
from assessment.masonry.sharing import Resisting, Sway
from model_builders.masonry.structure import MasonryStructure
from regulation.masonry import Shaking
from regulation.terms import LoadFactors
from regulation.units import MPA

_NO_STRENGTH = 1e-6  # kN, to keep the ratio of a pier with no load on it finite


def strength_rows(structure: MasonryStructure, resisting: list[Resisting], factors: tuple[LoadFactors, ...]) -> Rows:
    """What does not depend on the direction. `factors` are those for shear, and for crushing."""
    building, rules = structure.building, structure.edition.masonry
    knowledge = structure.edition.knowledge_factor(building.knowledge, building.use)
    light, heavy = (np.array(astuple(one)) for one in factors)
    records = []
    for storey, here in enumerate(resisting):
        for index, pier, stiffness in zip(here.indices, here.piers, here.stiffness, strict=True):
            shape, axial = pier.shape, float(here.floor.at_middle[index] @ light)
            shear = rules.shear_strength(shape, axial, building.analysis.masonry_sliding == "whole")
            crushing, greatest = rules.axial_strength(shape), float(here.floor.at_foot[index] @ heavy)
            crushed = greatest > knowledge * crushing.force
            records.append(
                {
                    "_storey": storey,
                    "storey": here.floor.name,
                    "member": pier.name,
                    "kind": "pier",
                    "end": "middle",
                    "section": pier.section,
                    "clause": crushing.clause if crushed else shear.clause,
                    "x_m": pier.centre[0],
                    "y_m": pier.centre[1],
                    "angle_deg": np.degrees(np.arctan2(pier.wall.heading[1], pier.wall.heading[0])),
                    "length_m": shape.length,
                    "thickness_m": shape.thickness,
                    "clear_height_m": shape.clear_height,
                    "opening_height_m": shape.opening_height,
                    "flanged": shape.flanged,
                    "stiffness_kN_m" if rules.has_period else "relative_stiffness_m": stiffness,
                    **dict(zip(("G_kN", "Q_kN", "S_kN"), here.floor.at_middle[index], strict=True)),
                    "N_kN": axial,
                    "sigma_MPa": axial / shape.area / MPA,
                    **shear.basis,
                    "knowledge_factor": knowledge,
                    "Vr_kN": knowledge * shear.force,
                    **crushing.basis,
                    "N_foot_kN": greatest,
                    "Nr_kN": knowledge * crushing.force,
                    "axial_utilisation": greatest / (knowledge * crushing.force),
                }
            )
    return {name: np.array([record[name] for record in records]) for name in records[0]}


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
        by_mass, total = base * own.by_mass[storey], base * own.storey_shears[storey]
        orthogonal = across * np.maximum(np.abs(other.by_stiffness[storey]), other.by_mass[storey])
        orthogonal *= structure.edition.orthogonal_share
        taken = np.maximum(shear, by_mass)
        parts.append(
            {
                "Ra": np.full(len(shear), shakings[axis].reduction),
                "D": np.full(len(shear), shakings[axis].overstrength),
                "storey_shear_kN": np.full(len(shear), total),
                "V_direct_kN": direct,
                "V_torsion_kN": shear - direct,
                "V_tributary_kN": by_mass,
                "V_orthogonal_kN": orthogonal,
                "Ve_kN": taken + orthogonal,
                "carried_shear_kN": taken * np.abs(here.arms[:, axis]),
            }
        )
    rows = strengths | join(parts)
    rows["shear_utilisation"] = rows["Ve_kN"] / np.maximum(rows["Vr_kN"], _NO_STRENGTH)
    rows["utilisation"] = np.maximum(rows["shear_utilisation"], rows["axial_utilisation"])
    rows["brittle"] = rows["utilisation"] > 1
    rows["failure"] = np.where(rows["axial_utilisation"] > 1, "compression", np.where(rows["brittle"], "shear", ""))
    rows["zone"] = np.where(rows["brittle"], "collapse", "limited")
    return rows
