"""A building and its retrofit options side by side, as stored in `comparison.json` and `comparison.csv`."""

import json
import os
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self

from pydantic import Field, PrivateAttr

from assessment.files import write_files
from assessment.findings.storage import table_csv
from assessment.findings.stored import Record, installed_versions
from assessment.report.page import is_linear
from assessment.result import Result
from assessment.studies.trials import Settings, Trial
from model_builders.building import Building
from model_builders.description.faults import Fault, InputError
from model_builders.description.plain_data import plain_data
from model_builders.readers.options_file import Retrofit
from model_builders.readers.writer import building_yaml, yaml_text
from model_builders.retrofit.options import Prices
from regulation.terms import UNDETERMINED

if TYPE_CHECKING:
    import pandas as pd

_LONGEST_STEM = 40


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
    missing_prices: tuple[str, ...] = ()
    file: str | None = None
    measures: tuple[str, ...] = ()
    why: tuple[str, ...] = ()  # what governs, or why there is no verdict
    unmet_conditions: tuple[str, ...] = ()  # that make it indicative


class SearchRecord(Record):
    """How a search went. `found` is false also where the building needs nothing."""

    found: bool
    message: str
    ranked_by: Literal["cost", "members touched"]
    schemes_tried: int
    notes: tuple[str, ...]


class Comparison(Record):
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

    _trials: tuple[Trial, ...] = PrivateAttr()
    _retrofit: Retrofit = PrivateAttr()

    @classmethod
    def of(
        cls, retrofit: Retrofit, settings: Settings, trials: Sequence[Trial], search: SearchRecord | None = None
    ) -> Self:
        comparison = cls(
            name=retrofit.building.name,
            code=retrofit.code,
            method=settings.method,
            model=trials[0].result.model if trials[0].result else settings.model,
            prices=retrofit.file.prices,
            options=tuple(_row(retrofit, number, trial, search is not None) for number, trial in enumerate(trials)),
            search=search,
        )
        comparison._trials, comparison._retrofit = tuple(trials), retrofit
        return comparison

    @cached_property
    def table(self) -> "pd.DataFrame":
        """A row for each of `options`."""
        import pandas as pd

        rows = [{key: " | ".join(v) if isinstance(v, tuple) else v for key, v in row} for row in self.options]
        return pd.DataFrame(rows).astype({"brittle_members": "Int64", "members_touched": "Int64", "cost": float})

    @property
    def results(self) -> dict[str, Result]:
        """The assessments, by name. An option that was refused has none."""
        return {one.draft.option.name: one.result for one in self._trials if one.result}

    @property
    def buildings(self) -> dict[str, Building]:
        """By name. An option that was refused has none."""
        return {one.draft.option.name: Building.of(one.draft.building) for one in self._trials if one.used}

    def to_json(self) -> str:
        return json.dumps(self.model_dump(mode="json"), ensure_ascii=False, allow_nan=False, indent=1)

    def write(self, directory: str | Path) -> list[Path]:
        """Write the table as CSV and JSON, the page, and each retrofitted building: all of them, or none."""
        from assessment.studies.comparison_page import comparison_html

        directory, (table, data, page) = Path(directory), file_names(self.search is not None)
        priced = self.table.assign(cost=self.table["cost"].map("{:.2f}".format, na_action="ignore"))
        contents = {
            page: comparison_html(self),
            table: table_csv(priced, ("name", "measures", "why", "unmet_conditions")),
            data: self.to_json(),
            **{row.file: building_yaml(self.buildings[row.name]) for row in self.options if row.file},
        }
        if self.search and self.search.found:
            contents["schemes.yaml"] = self._as_retrofit_file(directory)
        inputs = Path(self._retrofit.source.name).resolve(), self._retrofit.building_path.resolve()
        if clashes := [path for name in contents if (path := directory / name).resolve() in inputs]:
            message = "is an input of this run, and would be overwritten; choose another folder"
            raise InputError(Fault((), message, str(path)) for path in clashes)
        write_files(directory, contents)
        return [directory / name for name in contents]

    def _as_retrofit_file(self, directory: Path) -> str:
        building = self._retrofit.building_path.resolve()
        if building.anchor == directory.resolve().anchor:
            building = Path(os.path.relpath(building, directory.resolve()))
        options = [one.draft.option for one in self._trials[1:]]
        data: dict[str, Any] = {"format": 1, "building": building.as_posix(), "prices": self.prices, "options": options}
        return yaml_text(plain_data(data), "The schemes that the search found, as options for mevcut compare.")

    def __str__(self) -> str:
        from assessment.studies.comparison_page import comparison_lines

        return "\n".join(comparison_lines(self))

    def __repr__(self) -> str:
        return f"<Comparison {self.name!r}: {', '.join(f'{row.name}: {row.performance}' for row in self.options)}>"


