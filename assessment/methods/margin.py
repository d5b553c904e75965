"""The factor on the spectrum at which a building just loses its target level."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from assessment.checks.demands import Direction, directions
from assessment.checks.performance import rank
from assessment.checks.verdict import Finding, governing, judge_case
from assessment.methods.method import Scalable
from assessment.result import Governing, Margin
from model_builders.frame.frame import Frame
from regulation.terms import UNDETERMINED, Target

LEAST, GREATEST = 0.01, 4.0
_CLOSE = 1.01


def find_margins(frame: Frame, target: Target, scalable: Scalable) -> tuple[Margin, Margin]:
    """As the building stands, and with its brittle members strengthened. The two searches share their findings."""
    scalable = replace(scalable, finding=cache(scalable.finding))
    standing = find_margin(frame, target, scalable, strengthened=False)
    return standing, find_margin(frame, target, scalable, strengthened=True) if standing.governing.brittle else standing


def find_margin(frame: Frame, target: Target, scalable: Scalable, strengthened: bool = False) -> Margin:
    """The factor is one at which the target was seen to hold, within 1 %."""
    search = _Search(frame, target, scalable, strengthened)
    low, high = LEAST, 1.0
    # The pushes that are there are searched before any is run again to go further.
    while not (failing := [way for way in directions(frame.axes) if not search.holds(way, high)]):
        if high >= GREATEST:
            why = f"{target.performance} still holds at {GREATEST:g} times the spectrum."
            return Margin(factor=high, lost=False, method=scalable.method, governing=Governing(clause="", why=why))
        low, high = high, 2 * high
        scalable.extend(target.hazard, high)
    # The most damaged direction first: the others then need only be seen to hold at its factor.
    failing.sort(key=lambda way: -search.damage(way, high))
    found, floor = 0.0, low
    for number, way in enumerate(failing):
        if number and (found == 0 or search.holds(way, found)):
            continue
        critical, (found, lost) = way, search.bracket(way, floor, found if number else high)
    finding = search.finding(critical, lost)
    case = judge_case(frame, finding, strengthened)
    reason = governing(frame, case.performance, [finding], [case], target.performance, strengthened)
    return Margin(factor=found, lost=case.performance != UNDETERMINED, method=scalable.method, governing=reason)


class _Search:
    def __init__(self, frame: Frame, target: Target, scalable: Scalable, strengthened: bool) -> None:
        self.frame, self.target, self.scalable, self.strengthened = frame, target, scalable, strengthened

    def finding(self, way: Direction, scale: float) -> Finding:
        return self.scalable.finding(self.target.hazard, way, scale)

    def damage(self, way: Direction, scale: float) -> float:
        rows = self.finding(way, scale).rows
        return float(np.nansum(np.minimum(rows["utilisation"], 5.0))) if rows else math.inf

    def holds(self, way: Direction, scale: float) -> bool:
        performance = judge_case(self.frame, self.finding(way, scale), self.strengthened).performance
        return rank(self.frame.edition, performance) <= rank(self.frame.edition, self.target.performance)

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
