"""What the charts of one earthquake level show, in the units of their axes."""

from dataclasses import dataclass

import numpy as np

from assessment.findings.assessment import Assessment
from assessment.findings.cases import Case
from assessment.findings.levels import Level
from assessment.report.axes import Axis
from model_builders.frame.frame import Frame
from regulation.terms import Spectrum

Point = tuple[float, float]
_MM = 1e3


@dataclass(frozen=True)
class Line:
    """`style` is the place of its case in the level. `demand` is an abscissa, which the line may fall short of."""

    style: int
    points: list[Point]
    demand: float | None = None
    elastic: Point | None = None  # where the initial period meets the spectrum

    @property
    def at_demand(self) -> Point | None:
        """The point of the line at its demand, or None if it ends before that."""
        xs, ys = zip(*self.points, strict=True)
        if self.demand is None or self.demand > xs[-1] * (1 + 1e-6):
            return None
        return self.demand, float(np.interp(self.demand, xs, ys))


@dataclass(frozen=True)
class Chart:
    """Lines between two axes, with a spectrum behind them if there is one."""

    x: Axis
    y: Axis
    lines: list[Line]
    spectrum: tuple[Point, ...] = ()


def is_linear(result: Assessment) -> bool:
    """Whether a result is of a linear method. Its cases then hold an elastic line, which is no capacity curve."""
    return result.model == "elastic"


def shown_level(result: Assessment) -> Level:
    """The earthquake level to show if there is room for one: the last that misses its target, or else the last."""
    missed = [level for level in result.levels if not level.meets_target]
    return (missed or result.levels)[-1]


def capacity_curves(level: Level) -> Chart | None:
    """Base shear in kN against roof displacement in mm."""
    lines = [_curve(style, case) for style, case in enumerate(level.cases) if case.roof_m]
    if not lines:
        return None
    return Chart(Axis.covering(_abscissas(lines)), Axis.covering(y for one in lines for _, y in one.points), lines)


def capacity_diagrams(level: Level, spectrum: Spectrum) -> Chart | None:
    """Modal acceleration in g against modal displacement in mm, with the elastic spectrum."""
    lines = [_diagram(style, case) for style, case in enumerate(level.cases) if case.modal_displacement_m]
    if not lines:
        return None
    x = Axis.covering(1.15 * value for value in _abscissas(lines))
    y = Axis.covering([spectrum.plateau, *(y for one in lines for _, y in one.points)])
    periods = sorted([0.0, spectrum.corner_period, *np.geomspace(0.01, 10, 120).tolist()])
    return Chart(x, y, lines, tuple((_MM * spectrum.displacement(t), spectrum.acceleration(t)) for t in periods))


def elastic_spectrum(level: Level, spectrum: Spectrum) -> Chart:
    """Spectral acceleration in g against period in s, with a mark at each direction's period."""
    marks = [
        Line(style, [(case.period_s, spectrum.acceleration(case.period_s))], case.period_s)
        for style, case in enumerate(level.cases)
        if case.period_s
    ]
    x = Axis.covering([2.9, *(1.2 * period for period in _abscissas(marks))])
    periods = sorted([0.0, spectrum.corner_period, *np.geomspace(0.01, x.top, 140).tolist()])
    return Chart(x, Axis.covering([spectrum.plateau]), marks, tuple((t, spectrum.acceleration(t)) for t in periods))


def storey_drifts(level: Level, frame: Frame) -> Chart | None:
    """The drift ratio of each storey in per cent, as steps up the height."""
    lines = [
        Line(style, [(100 * ratio, storey + end) for storey, ratio in enumerate(case.drift_ratios) for end in (0, 1)])
        for style, case in enumerate(level.cases)
        if case.drift_ratios
    ]
    storeys = Axis.of_bands([floor.name for floor in frame.free_floors])
    return Chart(Axis.covering(_abscissas(lines)), storeys, lines) if lines else None


def _curve(style: int, case: Case) -> Line:
    points = [(_MM * x, y) for x, y in zip(case.roof_m, case.base_shear_kN, strict=True)]
    return Line(style, points, None if case.target_roof_m is None else _MM * case.target_roof_m)


def _diagram(style: int, case: Case) -> Line:
    points = [(_MM * x, y) for x, y in zip(case.modal_displacement_m, case.modal_acceleration_g, strict=True)]
    elastic = (_MM * case.sde_m, case.sae_g) if case.sde_m and case.sae_g else None
    return Line(style, points, elastic[0] * case.CR if elastic and case.CR else None, elastic)


def _abscissas(lines: list[Line]) -> list[float]:
    return [x for line in lines for x in (line.demand or 0.0, *(x for x, _ in line.points))]
