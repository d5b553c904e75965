"""A linear method: one elastic analysis, from which the findings at any scale of the spectrum follow."""

from dataclasses import dataclass

import numpy as np

from assessment.checks.demands import Direction, combination_name, directions
from assessment.checks.finding import Finding
from assessment.findings.cases import Case
from assessment.methods.gravity import Failure, buckling, crushing
from assessment.methods.linear.combination import Combination
from assessment.methods.linear.conditions import (
    panel_condition,
    panel_demands,
    panel_strength_condition,
    squat_wall_conditions,
    storey_ratios,
)
from assessment.methods.linear.effects import Elastic, run_elastic
from assessment.methods.linear.layout import Layout
from assessment.methods.linear.loading import Loading, Shaking, equivalent_load, with_second_order
from assessment.methods.linear.members import linear_checks
from assessment.methods.method import Job, Outcome, Scalable, at_right_angles
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError
from regulation.linear import RotationRules, StoreyRatios
from regulation.messages import Message, message_of
from regulation.terms import UNDETERMINED, Condition, LoadFactors


@dataclass(frozen=True, eq=False)
class _Level:
    """The building under one earthquake level."""

    elastic: Elastic
    shakings: dict[int, Shaking]  # by axis


class LinearAnalysis:
    """Making one runs OpenSees. `findings` needs no worker after that."""

    def __init__(self, job: Job, loading: Loading) -> None:
        self.job, self.loading, self.frame = job, loading, job.structure.frame
        self.layout = Layout(self.frame, job.joints)
        self._stability: list[tuple[float, Condition]] = []
        factors = {target.hazard: job.structure.gravity_factors(target.hazard) for target in job.targets}
        job.progress(Message("Analysing"), 0, 1)
        self._levels: dict[str, _Level | Failure]
        try:
            elastic = run_elastic(job.structure, factors.values(), job.workers)
        except (WorkerDiedError, StalledError) as error:
            self._levels = dict.fromkeys(factors, Failure(message_of(error)))
        else:
            self._levels = {hazard: self._level(hazard, loads, elastic[loads]) for hazard, loads in factors.items()}

    def _level(self, hazard: str, factors: LoadFactors, elastic: Elastic) -> _Level | Failure:
        frame, structure = self.frame, self.job.structure
        if failure := crushing(frame, elastic.gravity.axial):
            return failure
        if structure.loaded_modes(factors) is None:
            return buckling(structure)
        spectrum = frame.edition.spectra.spectrum(frame.site, hazard)
        present = [
            found.type for found in frame.edition.conditions.irregularities(self.job.regularity) if found.present
        ]
        shakings = {axis: self.loading(structure, elastic.unit, spectrum, axis, present) for axis in frame.axes}
        if frame.building.analysis.p_delta:
            for axis in frame.axes:
                shakings[axis], stability, finding = with_second_order(frame, shakings[axis], axis, hazard)
                self._stability.append((stability, finding))
        return _Level(elastic, shakings)

    def findings(self, hazard: str, scale: float = 1.0) -> list[Finding]:
        """Every direction under one of the job's earthquake levels, with its spectrum times `scale`."""
        return [self.finding(hazard, way, scale) for way in directions(self.frame.axes)]

    def finding(self, hazard: str, way: Direction, scale: float = 1.0) -> Finding:
        """One direction under an earthquake level, with its spectrum times `scale`."""
        if isinstance(level := self._levels[hazard], _Level):
            return self._finding(level, hazard, way, scale)
        return level.finding(self.frame, way)

    def _finding(self, level: _Level, hazard: str, way: Direction, scale: float) -> Finding:
        factors, growth = self.job.structure.scaled_gravity(hazard, scale)
        elastic = level.elastic.times_gravity(growth)
        frame, shaking, gravity = self.frame, level.shakings[way.axis], elastic.gravity
        main, share = shaking.effects * (way.sign * scale), frame.edition.loads.ORTHOGONAL_SHARE
        sway = way.sign * np.eye(2)[way.axis]
        combinations = [
            Combination(
                combination_name(way, other, share),
                way,
                sway + share * other.sign * np.eye(2)[other.axis],
                gravity,
                main + level.shakings[other.axis].effects * (share * other.sign * scale),
            )
            for other in at_right_angles(frame, way)
        ] or [Combination(str(way), way, sway, gravity, main)]
        checks = linear_checks(self.layout, elastic, factors, combinations, gravity.shear + main.shear)
        spectrum, roof = frame.edition.spectra.spectrum(frame.site, hazard), abs(float(main.floors[-1, way.axis]))
        drifts = np.abs(main.storey_drifts[..., way.axis]).max(axis=1) / [floor.height for floor in frame.free_floors]
        case = Case(
            direction=str(way),
            performance=UNDETERMINED,
            reached=True,
            period_s=shaking.period,
            mass_ratio=shaking.mass_ratio,
            sae_g=scale * spectrum.acceleration(shaking.period),
            sde_m=scale * spectrum.displacement(shaking.period),
            target_roof_m=roof,
            roof_m=(0.0, roof),
            base_shear_kN=(0.0, abs(float(main.storey_shears[0, way.axis]))),
            drift_ratios=tuple(drifts.tolist()),
        )
        return Finding(case, checks)

    def outcome(self, name: str) -> Outcome:
        """The findings and the conditions of the method, which the margin calls `name`."""
        findings = {hazard: self.findings(hazard) for hazard in self._levels}
        notes = [
            Message(
                "Under {hazard:hazard} along {axis}, {working}.",
                hazard=hazard,
                axis="XY"[axis],
                working=shaking.working,
            )
            for hazard, level in self._levels.items()
            if isinstance(level, _Level)
            for axis, shaking in level.shakings.items()
        ]
        return Outcome(findings, self._conditions(findings), notes, scalable=Scalable(name, self.finding))

    def _conditions(self, findings: dict[str, list[Finding]]) -> list[Condition]:
        frame, layout, rules = self.frame, self.layout, self.frame.edition.linear
        building = frame.site, frame.building.use, self.job.regularity
        storeys: list[StoreyRatios] = []
        infills, squat_walls = [], []
        for target in self.job.targets:
            if not isinstance(level := self._levels[target.hazard], _Level):
                continue
            earthquakes = {axis: one.effects for axis, one in level.shakings.items()}
            panels = {axis: panel_demands(layout, earthquakes, axis) for axis in earthquakes}
            plain = [panel for found in panels.values() for panel in found if not panel.strengthened]
            if isinstance(rules.damage, RotationRules):
                for way, finding in zip(directions(frame.axes), findings[target.hazard], strict=True):
                    storeys += storey_ratios(layout, finding.checks, panels[way.axis], way, target.hazard)
                if plain:
                    infills.append(panel_strength_condition(layout, plain, target.hazard))
            else:
                squat_walls += squat_wall_conditions(layout, rules.damage, findings[target.hazard], target)
                if plain:
                    infills.append(panel_condition(layout, rules.damage, plain, target))
        conditions = rules.equivalent_load_conditions(*building) if self.loading is equivalent_load else []
        conditions += rules.conditions(*building, storeys)
        if self._stability:
            conditions.append(max(self._stability, key=lambda pair: pair[0])[1])
        return [*conditions, *infills, *squat_walls]