def file_names(is_search: bool) -> tuple[str, ...]:
    return tuple(f"{'search' if is_search else 'comparison'}.{suffix}" for suffix in ("csv", "json", "html"))


def building_file_name(number: int, name: str) -> str:
    """Safe on any system, whatever the name; the number keeps names apart that differ only in what is dropped."""
    plain = unicodedata.normalize("NFKD", name.replace("ı", "i")).encode("ascii", "ignore").decode().lower()
    stem = "-".join(re.findall("[a-z0-9]+", plain))[:_LONGEST_STEM]
    return f"option-{number}-{stem}".rstrip("-") + ".yaml"


def _row(retrofit: Retrofit, number: int, trial: Trial, is_search: bool) -> OptionRow:
    draft, prices = trial.draft, retrofit.file.prices
    if draft.faults:
        return OptionRow(
            name=draft.option.name, refused=True, why=tuple(map(str, retrofit.placed(number - 1, draft.faults)))
        )
    fields: dict[str, Any] = _figures(trial.result) if trial.result else {"why": (trial.failure,)}
    if trial.used:
        fields |= asdict(trial.used)
        fields["members_touched"] = fields.pop("members")
        fields |= {
            "cost": prices.cost(trial.used, draft.done),
            "missing_prices": prices.missing(trial.used, draft.done),
        }
    if trial.used and number:
        fields["file"] = f"scheme-{number}.yaml" if is_search else building_file_name(number, draft.option.name)
    return OptionRow(name=draft.option.name, measures=draft.work, **fields)


def _figures(result: Result) -> dict[str, Any]:
    cases = [case for level in result.levels for case in level.cases]
    margins = [level.margin for level in result.levels if level.margin]
    least = min(margins, key=lambda margin: margin.factor, default=None)
    decided = result.performance != UNDETERMINED
    has_curves = decided and not is_linear(result)
    drifts = [max(case.drift_ratios) for case in cases if case.reached and case.drift_ratios]
    brittle = {name for level in result.levels for name in level.brittle_members}

    def strength(axis: str) -> float | None:
        peaks: dict[str, float] = {}  # a smaller earthquake's push may end before the peak
        for case in (case for case in cases if case.direction.endswith(axis) and case.base_shear_kN):
            peaks[case.direction] = max(peaks.get(case.direction, 0.0), *case.base_shear_kN)
        return min(peaks.values(), default=None)

    return {
        "performance": result.performance,
        "meets_target": result.meets_target,
        "indicative": result.indicative,
        "margin": result.margin,
        "margin_is_lower_bound": least is not None and not least.lost,
        "period_s": result.modes[0].period_s if result.modes else None,
        "strength_x_kN": strength("X") if has_curves else None,
        "strength_y_kN": strength("Y") if has_curves else None,
        "drift_ratio": max(drifts) if len(drifts) == len(cases) else None,
        "brittle_members": len(brittle) if decided and any(case.checks for case in cases) else None,
        "weight_kN": result.weight_kN,
        "why": tuple(f"{level.hazard}: {level.governing.why}" for level in result.levels),
        "unmet_conditions": tuple(f"{one.clause}: {one.message}" for one in result.applicability if not one.satisfied),
    }
