"""The report of each structural system."""

from collections.abc import Sequence
from dataclasses import replace

from assessment.checks.unchecked import Reason
from assessment.systems.masonry.unchecked import COULD_FAIL
from assessment.systems.options import FRAME_OPTIONS, MASONRY_OPTIONS, STEEL_OPTIONS
from assessment.systems.readings import concrete_readings, masonry_readings, precast_readings, steel_readings
from assessment.systems.report import Report
from model_builders.description.building import Description
from model_builders.description.faults import suggestion
from model_builders.frame.frame import Frame
from model_builders.frame.unbuildable import unbuildable
from model_builders.structures import warnings_of
from regulation.messages import Message


def _frame_warnings(frame: Frame) -> list[Message]:
    return [*warnings_of(frame), *(fault.consequence for fault in unbuildable(frame))]


def _no_such_plot(kind: str, known: Sequence[str]) -> Message:
    return Message("this result has no {kind!r}; {suggestion}", kind=kind, suggestion=suggestion(kind, known))


def _no_such_masonry_plot(kind: str, known: Sequence[str]) -> Message:
    return Message("a masonry result has no {kind!r}; expected {known:or}", kind=kind, known=known)


def _why_a_hall_has_no_3d(building: Description) -> Message | None:
    if building.roof == "flexible":
        return Message("A hall with a flexible roof has no single push to show.")
    return None


CONCRETE_REPORT = Report(
    views="frame",
    template="report.html",
    plans_template="check.html",
    plan_macros="plan.html",
    sections_heading=Message("Sizes and bars (mm). Ties have two legs each way and 90° hooks unless stated."),
    basement=Message("Rigid basement"),
    option_meanings=FRAME_OPTIONS,
    readings=concrete_readings,
    warnings=_frame_warnings,
    stated_by_conditions=frozenset({Reason.JOINTS_OFF.name.lower()}),
    failing_joint=Message("joint fails in shear"),
    plots=("curves", "diagrams", "drifts", "spectrum", "damage"),
    no_such_plot=_no_such_plot,
)
PRECAST_REPORT = replace(
    CONCRETE_REPORT,
    readings=precast_readings,
    failing_joint=Message("connection fails"),
    undetermined_joint=Message("capacity not given"),
    why_no_3d=_why_a_hall_has_no_3d,
)
STEEL_REPORT = replace(
    CONCRETE_REPORT,
    option_meanings=STEEL_OPTIONS,
    readings=steel_readings,
    stated_by_conditions=CONCRETE_REPORT.stated_by_conditions | {Reason.STEEL_CONNECTIONS.name.lower()},
)
MASONRY_REPORT = Report(
    views="piers",
    template="masonry_report.html",
    plans_template="masonry_check.html",
    plan_macros="pier_plan.html",
    sections_heading=Message("Sizes (mm), strengths (MPa), unit weight (kN/m³) and plaster (kN/m²)"),
    group_names={"walls": "masonry walls"},
    option_meanings=MASONRY_OPTIONS,
    readings=masonry_readings,
    warnings=warnings_of,
    stated_by_conditions=frozenset(omission.name.lower() for omission in COULD_FAIL),
    plots=("damage",),
    no_such_plot=_no_such_masonry_plot,
    refusal_of_3d=Message("the 3D view shows hinges forming, and a masonry building has none"),
)
