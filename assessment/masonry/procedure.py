"""From a masonry building to a verdict."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any, get_args

import numpy as np

from assessment.checks.performance import rank
from assessment.checks.rows import Rows, join
from assessment.masonry.conditions import masonry_conditions, measure_regularity
from assessment.masonry.levels import METHOD, find_margin, governing, level_of, storey_checks, worst
from assessment.masonry.piers import demand_rows, pier_rows, strength_rows
from assessment.masonry.sharing import Storeys, resisting_piers
from assessment.masonry.unchecked import LeftOut, unchecked_conditions, unchecked_members, unchecked_notes
from assessment.result import Case, Governing, Level, Margin, Result, is_indicative
from model_builders.building import Building
from model_builders.description.building import Description
from model_builders.description.faults import refusal
from model_builders.masonry.structure import MasonryStructure
from model_builders.structures import structure_of, targets_of
from regulation.masonry import Reduction, Shaking
from regulation.terms import COLLAPSE, UNDETERMINED, Condition, LoadFactors, Target

MODEL = "pier"
_AXES = {"+X": 0, "-X": 0, "+Y": 1, "-Y": 1}
_MODES_KEPT = 12
_OUT_OF_PLANE = (
    "Walls were not checked out of their plane, and neither were gables, parapets or the ties to the floors."
)
_READINGS = {"masonry_reduction": get_args(Reduction), "masonry_sliding": ("compressed", "whole")}


def _check_choices(method: str | None, model: str | None, has_records: bool) -> None:
    for argument, given, only in (("method", method, METHOD), ("model", model, MODEL)):
        if given not in (None, only):
            raise refusal(
                argument, f"{given!r} does not apply to a masonry building; expected {only}, or no {argument}"
            )
    if has_records:
        raise refusal("records", "a masonry building is assessed by equivalent loads, and takes no ground motions")


def assess_masonry(
    building: Description, code: str, method: str | None, model: str | None, has_records: bool, margin: bool
) -> Result:
    _check_choices(method, model, has_records)
    structure = structure_of(building, code)
    assert isinstance(structure, MasonryStructure)
    edition, rules, targets = structure.edition, structure.edition.masonry, targets_of(structure)
    run = _Run(structure)
    verdicts = [run.level(target, margin) for target in targets]
    levels = tuple(level for level, _ in verdicts)
    conditions, measured = run.floor_conditions(), run.storeys and measure_regularity(structure, run.storeys)
    if run.storeys and measured:
        drift = max(max(case.drift_ratios, default=0.0) for level in levels for case in level.cases)
        conditions += masonry_conditions(structure, run.storeys, measured, drift)
    unchecked = unchecked_members(structure)
    conditions += unchecked_conditions(unchecked)
    listed = tuple(one.record for one in unchecked)
    margins = [level.margin.factor for level in levels if level.margin]
    result = Result(
        name=building.name,
        code=edition.name,
        method=METHOD,
        model=MODEL,
        options=_options(structure, run, targets),
        classes=edition.classes.classify(structure.site, building.use, structure.height),
        weight_kN=structure.weight,
        modes=run.storeys.modes()[:_MODES_KEPT] if run.storeys and rules.has_period else (),
        performance=worst(edition, *(level.performance for level in levels)),
        meets_target=all(level.meets_target for level in levels),
        margin=min(margins, default=None),
        indicative=is_indicative(conditions, listed),
        unchecked=listed,
        applicability=tuple(conditions),
        irregularities=edition.conditions.irregularities(measured) if measured else (),
        notes=(
            rules.readings[building.analysis.masonry_reduction],
            *_other_readings(structure, levels),
            *_model_notes(structure, levels, unchecked),
        ),
        warnings=(*structure.warnings, *building.site.interpolation_notes()),
        levels=levels,
        building=Building.of(building),
    )
    result._rows = join([rows for _, rows in verdicts])
    result.__dict__["structure"] = structure
    return result


class _Run:
    """`barred` is the best level that the building can get whatever its piers' strengths, with the reason."""

    def __init__(self, structure: MasonryStructure) -> None:
        self.structure, self.edition, self.rules = structure, structure.edition, structure.edition.masonry
        self.analysis = structure.building.analysis
        self.resisting = resisting_piers(structure)
        unstable = [one.floor.name for one in self.resisting if not one.is_stable]
        self.storeys = None if unstable else Storeys(self.resisting)
        self.sways = [self.storeys.sway(axis) for axis in (0, 1)] if self.storeys else []
        self.piers = pier_rows(structure, self.resisting) if self.storeys else {}
        self.flexible = [floor.name for floor in structure.floors if not floor.rigid]
        self.barred: tuple[str, Governing] | None = None
        level, clause, _ = self.rules.flexible_floor(structure.building.knowledge)
        if unstable and not (self.flexible and level == COLLAPSE):
            why = f"Storey {unstable[0]} has too few piers that count to hold it along both axes and against twisting."
            self.barred = COLLAPSE, Governing(clause=self.rules.clauses["level"], why=why, storey=unstable[0])
        elif self.flexible and level:
            self.barred = level, Governing(clause=clause, why=self._flexible_floors(), storey=self.flexible[0])

    def _flexible_floors(self) -> str:
        *_, consequence = self.rules.flexible_floor(self.structure.building.knowledge)
        return f"There is no rigid diaphragm over {', '.join(self.flexible)}; {consequence}."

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

    def rows(self, hazard: str, scale: float = 1.0) -> dict[str, Rows]:
        """By direction, with `scale` on the horizontal and the vertical earthquake; empty if a storey cannot stand."""
        if not self.storeys:
            return {}
        shakings = [
            replace(one, acceleration=scale * one.acceleration)
            for one in self.shakings(hazard, self.analysis.masonry_reduction)
        ]
        strengths = strength_rows(self.structure, self.piers, self.factors(hazard, scale), shakings[0].overstrength)
        by_axis = [
            demand_rows(self.structure, self.resisting, strengths, self.sways, shakings, axis) for axis in (0, 1)
        ]
        return {way: by_axis[axis] for way, axis in _AXES.items()}

    def performance(self, *found: Rows) -> str:
        levels = [level_of(self.edition, storey_checks(self.structure, rows)) for rows in found]
        return worst(self.edition, self.barred[0] if self.barred else self.edition.performance_levels[0], *levels)

    def level(self, target: Target, with_margin: bool) -> tuple[Level, Rows]:
        rows = self.rows(target.hazard)
        cases = tuple(self._case(target.hazard, way, rows.get(way)) for way in _AXES)
        performance = self.performance(*rows.values())
        reason = governing(self.edition, {case.direction: case.checks for case in cases})
        if self.barred and self.barred[0] == performance:
            reason = self.barred[1]
        meets_target = rank(self.edition, performance) <= rank(self.edition, target.performance)
        if meets_target:
            # The reason goes wherever the verdict does, so no pass is shown without its limit.
            reason = reason.model_copy(update={"why": f"{reason.why} {_OUT_OF_PLANE}"})
        table = join(
            [
                {"hazard": np.full(len(one["zone"]), target.hazard), "direction": np.full(len(one["zone"]), way)} | one
                for way, one in rows.items()
            ]
        )
        failing = (
            sorted(np.flatnonzero(table["brittle"]), key=lambda row: row % len(rows["+X"]["zone"])) if rows else []
        )
        level = Level(
            hazard=target.hazard,
            target=target.performance,
            performance=performance,
            performance_if_brittle_strengthened=self.performance(),
            meets_target=meets_target,
            governing=reason,
            brittle_members=tuple(dict.fromkeys(f"{table['storey'][row]}: {table['member'][row]}" for row in failing)),
            spectrum=self.edition.spectra.spectrum(self.structure.site, target.hazard).parameters,
            gravity_factors=asdict(self.factors(target.hazard)[0]),
            cases=cases,
            margin=self._margin(target) if with_margin else None,
        )
        return level, table

    def _margin(self, target: Target) -> Margin:
        if self.barred:
            return Margin(factor=0.0, lost=self.barred[0] != UNDETERMINED, method=METHOD, governing=self.barred[1])

        def rows_at(scale: float) -> dict[str, Rows]:
            rows = self.rows(target.hazard, scale)
            return {way: rows[way] for way in ("+X", "+Y")}  # the sense changes nothing

        return find_margin(self.structure, rows_at, target.performance)

    def _case(self, hazard: str, way: str, rows: Rows | None) -> Case:
        if rows is None:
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
            performance=self.performance(rows),
            reached=True,
            period_s=shaking.period,
            sae_g=shaking.acceleration,
            base_shear_kN=(weight * shaking.coefficient,),
            drift_ratios=tuple(drifts) if self.rules.has_period else (),
            checks=storey_checks(self.structure, rows),
        )


