"""A chosen set of ground motions as plain data, for results and pages."""

from dataclasses import dataclass

from regulation.messages import Message
from regulation.terms import Condition


@dataclass(frozen=True)
class ScaledRecord:
    """One record of a set, which is a component or a pair, with the factor that it is scaled by."""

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
    """Scaled records, whose mean spectrum must reach the target within `period_range_s`; the spectra run past it."""

    records: tuple[ScaledRecord, ...]
    measure: str  # what a record's spectrum is: an identifier, shown as a word
    share: float  # the target over the design spectrum
    period_range_s: tuple[float, float]
    periods_s: tuple[float, ...]
    mean_g: tuple[float, ...]
    target_g: tuple[float, ...]
    takes_mean: bool  # of the results; else the greatest
    conditions: tuple[Condition, ...]
    notes: tuple[Message, ...]

    @property
    def artificial(self) -> bool:
        """Whether any record was generated and not recorded."""
        return any(record.artificial for record in self.records)
