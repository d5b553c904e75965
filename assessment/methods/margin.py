"""The factor on the spectrum at which a building just loses its target level."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from assessment.checks.demands import Direction, directions
from assessment.checks.finding import Finding, judge_case, performance_of
from assessment.checks.reasons import governing
from assessment.findings.levels import Governing, Margin, meets
from assessment.methods.method import Scalable
from model_builders.frame.frame import Frame
from model_builders.structures import gravity_growth
from regulation.messages import Message
from regulation.terms import UNDETERMINED, Target

LEAST, GREATEST = 0.01, 4.0
_CLOSE = 1.01
_HEAVIER = 1.03  # gravity loads that the vertical earthquake raises by more than this need an analysis of their own
_AGREES, _ROUNDS = 1.02, 6
_STRIDE_NEAR_A_MARGIN = 1.1


def find_margins(frame: Frame, target: Target, scalable: Scalable) -> tuple[Margin, Margin]:
    """The margins as the building stands, and with its brittle members strengthened."""
    scalable = replace(scalable, finding=cache(scalable.finding))
    standing = find_margin(frame, target, scalable, strengthened=False)
    return standing, find_margin(frame, target, scalable, strengthened=True) if standing.governing.brittle else standing


def find_margin(frame: Frame, target: Target, scalable: Scalable, strengthened: bool = False) -> Margin:
    """The margin, whose factor is one at which the target was seen to hold."""
    margin = _Search(frame, target, scalable, strengthened).margin(start=1.0, stride=2.0)
    if scalable.afresh is None or gravity_growth(frame, target.hazard, margin.factor) <= _HEAVIER:
        return margin
    # Heavier loads can hinge a span, so the margin is sought at which the analysis has its own vertical earthquake.
    holds_at, trial = 1.0, margin.factor
    failure: tuple[float, Margin] | None = None
    for _ in range(_ROUNDS):
        search = _Search(frame, target, scalable.afresh(target.hazard, trial), strengthened)
        margin = search.margin(start=trial, stride=_STRIDE_NEAR_A_MARGIN)
        if trial / _AGREES <= margin.factor <= trial * _AGREES and margin.factor >= 1:
            return margin
        if margin.factor > trial:
            holds_at = trial
        else:
            # What holds under the heavier loads holds under its own too.
            holds_at, failure = max(holds_at, margin.factor), (trial, margin)
        if failure and failure[0] <= _AGREES * holds_at:
            return failure[1].model_copy(update={"factor": holds_at})
        trial = math.sqrt(holds_at * failure[0]) if failure else margin.factor
    return (failure[1] if failure else margin).model_copy(update={"factor": holds_at, "lost": False})


def unbounded_margin(target: str, method: str) -> Margin:
    """The margin of a building that meets its target at the end of the search."""
    why = Message("{level:level} still holds at {factor:g} times the spectrum.", level=target, factor=GREATEST)
    return Margin(factor=GREATEST, lost=False, method=method, governing=Governing(clause="", why=why))


class _Search:
    def __init__(self, frame: Frame, target: Target, scalable: Scalable, strengthened: bool) -> None:
        self.frame, self.target, self.scalable, self.strengthened = frame, target, scalable, strengthened

    def margin(self, start: float, stride: float) -> Margin:
        """The search goes up from `start` by factors of `stride`, or else down, and ends within 1 %."""
        frame, target, method = self.frame, self.target, self.scalable.method
        low, high = LEAST, start
        # The pushes that are there are searched before any is run again to go further.
        while not (failing := [way for way in directions(frame.axes) if not self.holds(way, high)]):
            if high >= GREATEST:
                return unbounded_margin(target.performance, method)
            low, high, stride = high, min(stride * high, GREATEST), min(stride**2, 2.0)
            self.scalable.extend(target.hazard, high)
        # The most damaged direction first: the others then need only be seen to hold at its factor.
        failing.sort(key=lambda way: -self.damage(way, high))
        found, floor = 0.0, low
        for number, way in enumerate(failing):
            if number and (found == 0 or self.holds(way, found)):
                continue
            critical, (found, lost) = way, self.bracket(way, floor, found if number else high)
        finding = self.finding(critical, lost)
        case = judge_case(frame, finding, self.strengthened)
        reason = governing(frame, case.performance, [finding], [case], target.performance, self.strengthened)
        return Margin(factor=found, lost=case.performance != UNDETERMINED, method=method, governing=reason)

    def finding(self, way: Direction, scale: float) -> Finding:
        return self.scalable.finding(self.target.hazard, way, scale)

    def damage(self, way: Direction, scale: float) -> float:
        checks = self.finding(way, scale).checks
        return float(np.nansum(np.minimum(checks.utilisation, 5.0))) if checks else math.inf

    def holds(self, way: Direction, scale: float) -> bool:
        performance = performance_of(self.frame, self.finding(way, scale), self.strengthened)
        return meets(self.frame.edition, performance, self.target.performance)

    def bracket(self, way: Direction, low: float, high: float) -> tuple[float, float]:
        """A factor at which the target holds, or zero, and one just above at which it does not."""
        if low == LEAST:
            # From above, as most margins lie near one.
            while not self.holds(way, low := max(LEAST, high / 4)):
                if low == LEAST:
                    return 0.0, low
                high = low
        while high > _CLOSE * low:
            middle = math.sqrt(low * high)
            low, high = (middle, high) if self.holds(way, middle) else (low, middle)
        return low, high
