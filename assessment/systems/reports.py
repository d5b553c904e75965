"""The reports of the structural systems that have a frame."""

from collections.abc import Sequence
from dataclasses import replace

from assessment.checks.unchecked import Reason
from assessment.systems.options import FRAME_OPTIONS, STEEL_OPTIONS
from assessment.systems.readings import concrete_readings, precast_readings, steel_readings
from assessment.systems.report import Report
from model_builders.description.building import Description
from model_builders.description.faults import suggestion
from model_builders.frame.frame import Frame
from model_builders.frame.unbuildable import unbuildable
from model_builders.structures import warnings_of
from regulation import Edition
from regulation.messages import Message
from regulation.steps import Working


def _frame_warnings(frame: Frame) -> list[Message]:
    return [*warnings_of(frame), *(fault.consequence for fault in unbuildable(frame))]


def _concrete_working(edition: Edition, kind: str) -> Working:
    if kind == "brace":
        return edition.steel.working
    return edition.working + edition.retrofit.working if edition.retrofit_rules else edition.working


def _precast_working(edition: Edition, kind: str) -> Working:
    if kind == "brace":
        return edition.steel.working
    working = edition.working + edition.precast.working
    return working + edition.retrofit.working if edition.retrofit_rules else working


def _no_such_plot(kind: str, known: Sequence[str]) -> Message:
    return Message("this result has no {kind!r}; {suggestion}", kind=kind, suggestion=suggestion(kind, known))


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
    working=_concrete_working,
    warnings=_frame_warnings,
    stated_by_conditions=frozenset({Reason.JOINTS_OFF.name.lower()}),
    failing_joint=Message("joint fails in shear"),
    plots=("curves", "diagrams", "drifts", "spectrum", "damage"),
    no_such_plot=_no_such_plot,
)
PRECAST_REPORT = replace(
    CONCRETE_REPORT,
    readings=precast_readings,
    working=_precast_working,
    failing_joint=Message("connection fails"),
    undetermined_joint=Message("capacity not given"),
    why_no_3d=_why_a_hall_has_no_3d,
)
STEEL_REPORT = replace(
    CONCRETE_REPORT,
    option_meanings=STEEL_OPTIONS,
    readings=steel_readings,
    working=lambda edition, kind: edition.steel.working,
    stated_by_conditions=CONCRETE_REPORT.stated_by_conditions | {Reason.STEEL_CONNECTIONS.name.lower()},
)
