"""What samples say of a building: how likely each level is, and how that grows with the shaking."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from assessment.methods.margin import GREATEST
from regulation import get_edition
from regulation.terms import COLLAPSE, UNDETERMINED
from regulation.units import Array

CONFIDENCE = 0.95
MEETS_TARGET = "meets target"
_POINTS = 60


def wilson_interval(count: int, total: int) -> tuple[float, float]:
    """The 95 % confidence interval of a probability, from `count` hits among `total` samples."""
    interval = stats.binomtest(count, total).proportion_ci(CONFIDENCE, "wilson")
    return float(interval.low), float(interval.high)


def probabilities(summary: pd.DataFrame) -> pd.DataFrame:
    """The chance of each level of the whole building. A failed case counts as undetermined, and never as a pass."""
    rows = []
    for (code, method), group in summary.groupby(["code", "method"], sort=False):
        samples = group.drop_duplicates("building")
        levels = (*get_edition(str(code)).performance_levels, COLLAPSE, UNDETERMINED)
        counts = {level: int((samples["building_performance"] == level).sum()) for level in levels}
        for level, count in (counts | {MEETS_TARGET: int(samples["meets_target"].sum())}).items():
            total = len(samples)
            rows.append((code, method, level, count, total, count / total, *wilson_interval(count, total)))
    return pd.DataFrame(rows, columns=["code", "method", "level", "count", "samples", "probability", "low", "high"])


@dataclass(frozen=True, eq=False)
class Fragility:
    """The chance of being worse than `level`, against the spectral acceleration in g at `period`.

    `capacities` are the accelerations up to which each sample holds the level. `median` and `dispersion` are those of
    a lognormal fit to the ones above zero, and None if fewer than two differ.
    """

    code: str
    method: str
    hazard: str
    level: str
    period: float
    demand: float  # the code's own acceleration
    capacities: Array
    median: float | None
    dispersion: float | None

    def as_counted(self, accelerations: Array) -> Array:
        """The share of the samples that are worse than the level, at each acceleration in g."""
        lost = np.searchsorted(np.sort(self.capacities), accelerations, side="left")
        return np.asarray(lost / len(self.capacities))

    def as_fitted(self, accelerations: Array) -> Array:
        """The chance of being worse by the lognormal fit, at each acceleration in g; NaN where there is no fit."""
        if self.median is None or self.dispersion is None:
            return np.full(len(accelerations), np.nan)
        at_rest = float(np.mean(self.capacities == 0))
        return np.asarray(at_rest + (1 - at_rest) * stats.lognorm.cdf(accelerations, self.dispersion, 0, self.median))


def fragilities(summary: pd.DataFrame) -> Iterator[Fragility]:
    """A curve for each code, method, earthquake level and performance level.

    All samples share one spectrum, so a factor on it is an acceleration at any one period.
    """
    for (code, method), group in summary.groupby(["code", "method"], sort=False):
        total = group["building"].nunique()
        for hazard, rows in group.dropna(subset="period_s").groupby("hazard", sort=False):
            known = rows.sort_values("period_s", kind="stable")
            longest = known.drop_duplicates("building", keep="last")
            middle = longest.iloc[len(longest) // 2]
            period, demand = float(middle["period_s"]), float(middle["sae_g"])
            for level in get_edition(str(code)).performance_levels:
                if f"margin_{level}" in longest:
                    # A sample with no result is not known to hold any level.
                    margins = np.pad(longest[f"margin_{level}"].fillna(0).to_numpy(float), (0, total - len(longest)))
                    median, dispersion = _lognormal(margins)
                    names = str(code), str(method), str(hazard), level
                    median_g = None if median is None else demand * median
                    yield Fragility(*names, period, demand, demand * margins, median_g, dispersion)


def _lognormal(margins: Array) -> tuple[float | None, float | None]:
    """The median and dispersion of most likelihood. A margin at the end of the search means that or more."""
    logs = np.log(margins[(margins > 0) & (margins < GREATEST)])
    beyond = int((margins >= GREATEST).sum())
    if len(np.unique(logs)) < 2:
        return None, None
    mean, spread = float(logs.mean()), float(logs.std())
    if beyond:
        mean, spread = stats.norm.fit(stats.CensoredData(logs, right=np.full(beyond, math.log(GREATEST))))
    return math.exp(mean), float(spread)


def reach(curves: list[Fragility]) -> float:
    """The acceleration in g up to which curves are drawn, which the search for the margin has covered."""
    demand = curves[0].demand
    return min(GREATEST * demand, 1.15 * max(demand, *(float(curve.capacities.max()) for curve in curves)))


def fragility_table(curves: list[Fragility]) -> pd.DataFrame:
    """Points along each curve, as counted and as fitted: the content of `fragility.csv`."""
    tables = []
    for curve in curves:
        accelerations = np.linspace(0, reach([curve]), _POINTS + 1)[1:]
        counted = curve.as_counted(accelerations)
        total = len(curve.capacities)
        low, high = zip(*(wilson_interval(round(share * total), total) for share in counted), strict=True)
        names = {"code": curve.code, "method": curve.method, "hazard": curve.hazard, "worse_than": curve.level}
        points = {"period_s": curve.period, "sa_g": accelerations, "probability": counted, "low": low, "high": high}
        fit = {"fitted": curve.as_fitted(accelerations), "median_g": curve.median, "dispersion": curve.dispersion}
        tables.append(pd.DataFrame(names | points | fit))
    return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=["code", "sa_g", "probability"])
