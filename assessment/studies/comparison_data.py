"""What a comparison of retrofit options holds, as stored in `comparison.json`."""

import json
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from pydantic import Field, PrivateAttr

from assessment.findings.stored import Record, installed_versions
from assessment.result import Result
from assessment.studies.trials import Trial
from model_builders.building import Building
from model_builders.retrofit.options import Prices
from regulation.messages import Message
from regulation.terms import UNDETERMINED

if TYPE_CHECKING:
    import pandas as pd


class OptionRow(Record):
    """One version of the building. A figure is None where it is not known, or the method has none."""

    name: str
    performance: str = UNDETERMINED
    meets_target: bool = False
    indicative: bool = False
    refused: bool = False
    margin: float | None = None
    margin_is_lower_bound: bool = False
    period_s: float | None = None  # the longest
    strength_x_kN: float | None = None  # the peak of the weakest push along that axis
    strength_y_kN: float | None = None
    drift_ratio: float | None = None  # the largest at the demand
    brittle_members: int | None = None  # joints included
    weight_kN: float | None = None
    concrete_m3: float | None = None
    steel_kg: float | None = None
    frp_m2: float | None = None
    demolished_m2: float | None = None
    members_touched: int | None = None
    cost: float | None = None
    missing_prices: tuple[Message, ...] = ()
    file: str | None = None
    measures: tuple[Message, ...] = ()
    why: tuple[Message, ...] = ()  # what governs, or why there is no verdict
    unmet_conditions: tuple[Message, ...] = ()  # that make it indicative


class SearchRecord(Record):
    """How a search went. `found` is false also where the building needs nothing."""

    found: bool
    message: Message
    ranked_by: Literal["cost", "members touched"]
    schemes_tried: int
    notes: tuple[Message, ...]


class ComparisonData(Record):
    """The building as it is, and then each option, or each scheme that a search has found."""

    format: Literal[1] = 1
    versions: dict[str, str] = Field(default_factory=installed_versions)
    name: str
    code: str
    method: str
    model: str
    prices: Prices
    options: tuple[OptionRow, ...]
    search: SearchRecord | None = None

    _trials: tuple[Trial, ...] = PrivateAttr(default=())

    @cached_property
    def table(self) -> "pd.DataFrame":
        """A row for each of `options`, in English. The entries of a list are joined by bars."""
        import pandas as pd

        rows = [
            {key: " | ".join(value) if isinstance(value, tuple) else value for key, value in row}
            for row in self.options
        ]
        return pd.DataFrame(rows).astype({"brittle_members": "Int64", "members_touched": "Int64", "cost": float})

    @property
    def results(self) -> dict[str, Result]:
        """The assessment of each option, by its name. An option that was refused has none."""
        return {str(one.draft.option.name): one.result for one in self._trials if one.result}

    @property
    def buildings(self) -> dict[str, Building]:
        """The building of each option, by its name. An option that was refused has none."""
        return {str(one.draft.option.name): Building.of(one.draft.building) for one in self._trials if one.used}

    def to_json(self) -> str:
        """The content of `comparison.json` or `search.json`."""
        return json.dumps(self.model_dump(mode="json"), ensure_ascii=False, allow_nan=False, indent=1)


def scheme_name(number: int) -> Message:
    """What a scheme that a search has found is called. The first is number 1."""
    return Message("Scheme {number}", number=number)
