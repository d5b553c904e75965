"""The pushover of a hall whose roof is no diaphragm: each frame line sways on its own, under its own mass."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Annotated

import numpy as np

from assessment.checks.checks import NO_CHECKS, Checks
from assessment.checks.demands import Demand, Direction, combinations, directions
from assessment.checks.figures import Column, Figures
from assessment.checks.finding import Finding
from assessment.checks.members import carried_shears, check_members
from assessment.findings.cases import ModeRecord
from assessment.findings.record_set import RecordSet
from assessment.methods.gravity import Failure
from assessment.methods.method import Job, Outcome, Scalable, first_shortfall
from assessment.methods.pushes import Pushed, push_label, shortfall_of
from assessment.methods.pushover import Pushover
from assessment.methods.structure import prepare
from model_builders.frame.precast import FrameLine, frame_lines
from model_builders.opensees.state import State
from regulation.messages import Message
from regulation.terms import PushFacts
from regulation.units import Array, Texts

_Pushes = dict[FrameLine, Pushed]


@dataclass(frozen=True, eq=False, kw_only=True)
class _LineFigures(Figures):
    name: Annotated[Texts, Column("frame_line")]
    weight: Annotated[Array, Column("line_weight_kN")]
    period: Annotated[Array, Column("line_period_s")]
    roof: Annotated[Array, Column("line_roof_m")]


class FlexibleRoof:
    """Making one pushes every line. Raises `WorkerDiedError` or `StalledError` if an elastic model fails."""

    def __init__(self, job: Job, adaptive: bool) -> None:
        self.job, self.adaptive, self.frame = job, adaptive, job.structure.frame
        self.lines = {axis: frame_lines(self.frame, axis) for axis in self.frame.axes}
        self.analyses: dict[FrameLine, Pushover] = {}
        alike: dict[tuple[object, ...], Pushover] = {}
        for line in (line for lines in self.lines.values() for line in lines):
            if line.likeness not in alike:
                structure = replace(prepare(line.frame, job.structure.model, job.workers), scale=job.structure.scale)
                alike[line.likeness] = Pushover(replace(job, structure=structure), adaptive)
            self.analyses[line] = alike[line.likeness]

    def outcome(self) -> Outcome:
        """The findings of the whole hall, with the pushover's conditions."""
        frame, ways = self.frame, directions(self.frame.axes)
        hazards = [target.hazard for target in self.job.targets]
        findings = {hazard: [self.finding(hazard, way) for way in ways] for hazard in hazards}
        facts = [fact for hazard in hazards for way in ways for fact in self._facts(hazard, way)]
        conditions = frame.edition.conditions.pushover_conditions(
            frame.site, frame.building.use, self.job.regularity, facts
        )
        return Outcome(findings, conditions, [], self._record_sets(), self.scalable(), self._modes())

    def scalable(self) -> Scalable:
        """The same pushes, for the search for a margin."""

        def afresh(hazard: str, scale: float) -> Scalable:
            return FlexibleRoof(self.job.scaled(hazard, scale), self.adaptive).scalable()

        return Scalable("adaptive" if self.adaptive else "pushover", self.finding, self._extend, afresh)

    def finding(self, hazard: str, way: Direction, scale: float = 1.0) -> Finding:
        """Every column at the demand of its own line, with the code's share of that of its line at right angles."""
        frame, structure = self.frame, self.job.structure
        pushed, short = self._pushed(hazard, way, scale)
        own = self._leading_line(hazard, way, scale)
        if not pushed:
            return replace(own, checks=NO_CHECKS, incomplete=short)
        share, across, shortfalls = frame.edition.loads.ORTHOGONAL_SHARE, {}, {}
        for other in (other for other in directions(frame.axes) if other.axis != way.axis):
            across[other], why = self._pushed(hazard, other, scale)
            shortfalls[other] = why if share else None
        # A line takes the gravity moments in its own plane only, so a column needs both of its lines.
        gravity = self._gathered(pushed, _unpushed)
        if sideways := next(filter(None, across.values()), None):
            both = State.combine(np.add, gravity, self._gathered(sideways, _unpushed))
            gravity = replace(both, axial=gravity.axial, strains=gravity.strains)

        def at_demand(lines: _Pushes) -> State:
            parts = (self._gathered(lines, state) for state in (_worst, _unpushed))
            return State.combine(lambda whole, after, before: whole + after - before, gravity, *parts)

        others = {other: at_demand(lines) for other, lines in across.items() if lines and share}
        factors, scaled_gravity = structure.gravity_factors(hazard), structure.scaled_gravity(hazard, scale)
        demands = [
            Demand(name, state, gravity, factors, structure.strain_kinds).with_gravity(*scaled_gravity)
            for name, state in combinations(gravity, (way, at_demand(pushed)), others, share).items()
        ]
        shears = self._gathered(pushed, lambda one: one.capacity.state(one.target_roof)).shear
        checks = check_members(frame, way, demands, carried_shears(frame, way, shears))
        checks = checks.with_figures(self._line_figures(pushed, checks))
        stalled = any(one.stalled for lines in (pushed, *across.values()) for one in lines.values())
        return replace(own, checks=checks, incomplete=first_shortfall(short, shortfalls), stalled=stalled)

    def _at(self, line: FrameLine, hazard: str, way: Direction, scale: float) -> Pushed | Failure:
        return self.analyses[line].pushes.at(hazard, Direction(0, way.sign), scale)

    def _pushed(self, hazard: str, way: Direction, scale: float) -> tuple[_Pushes, Message | None]:
        """Every line, or none if one has failed; and why the first that falls short does."""
        found = {line: self._at(line, hazard, way, scale) for line in self.lines[way.axis]}
        pushed = {line: one for line, one in found.items() if isinstance(one, Pushed)}
        reasons = ((line, shortfall_of(one)) for line, one in found.items())
        short = next(
            (Message("in frame line {line}, {why}", line=line.name, why=why) for line, why in reasons if why), None
        )
        return pushed if len(pushed) == len(found) else {}, short

    def _leading_line(self, hazard: str, way: Direction, scale: float) -> Finding:
        """The line whose case stands for the building: one that collapses, falls short, or else sways the most."""
        findings = []
        for analysis in dict.fromkeys(self.analyses[line] for line in self.lines[way.axis]):
            one = analysis.pushes.at(hazard, Direction(0, way.sign), scale)
            findings.append(
                one.finding(self.frame, way) if isinstance(one, Failure) else analysis.response(way, one, 0)
            )
        return max(findings, key=lambda one: (bool(one.collapsed), not one.case.reached, one.case.target_roof_m or 0))

    def _gathered(self, lines: _Pushes, state_of: Callable[[Pushed], State]) -> State:
        """The lines' states as one of the whole frame. They are in the members' own axes, which turned with them."""
        order = np.argsort(np.concatenate([line.columns for line in lines]))
        states = [state_of(one) for one in lines.values()]
        names = (field.name for field in fields(State) if field.name not in ("floors", "struts", "braces"))
        return replace(states[0], **{name: np.concatenate([getattr(s, name) for s in states])[order] for name in names})

    @staticmethod
    def _line_figures(pushed: _Pushes, checks: Checks) -> _LineFigures:
        line_of = {column: line for line in pushed for column in line.columns.tolist()}
        lines = [line_of[member] for member in checks.part]
        return _LineFigures(
            name=np.array([line.name for line in lines]),
            weight=np.array([line.frame.weight for line in lines]),
            period=np.array([pushed[line].capacity.period for line in lines]),
            roof=np.array([pushed[line].target_roof for line in lines]),
        )

    def _facts(self, hazard: str, way: Direction) -> list[PushFacts]:
        facts = []
        for line in self.lines[way.axis]:
            if isinstance(one := self._at(line, hazard, way, 1.0), Pushed):
                softens = one.capacity.softens(one.capacity.roof_at(one.spectral.inelastic))
                facts.append(PushFacts(push_label(way, hazard), 1.0, softens, one.records is not None, self.adaptive))
        return list(dict.fromkeys(facts))

    def _extend(self, hazard: str, scale: float) -> None:
        for analysis in dict.fromkeys(self.analyses.values()):
            analysis.scalable().extend(hazard, scale)

    def _record_sets(self) -> dict[tuple[str, str], RecordSet]:
        """Each line has its own. One is shown for each axis: that which meets the fewest conditions."""
        found: dict[tuple[str, str], list[RecordSet]] = {}
        for axis, lines in self.lines.items():
            for line in lines:
                for (hazard, _), chosen in self.analyses[line].pushes.selections.items():
                    found.setdefault((hazard, "XY"[axis]), []).append(chosen.summary)
        return {
            key: max(sets, key=lambda one: sum(not condition.satisfied for condition in one.conditions))
            for key, sets in found.items()
        }

    def _modes(self) -> tuple[ModeRecord, ...]:
        """Each line is a mode of the building. Those of one period are given together."""
        shares: dict[float, Array] = {}
        for axis, lines in self.lines.items():
            for line in lines:
                period = round(float(self.analyses[line].job.structure.modes.periods[0]), 6)
                shares.setdefault(period, np.zeros(2))[axis] += line.frame.weight / self.frame.weight
        return tuple(
            ModeRecord(period_s=period, mass_ratio_x=shares[period][0], mass_ratio_y=shares[period][1])
            for period in sorted(shares, reverse=True)
        )


def _unpushed(one: Pushed) -> State:
    return one.capacity.response.states[0]


def _worst(one: Pushed) -> State:
    return one.capacity.worst_state(one.target_roof)
