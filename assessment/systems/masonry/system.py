"""Masonry buildings: equivalent loads, shared among the piers of each storey."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any, get_args

import numpy as np

from assessment.checks.checks import Checks, join
from assessment.checks.table import members_among
from assessment.findings.cases import Case
from assessment.findings.levels import Governing, Level, Margin, meets, worst
from assessment.systems.masonry.conditions import masonry_conditions, measure_regularity
from assessment.systems.masonry.levels import METHOD, find_margin, governing, level_of, storey_checks
from assessment.systems.masonry.piers import PierChecks, Piers
from assessment.systems.masonry.report import MASONRY_REPORT
from assessment.systems.masonry.sharing import Storeys, resisting_piers
from assessment.systems.masonry.unchecked import LeftOut, unchecked_conditions, unchecked_members, unchecked_notes
from assessment.systems.system import MODES_KEPT, Analysis, Request, System, code_options
from model_builders.description.building import Description
from model_builders.description.faults import refusal
from model_builders.masonry.structure import MasonryStructure
from model_builders.resolvers import RESOLVERS
from model_builders.structures import structure_of, targets_of
from regulation.masonry import Reduction, Shaking
from regulation.messages import Message, joined
from regulation.terms import COLLAPSE, UNDETERMINED, Condition, LoadFactors, Target

MODEL = "pier"
_AXES = {"+X": 0, "-X": 0, "+Y": 1, "-Y": 1}
_OUT_OF_PLANE = Message(
    "Walls were not checked out of their plane, and neither were gables, parapets or the ties to the floors."
)
_READINGS = {"masonry_reduction": get_args(Reduction), "masonry_sliding": ("compressed", "whole")}


class Masonry(System):
    """Bearing walls, checked in their own planes. It has one method and one model, and needs no OpenSees."""

    resolver = RESOLVERS["masonry"]
    report = MASONRY_REPORT

    def analyse(self, building: Description, request: Request) -> Analysis:
        _check_choices(request)
        structure = structure_of(building, request.code)
        assert isinstance(structure, MasonryStructure)
        edition, rules, targets = structure.edition, structure.edition.masonry, targets_of(structure)
        run = _Run(structure)
        verdicts = [run.level(target, request.margin) for target in targets]
        levels = tuple(level for level, _ in verdicts)
        conditions, measured = run.floor_conditions(), None
        if run.storeys:
            measured = measure_regularity(structure, run.storeys)
            drift = max(max(case.drift_ratios, default=0.0) for level in levels for case in level.cases)
            conditions += masonry_conditions(structure, run.storeys, measured, drift)
        unchecked = unchecked_members(structure)
        return Analysis(
            structure=structure,
            method=METHOD,
            model=MODEL,
            options=_options(structure, run, targets),
            levels=levels,
            checks={level.hazard: checks for level, checks in verdicts},
            conditions=(*conditions, *unchecked_conditions(unchecked)),
            unchecked=tuple(one.record for one in unchecked),
            notes=(
                rules.readings[building.analysis.masonry_reduction],
                *_other_readings(structure, levels),
                *_model_notes(structure, levels, unchecked),
            ),
            warnings=(*self.resolver.warnings(structure), *building.site.interpolation_notes()),
            modes=run.storeys.modes()[:MODES_KEPT] if run.storeys and rules.has_period else (),
            irregularities=edition.conditions.irregularities(measured) if measured else (),
        )


def _check_choices(request: Request) -> None:
    for argument, given, only in (("method", request.method, METHOD), ("model", request.model, MODEL)):
        if given not in (None, only):
            message = Message(
                "{given!r} does not apply to a masonry building; expected {only}, or no {argument}",
                given=given,
                only=only,
                argument=argument,
            )
            raise refusal(argument, message)
    if request.records is not None:
        raise refusal(
            "records", Message("a masonry building is assessed by equivalent loads, and takes no ground motions")
        )


class _Run:
    """One reading of a building. `barred` is the best level that it can get whatever its piers' strengths, and why."""

    def __init__(self, structure: MasonryStructure) -> None:
        self.structure, self.edition, self.rules = structure, structure.edition, structure.edition.masonry
        self.analysis = structure.building.analysis
        self.resisting = resisting_piers(structure)
        unstable = [one.floor.name for one in self.resisting if not one.is_stable]
        self.storeys = None if unstable else Storeys(self.resisting)
        self.sways = [self.storeys.sway(axis) for axis in (0, 1)] if self.storeys else []
        self.piers = Piers(structure, self.resisting) if self.storeys else None
        self.flexible = [floor.name for floor in structure.floors if not floor.rigid]
        self.barred: tuple[str, Governing] | None = None
        level, clause, _ = self.rules.flexible_floor(structure.building.knowledge)
        if unstable and not (self.flexible and level == COLLAPSE):
            why = Message(
                "Storey {storey} has too few piers that count to hold it along both axes and against twisting.",
                storey=unstable[0],
            )
            self.barred = COLLAPSE, Governing(clause=self.rules.clauses["level"], why=why, storey=unstable[0])
        elif self.flexible and level:
            self.barred = level, Governing(clause=clause, why=self._flexible_floors(), storey=self.flexible[0])

    def _flexible_floors(self) -> Message:
        *_, consequence = self.rules.flexible_floor(self.structure.building.knowledge)
        return Message(
            "There is no rigid diaphragm over {storeys}; {consequence}.", storeys=self.flexible, consequence=consequence
        )

    def floor_conditions(self) -> list[Condition]:
        """A floor that fails the building is a verdict, not a doubt about one."""
        level, clause, _ = self.rules.flexible_floor(self.structure.building.knowledge)
        return [Condition(clause, False, self._flexible_floors())] if self.flexible and level != COLLAPSE else []

    def shakings(self, hazard: str, reading: Reduction) -> list[Shaking]:
        spectrum = self.edition.spectra.spectrum(self.structure.site, hazard)
        return [self.rules.shaking(spectrum, sway.period, self.structure.height, reading) for sway in self.sways]

    def factors(self, hazard: str, scale: float = 1.0) -> tuple[LoadFactors, LoadFactors]:
        plateau = (
            self.edition.spectra.spectrum(self.structure.site, hazard).plateau
            if self.analysis.vertical_earthquake
            else 0
        )
        return self.rules.vertical_factors(self.structure.building.use, scale * plateau)

    def checks(self, hazard: str, scale: float = 1.0) -> dict[str, PierChecks]:
        """By direction, with `scale` on the horizontal and the vertical earthquake; empty if a storey cannot stand."""
        if self.piers is None:
            return {}
        shakings = [
            replace(one, acceleration=scale * one.acceleration)
            for one in self.shakings(hazard, self.analysis.masonry_reduction)
        ]
        by_axis = self.piers.checks(self.factors(hazard, scale), self.sways, shakings)
        return {way: by_axis[axis] for way, axis in _AXES.items()}

    def performance(self, *found: PierChecks) -> str:
        levels = [level_of(self.edition, storey_checks(self.structure, piers)) for piers in found]
        return worst(self.edition, self.barred[0] if self.barred else self.edition.performance_levels[0], *levels)

    def level(self, target: Target, with_margin: bool) -> tuple[Level, Checks]:
        found = self.checks(target.hazard)
        cases = tuple(self._case(target.hazard, way, found.get(way)) for way in _AXES)
        performance = self.performance(*found.values())
        reason = governing(self.edition, {case.direction: case.checks for case in cases})
        if self.barred and self.barred[0] == performance:
            reason = self.barred[1]
        meets_target = meets(self.edition, performance, target.performance)
        if meets_target:
            # The reason goes wherever the verdict does, so no pass is shown without its limit.
            reason = reason.model_copy(update={"why": joined((reason.why, _OUT_OF_PLANE))})
        checks = join([replace(one.checks, direction=np.full(len(one.checks), way)) for way, one in found.items()])
        failing = members_among([floor.name for floor in self.structure.floors], checks, checks.brittle)
        level = Level(
            hazard=target.hazard,
            target=target.performance,
            performance=performance,
            performance_if_brittle_strengthened=self.performance(),
            meets_target=meets_target,
            governing=reason,
            brittle_members=tuple(pier.label for pier in failing),
            to_strengthen=failing,
            spectrum=self.edition.spectra.spectrum(self.structure.site, target.hazard).parameters,
            gravity_factors=asdict(self.factors(target.hazard)[0]),
            cases=cases,
            margin=self._margin(target) if with_margin else None,
        )
        return level, checks

    def _margin(self, target: Target) -> Margin:
        if self.barred:
            return Margin(factor=0.0, lost=self.barred[0] != UNDETERMINED, method=METHOD, governing=self.barred[1])

        def piers_at(scale: float) -> dict[str, PierChecks]:
            found = self.checks(target.hazard, scale)
            return {way: found[way] for way in ("+X", "+Y")}  # the sense changes nothing

        return find_margin(self.structure, piers_at, target.performance)

    def _case(self, hazard: str, way: str, piers: PierChecks | None) -> Case:
        if piers is None:
            return Case(direction=way, performance=self.performance(), reached=False)
        axis, weight = _AXES[way], self.structure.weight
        shaking = self.shakings(hazard, self.analysis.masonry_reduction)[axis]
        # The design earthquake's drifts times R, whatever the reading (11.3.5).
        drift_shear = weight * self.shakings(hazard, "without-overstrength")[axis].coefficient * self.rules.behaviour
        slips = (
            np.abs(one.arms @ drift).max() for one, drift in zip(self.resisting, self.sways[axis].drifts, strict=True)
        )
        drifts = [drift_shear * slip / floor.height for slip, floor in zip(slips, self.structure.floors, strict=True)]
        return Case(
            direction=way,
            performance=self.performance(piers),
            reached=True,
            period_s=shaking.period,
            sae_g=shaking.acceleration,
            base_shear_kN=(weight * shaking.coefficient,),
            drift_ratios=tuple(drifts) if self.rules.has_period else (),
            checks=storey_checks(self.structure, piers),
        )


