"""The outcome of an assessment, as it is stored in `result.json` and `members.csv`."""

import math
from collections.abc import Iterable
from functools import cached_property
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, PrivateAttr

from assessment.findings.record_set import RecordSet
from model_builders.building import Building
from regulation.terms import Condition, Irregularity

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from assessment.checks.rows import Rows
    from model_builders.frame.frame import Frame
    from model_builders.masonry.structure import MasonryStructure


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class ModeRecord(Record):
    """Of the elastic model with the code's stiffness, without P-Δ."""

    period_s: float
    mass_ratio_x: float
    mass_ratio_y: float


class Governing(Record):
    """What keeps the building from the target level or, if it meets that, from the next better one."""

    clause: str
    why: str
    storey: str | None = None
    direction: str | None = None
    members: tuple[str, ...] = ()
    brittle: bool = False  # brittle failures have a part in it


class StoreyCheck(Record):
    """One rule of a performance level, held against one storey. `value` and `limit` are shares."""

    level: str
    clause: str
    storey: str
    measure: str
    value: float
    limit: float
    satisfied: bool
    members: tuple[str, ...]


class Run(Record):
    """One ground motion's peaks along a direction. Those of a run that ended early are the peaks until then."""

    record: str
    outcome: Literal["finished", "collapsed", "stalled"]
    stopped: str | None = None
    roof_m: float | None = None
    drift_ratio: float | None = None
    base_shear_kN: float | None = None


class Margin(Record):
    """The greatest factor on the spectrum at which the target level was found to hold.

    Unless `lost`, it is only a lower bound: the search ended there, or an analysis could go no further.
    """

    factor: float
    lost: bool
    method: str
    governing: Governing

    @property
    def floored(self) -> float:
        """The factor to two decimals, rounded down so that 0.999 does not read as a pass."""
        return math.floor(100 * self.factor) / 100


class Case(Record):
    """One earthquake direction. A figure is None where the method has none, or the analysis did not get that far."""

    direction: str
    performance: str
    reached: bool
    stopped: str | None = None
    period_s: float | None = None
    mass_ratio: float | None = None
    sae_g: float | None = None
    sde_m: float | None = None
    CR: float | None = None
    Ry: float | None = None
    yield_acceleration_g: float | None = None
    gamma_phi_roof: float | None = None
    effective_mass_t: float | None = None
    target_roof_m: float | None = None
    roof_m: tuple[float, ...] = ()
    base_shear_kN: tuple[float, ...] = ()
    modal_displacement_m: tuple[float, ...] = ()
    modal_acceleration_g: tuple[float, ...] = ()
    runs: tuple[Run, ...] = ()
    drift_ratios: tuple[float, ...] = ()  # the largest in each storey above the base
    checks: tuple[StoreyCheck, ...] = ()


class FoundationForces(Record):
    """At the foot of a new wall or column, the envelope of one direction's combinations; compression is positive.

    x and y are the member's own axes: a wall's x is its length, and `M_x_kNm` goes with `V_x_kN`.
    """

    member: str
    direction: str
    N_min_kN: float
    N_max_kN: float
    V_x_kN: float
    V_y_kN: float
    M_x_kNm: float
    M_y_kNm: float


class PlainInfills(Record):
    """The level of a building with its plain infills and without them. The worse governs."""

    performance_with: str
    performance_without: str
    governs: Literal["with", "without"]  # whose cases and member rows the result holds


class Level(Record):
    """The building under one earthquake level."""

    hazard: str
    target: str
    performance: str
    performance_if_brittle_strengthened: str
    meets_target: bool
    governing: Governing
    brittle_members: tuple[str, ...]  # to strengthen, as "storey: member"
    spectrum: dict[str, float]
    gravity_factors: dict[str, float]
    cases: tuple[Case, ...]
    record_sets: dict[str, RecordSet] = Field(default_factory=dict)  # by what they were chosen for: X, Y or building
    margin: Margin | None = None
    margin_if_brittle_strengthened: Margin | None = None
    foundations: tuple[FoundationForces, ...] = ()
    plain_infills: PlainInfills | None = None


class Unchecked(Record):
    """A member or joint of the file with a check left out. `could_fail` if that check could take a pass away."""

    storey: str
    member: str
    kind: str
    reason: str  # an identifier
    why: str
    could_fail: bool
    clause: str | None = None


def is_indicative(conditions: Iterable[Condition], unchecked: Iterable[Unchecked]) -> bool:
    """Whether a verdict is qualified. A pass is plain only if this is false."""
    return not all(one.satisfied for one in conditions) or any(one.could_fail for one in unchecked)


class Result(Record):
    """An assessment. `performance` and `meets_target` are the worst over the earthquake levels."""

    format: Literal[1] = 1
    versions: dict[str, str] = Field(default_factory=lambda: installed_versions())
    name: str
    code: str
    method: str
    model: str
    options: dict[str, Any]
    classes: dict[str, str]
    weight_kN: float
    modes: tuple[ModeRecord, ...]
    performance: str
    meets_target: bool
    margin: float | None = None  # the least over the earthquake levels; None if one of them has none
    indicative: bool  # by `is_indicative`
    applicability: tuple[Condition, ...]
    irregularities: tuple[Irregularity, ...]
    notes: tuple[str, ...]
    assumed: dict[str, str] = Field(default_factory=dict)  # by section: the reinforcement that was not surveyed
    warnings: tuple[str, ...] = ()  # of the survey
    unchecked: tuple[Unchecked, ...] = ()
    levels: tuple[Level, ...]
    building: Building

    _rows: "Rows" = PrivateAttr(default_factory=dict)

    @cached_property
    def members(self) -> "pd.DataFrame":
        """A row for each member end, direction and earthquake level."""
        from assessment.checks.rows import as_table

        return as_table(self._rows)

    @cached_property
    def frame(self) -> "Frame":
        """The resolved structure; not part of the public interface."""
        from model_builders.structures import frame_of

        return frame_of(self.building, self.code)

    @cached_property
    def structure(self) -> "Frame | MasonryStructure":
        """The same for a building of any kind; not part of the public interface."""
        from model_builders.structures import structure_of

        return self.__dict__.get("frame") or structure_of(self.building, self.code)

    def write(self, directory: str | Path, *, lang: str = "en", workbook: bool = False, view_3d: bool = False) -> None:
        """Write `result.json`, the member tables and `report.html`: all, or none. `lang` is en or tr.

        `workbook` adds `members.xlsx`. `view_3d` runs one more push for a 3D view in the page, and needs plotly.
        """
        from assessment.report.files import report_files
        from assessment.storage import write_result

        write_result(self, Path(directory), report_files(self, lang, workbook, view_3d))

    def plot(
        self, ax: "Axes | None" = None, *, kind: str | None = None, hazard: str | None = None, storey: str | None = None
    ) -> "Axes":
        """`kind` is curves, diagrams, drifts, spectrum or damage (a storey's plan); by default the first there is."""
        from assessment.report.figures import plot_result

        return plot_result(self, ax, kind, hazard, storey)

    def _repr_html_(self) -> str:
        from assessment.report.figures import result_html

        return result_html(self)

    def to_json(self) -> str:
        """The content of `result.json`."""
        from assessment.storage import result_json

        return result_json(self)

    def __str__(self) -> str:
        from assessment.report.summary import summary_lines

        return "\n".join(summary_lines(self))

    def __repr__(self) -> str:
        return f"<Result {self.name!r}: {self.performance}, meets_target={self.meets_target}>"


def installed_versions() -> dict[str, str]:
    return {name: metadata.version(name) for name in ("mevcut", "openseespy", "numpy")}
