"""What a code asks of a set of ground motions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from regulation.units import Array

Topic = Literal["count", "earthquakes", "single", "pair", "duration", "zero period", "artificial", "peaks"]


@dataclass(frozen=True, eq=False)
class RecordRules:
    """A code's rules for a set of records: single horizontal components in a plane analysis, and pairs in space."""

    clause: str
    clauses: Mapping[Topic, str]
    least_count: int
    count_for_mean: int  # with fewer records, the greatest result is taken
    most_per_earthquake: int | None
    period_factors: tuple[float, float]  # on the dominant period, for the range that is checked
    single_share: float  # of the design spectrum, that the mean spectrum of the components must reach
    srss_share: float | None  # the same for the SRSS spectra of pairs; None if the code has no rule for pairs
    zero_period_share: float | None = None  # of the spectrum at T = 0, that the mean peak acceleration must reach
    duration_seconds: float = 0.0
    duration_periods: float = 0.0
    accepts_artificial: bool = False

    def period_range(self, periods: Sequence[float]) -> tuple[float, float]:
        """The range of periods that is checked, which covers the dominant period of every direction. All are in s."""
        return self.period_factors[0] * min(periods), self.period_factors[1] * max(periods)

    def least_duration(self, first_period: float) -> float:
        """The least duration of a record's strong motion, from the first period; both are in s. Zero if it is free."""
        return max(self.duration_seconds, self.duration_periods * first_period)

    def share(self, components: int) -> float:
        """The share of the design spectrum that the mean spectrum of records with this many components must reach."""
        return self.srss_share if components == 2 and self.srss_share else self.single_share

    def record_spectrum(self, components: Array) -> Array:
        """The spectrum of a record from those of its components, (components, periods)."""
        spectrum: Array = np.linalg.norm(components, axis=0) if self.srss_share else components.mean(axis=0)
        return spectrum

    def takes_mean(self, records: int) -> bool:
        """Whether the demand from this many records is the mean of their peaks, and not the greatest."""
        return records >= self.count_for_mean or self.count_for_mean <= self.least_count

    def combine(self, peaks: Array, records: int) -> Array:
        """The demand from the absolute peaks (runs, ...). A pair that is run twice is still one of the `records`."""
        demand: Array = np.abs(peaks).mean(axis=0) if self.takes_mean(records) else np.abs(peaks).max(axis=0)
        return demand