def _other_readings(structure: MasonryStructure, levels: tuple[Level, ...]) -> Iterator[Message]:
    """Each reading that would change a level."""
    building, rules = structure.building, structure.edition.masonry
    for key, values in _READINGS.items():
        if key not in rules.options:
            continue
        for value in values:
            analysis = building.analysis.model_copy(update={key: value})
            run = _Run(replace(structure, building=building.model_copy(update={"analysis": analysis})))
            for level in levels:
                if (otherwise := run.performance(*run.checks(level.hazard).values())) != level.performance:
                    yield Message(
                        "Under {hazard:hazard}, another reading (analysis: {key}: {value}) gives {otherwise:level} "
                        "in place of {level:level}.",
                        hazard=level.hazard,
                        key=key,
                        value=value,
                        otherwise=otherwise,
                        level=level.performance,
                    )


def _options(structure: MasonryStructure, run: _Run, targets: tuple[Target, ...]) -> dict[str, Any]:
    building, edition = structure.building, structure.edition
    options = building.analysis.model_dump(include={"self_weight", *edition.masonry.options}) | code_options(structure)
    for target in targets:
        for axis, shaking in zip("XY", run.shakings(target.hazard, building.analysis.masonry_reduction), strict=False):
            options |= {"D": shaking.overstrength, f"Ra_{axis}_{target.hazard}": shaking.reduction}
    return options


def _model_notes(
    structure: MasonryStructure, levels: tuple[Level, ...], unchecked: tuple[LeftOut, ...]
) -> list[Message]:
    edition = structure.edition
    notes = [
        Message(
            "Walls are checked in their own plane only: gables, parapets and the ties between walls and floors are not."
        ),
        *unchecked_notes(unchecked),
    ]
    if any(floor.basement for floor in structure.floors):
        notes.append(Message("The basement is checked like any storey, with no help and no pressure from the soil."))
    if edition.masonry.strengthening and any(level.performance == edition.performance_levels[1] for level in levels):
        notes.append(edition.masonry.strengthening)
    return notes
