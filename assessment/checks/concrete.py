"""The checks of concrete members, whichever method gave their demands: crushing, shear and bending."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from assessment.checks.checks import Brittleness, Checks, checks_at, first_failure
from assessment.checks.demands import Places
from assessment.checks.figures import Column, Figures, Words
from assessment.checks.flexure import Damage
from assessment.checks.locations import stations_of
from assessment.checks.shear import ShearCheck
from model_builders.frame.frame import Frame
from model_builders.sections.section import Section
from regulation.units import MPA, Array


@dataclass(frozen=True, eq=False, kw_only=True)
class SectionFigures(Figures):
    """A concrete section, its axial force, and how much of its collapse limit is used."""

    name: Annotated[str, Column("section")]
    knowledge: Annotated[float, Column("knowledge_factor")]
    concrete_strength: Annotated[float, Column("fc_MPa")]
    yield_strength: Annotated[float, Column("fy_MPa")]
    developed_share: Annotated[float, Column("lap_share")]
    realisation: Annotated[float, Column("realisation")]
    bar_diameter: Annotated[float, Column("db_m")]
    axial: Annotated[Array, Column("N_kN")]
    axial_strength: Annotated[float, Column("N_capacity_kN")]
    utilisation: Annotated[Array, Column("utilisation")]
    works: Annotated[str | None, Column("retrofit")]
    basis_of_works: Annotated[Mapping[str, float] | None, Column("{}")]


def knowledge_factor(frame: Frame) -> float:
    """The code's factor on the capacities of a building's members."""
    return frame.edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use)


def section_checks(
    frame: Frame,
    section: Section,
    places: Places,
    bending: Callable[[ShearCheck], Damage],
    combination: Words,
    crushing_force: Array | None = None,
) -> Checks:
    """The checks of places that share a section. `bending` is the method's way to their damage, given their shear.

    `crushing_force` is the compression in kN that is held against the squash load; by default that of the places.
    """
    knowledge = knowledge_factor(frame)
    shear = ShearCheck(frame, places, section, knowledge)
    damage, squash_load = bending(shear), knowledge * section.squash_load
    crushed = (places.axial if crushing_force is None else crushing_force) > squash_load
    sheared = shear.utilisation > 1
    failing = {
        Brittleness.CRUSHING: crushed,
        Brittleness.ANCHOR_SHEAR: sheared & shear.anchors_slip,
        Brittleness.SHEAR: sheared,
    }
    figures = SectionFigures(
        name=section.name,
        knowledge=knowledge,
        concrete_strength=section.concrete_strength / MPA,
        yield_strength=section.steel.yield_strength / MPA,
        developed_share=section.developed_share,
        realisation=section.realisation,
        bar_diameter=section.bar_diameter,
        axial=places.axial,
        axial_strength=squash_load,
        utilisation=damage.utilisation,
        works=", ".join(dict.fromkeys(work.name for work in section.works)) or None,
        basis_of_works=dict(section.basis) if section.works else None,
    )
    checks = checks_at(
        stations_of(frame, places.members, places.stations),
        (figures, *damage.figures),
        clause=np.where(crushed, frame.edition.clauses.axial, np.where(sheared, shear.clause, damage.clause)),
        zone=damage.zone,
        plane_zone=damage.plane_zone,
        failure=first_failure(failing, otherwise=damage.failure),
        utilisation=damage.utilisation,
        shear_utilisation=shear.utilisation,
        combination=combination,
    )
    for number, candidate in enumerate(shear.figures):
        checks = checks.with_figures(candidate, where=shear.governing == number)
    return checks
