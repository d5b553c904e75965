"""A building and its retrofit options side by side: making the rows, and writing them."""

import os
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, Self

from pydantic import PrivateAttr

from assessment.files import write_files
from assessment.findings.cases import Case
from assessment.report.charts import is_linear
from assessment.report.language import page_language
from assessment.result import Result
from assessment.spreadsheets import csv_files, csv_names
from assessment.studies.comparison_data import ComparisonData, OptionRow, SearchRecord
from assessment.studies.comparison_page import comparison_html, comparison_lines
from assessment.studies.trials import Settings, Trial
from model_builders.description.faults import Fault, InputError
from model_builders.description.plain_data import plain_data
from model_builders.readers.options_file import Retrofit
from model_builders.readers.writer import building_yaml, yaml_text
from regulation.messages import Language, Message, cite, joined, term
from regulation.terms import UNDETERMINED

_LONGEST_STEM = 40
_USERS_TEXT = ("name", "measures", "why", "unmet_conditions")


class Comparison(ComparisonData):
    """The building as it is, and then each option or scheme. Printing it gives a table in the current language."""

    _retrofit: Retrofit = PrivateAttr()

    @classmethod
    def of(
        cls, retrofit: Retrofit, settings: Settings, trials: Sequence[Trial], search: SearchRecord | None = None
    ) -> Self:
        """The comparison of some trials, the first of which is the building as it is."""
        comparison = cls(
            name=retrofit.building.name,
            code=retrofit.code,
            method=settings.method,
            model=trials[0].result.model if trials[0].result else settings.model,
            prices=retrofit.file.prices,
            options=tuple(_row(retrofit, number, trial, search is not None) for number, trial in enumerate(trials)),
            search=search,
        )
        comparison._trials = tuple(trials)
        comparison._retrofit = retrofit
        return comparison

    def write(self, directory: str | Path, *, lang: str | None = None) -> list[Path]:
        """Write the table as CSV and JSON, the page, and each retrofitted building: all of them, or none.

        `lang` is the language of the page, by default the current one. Returns the paths written.
        """
        directory = Path(directory)
        language = page_language(lang)
        stem = _stem(self.search is not None)
        buildings = self.buildings
        contents = {
            f"{stem}.html": comparison_html(self, language),
            **csv_files(stem, self.table, _USERS_TEXT, decimals={"cost": 2}),
            f"{stem}.json": self.to_json(),
            **{row.file: building_yaml(buildings[row.name]) for row in self.options if row.file},
        }
        if self.search and self.search.found:
            contents["schemes.yaml"] = self._as_retrofit_file(directory, language)
        paths = [directory / name for name in contents]
        inputs = Path(self._retrofit.source.name).resolve(), self._retrofit.building_path.resolve()
        if clashes := [path for path in paths if path.resolve() in inputs]:
            message = Message("is an input of this run, and would be overwritten; choose another folder")
            raise InputError(Fault((), message, str(path)) for path in clashes)
        write_files(directory, contents)
        return paths

    def _as_retrofit_file(self, directory: Path, _: Language) -> str:
        building = self._retrofit.building_path.resolve()
        if building.anchor == directory.resolve().anchor:
            building = Path(os.path.relpath(building, directory.resolve()))
        options = [one.draft.option for one in self._trials[1:]]
        data: dict[str, Any] = {"format": 1, "building": building.as_posix(), "prices": self.prices, "options": options}
        return yaml_text(plain_data(data), _("The schemes that the search found, as options for mevcut compare."))

    def __str__(self) -> str:
        return "\n".join(comparison_lines(self))

    def __repr__(self) -> str:
        return f"<Comparison {self.name!r}: {', '.join(f'{row.name}: {row.performance}' for row in self.options)}>"


def file_names(is_search: bool) -> tuple[str, ...]:
    """The files that `Comparison.write` always writes, after a search or after a comparison of options."""
    stem = _stem(is_search)
    return *csv_names(stem), f"{stem}.json", f"{stem}.html"


def _stem(is_search: bool) -> str:
    return "search" if is_search else "comparison"


def building_file_name(number: int, name: str) -> str:
    """An option's file name, safe on any system. The number keeps names apart that differ only in what is dropped."""
    plain = unicodedata.normalize("NFKD", name.replace("ı", "i")).encode("ascii", "ignore").decode().lower()
    stem = "-".join(re.findall("[a-z0-9]+", plain))[:_LONGEST_STEM]
    return f"option-{number}-{stem}".rstrip("-") + ".yaml"


def _row(retrofit: Retrofit, number: int, trial: Trial, is_search: bool) -> OptionRow:
    draft, prices = trial.draft, retrofit.file.prices
    name = str(draft.option.name)
    if draft.faults:
        faults = retrofit.placed(number - 1, draft.faults)
        return OptionRow(name=name, refused=True, why=tuple(fault.sentence for fault in faults))
    fields: dict[str, Any] = _figures(trial.result) if trial.result else {"why": (trial.failure,)}
    if trial.used:
        fields |= asdict(trial.used)
        fields["members_touched"] = fields.pop("members")
        fields["cost"] = prices.cost(trial.used, draft.done)
        fields["missing_prices"] = prices.missing(trial.used, draft.done)
    if trial.used and number:
        fields["file"] = f"scheme-{number}.yaml" if is_search else building_file_name(number, name)
    return OptionRow(name=name, measures=draft.work, **fields)


def _figures(result: Result) -> dict[str, Any]:
    """The fields of an `OptionRow` that come from its assessment."""
    cases = [case for level in result.levels for case in level.cases]
    margins = [level.margin for level in result.levels if level.margin]
    least = min(margins, key=lambda margin: margin.factor, default=None)
    decided = result.performance != UNDETERMINED
    has_curves = decided and not is_linear(result)
    drifts = [max(case.drift_ratios) for case in cases if case.reached and case.drift_ratios]
    brittle = {name for level in result.levels for name in level.brittle_members}
    unmet = [one for one in result.applicability if not one.satisfied]
    return {
        "performance": result.performance,
        "meets_target": result.meets_target,
        "indicative": result.indicative,
        "margin": result.margin,
        "margin_is_lower_bound": least is not None and not least.lost,
        "period_s": result.modes[0].period_s if result.modes else None,
        "strength_x_kN": _strength(cases, "X") if has_curves else None,
        "strength_y_kN": _strength(cases, "Y") if has_curves else None,
        "drift_ratio": max(drifts) if len(drifts) == len(cases) else None,
        "brittle_members": len(brittle) if decided and any(case.checks for case in cases) else None,
        "weight_kN": result.weight_kN,
        "why": tuple(joined([term(level.hazard, "hazard"), level.governing.why], ": ") for level in result.levels),
        "unmet_conditions": tuple(joined([cite(one.clause), one.message], ": ") for one in unmet),
    }


def _strength(cases: Sequence[Case], axis: str) -> float | None:
    """The peak base shear in kN of the weaker push along an axis."""
    peaks: dict[str, float] = {}  # over all earthquake levels, as a smaller one's push may end before the peak
    for case in cases:
        if case.direction.endswith(axis) and case.base_shear_kN:
            peaks[case.direction] = max(peaks.get(case.direction, 0.0), *case.base_shear_kN)
    return min(peaks.values(), default=None)
