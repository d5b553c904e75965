"""A chosen set as plain data, for results and pages."""

from dataclasses import dataclass

from regulation.terms import Condition


@dataclass(frozen=True)
class ScaledRecord:
    name: str
    earthquake: str
    components: tuple[str, ...]
    artificial: bool
    factor: float
    pga_g: float  # scaled; the greater of a pair's
    strong_duration_s: float
    spectrum_g: tuple[float, ...]  # scaled, at the set's periods


@dataclass(frozen=True)
class RecordSet:
    """The spectra run past `period_range_s`, within which the mean must reach the target."""

    records: tuple[ScaledRecord, ...]
    measure: str  # what a record's spectrum is, in words
    share: float  # the target over the design spectrum
    period_range_s: tuple[float, float]
    periods_s: tuple[float, ...]
    mean_g: tuple[float, ...]
    target_g: tuple[float, ...]
    takes_mean: bool  # of the results; else the greatest
    conditions: tuple[Condition, ...]
    notes: tuple[str, ...]

    @property
    def artificial(self) -> bool:
        return any(record.artificial for record in self.records)
