"""The study file."""

import math
from statistics import NormalDist
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from model_builders.description.values import NUMBERED, Entry, Name, Text, within
from regulation import DEFAULT_CODE
from regulation.messages import Message

MAX_BUILDINGS = 1_000_000
_NORMAL = NormalDist()

Positive = Annotated[float, within(0.001, 10_000)]
Names = Annotated[tuple[Name, ...], Field(min_length=1)]


class Distribution(Entry):
    """How one input varies. `min` and `max` are the ends of a uniform distribution, and truncate the others."""

    distribution: Literal["normal", "lognormal", "uniform"]
    mean: Positive | None = None
    cov: Annotated[float, within(0.001, 1, Message("(the standard deviation over the mean)"))] | None = None
    min: Positive | None = None
    max: Positive | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.distribution == "uniform" and (self.mean or self.cov or not (self.min and self.max)):
            raise ValueError(Message("expected min and max, and no mean or cov"))
        if self.distribution != "uniform" and not (self.mean and self.cov):
            raise ValueError(Message("expected mean and cov"))
        if self.min and self.max and self.min >= self.max:
            raise ValueError(Message("expected min under max, got {low:g} and {high:g}", low=self.min, high=self.max))
        if self.mean and not (self.min or 0) <= self.mean <= (self.max or math.inf):
            raise ValueError(Message("expected a mean between min and max, got {mean:g}", mean=self.mean))
        return self

    def quantile(self, share: float, allowed: tuple[float, float]) -> float:
        """The value with this share of the distribution under it, once that is cut to what is `allowed`."""
        low, high = max(self.min or 0, allowed[0]), min(self.max or math.inf, allowed[1])
        if self.mean is None or self.cov is None:
            return low + share * (high - low)
        if self.distribution == "normal":
            return _truncated(self.mean, self.cov * self.mean, low, high, share)
        spread = math.sqrt(math.log1p(self.cov**2))
        return math.exp(_truncated(math.log(self.mean) - spread**2 / 2, spread, math.log(low), math.log(high), share))


def _truncated(mean: float, spread: float, low: float, high: float, share: float) -> float:
    first, last = (_NORMAL.cdf((end - mean) / spread) for end in (low, high))
    return mean + spread * _NORMAL.inv_cdf(min(max(first + share * (last - first), 1e-15), 1 - 1e-15))


class Samples(Entry):
    """How many buildings to draw, and what varies among them: `fc` and `fy` in MPa, and `tie_spacing` in mm."""

    count: Annotated[int, within(1, MAX_BUILDINGS)]
    seed: Annotated[int, within(0, 2**32)] = 0
    fc: Distribution | None = None
    fy: Distribution | None = None
    tie_spacing: Distribution | None = None


class StudyFile(Entry):
    """A study as written. `archetype` and `grid` hold parts of an Archetype, checked once they are put together."""

    format: Annotated[Literal[1], NUMBERED]
    name: Name = Message("Unnamed study")
    codes: Names = (DEFAULT_CODE,)
    methods: Names = ("pushover",)
    model: Name = "hinge"
    records: Text | None = None
    time_limit: Annotated[float, within(0.001, 604_800, "s")] = 3600.0
    folder: Text | None = None
    building: Text | None = None
    archetype: dict[str, Any] | None = None
    grid: dict[Name, Annotated[tuple[Any, ...], Field(min_length=1)]] | None = None
    samples: Samples | None = None