def _other_readings(structure: MasonryStructure, levels: tuple[Level, ...]) -> Iterator[str]:
    """Each reading that would change a level."""
    building, rules = structure.building, structure.edition.masonry
    for key, values in _READINGS.items():
        for value in values if key in rules.options else ():
            analysis = building.analysis.model_copy(update={key: value})
            run = _Run(replace(structure, building=building.model_copy(update={"analysis": analysis})))
            for level in levels:
                if (otherwise := run.performance(*run.rows(level.hazard).values())) != level.performance:
                    yield (
                        f"Under {level.hazard}, another reading (analysis: {key}: {value}) gives {otherwise} "
                        f"in place of {level.performance}."
                    )


def _options(structure: MasonryStructure, run: _Run, targets: tuple[Target, ...]) -> dict[str, Any]:
    building, edition = structure.building, structure.edition
    options = building.analysis.model_dump(include={"self_weight", *edition.masonry.options}) | {
        "knowledge_factor": edition.classes.knowledge_factor(building.knowledge, building.use),
        "live_load_share": edition.loads.mass_factors(building.use).live,
        "orthogonal_share": edition.loads.ORTHOGONAL_SHARE,
    }
    for target in targets:
        for axis, shaking in zip("XY", run.shakings(target.hazard, building.analysis.masonry_reduction), strict=False):
            options |= {"D": shaking.overstrength, f"Ra_{axis}_{target.hazard}": shaking.reduction}
    return options


def _model_notes(structure: MasonryStructure, levels: tuple[Level, ...], unchecked: tuple[LeftOut, ...]) -> list[str]:
    edition = structure.edition
    notes = [
        "Walls are checked in their own plane only: gables, parapets and the ties between walls and floors are not.",
        *unchecked_notes(unchecked),
    ]
    if any(floor.basement for floor in structure.floors):
        notes.append("The basement is checked like any storey, with no help and no pressure from the soil.")
    if edition.masonry.strengthening and any(level.performance == edition.performance_levels[1] for level in levels):
        notes.append(edition.masonry.strengthening)
    return notes
