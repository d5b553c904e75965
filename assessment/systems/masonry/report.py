"""The report of a masonry building."""

from collections.abc import Sequence

from assessment.systems.masonry.unchecked import COULD_FAIL
from assessment.systems.options import MASONRY_OPTIONS
from assessment.systems.readings import masonry_readings
from assessment.systems.report import Report
from model_builders.structures import warnings_of
from regulation.messages import Message


def _no_such_plot(kind: str, known: Sequence[str]) -> Message:
    return Message("a masonry result has no {kind!r}; expected {known:or}", kind=kind, known=known)


MASONRY_REPORT = Report(
    views="piers",
    template="masonry_report.html",
    plans_template="masonry_check.html",
    plan_macros="pier_plan.html",
    sections_heading=Message("Sizes (mm), strengths (MPa), unit weight (kN/m³) and plaster (kN/m²)"),
    group_names={"walls": "masonry walls"},
    option_meanings=MASONRY_OPTIONS,
    readings=masonry_readings,
    working=lambda edition, kind: edition.masonry.working,
    warnings=warnings_of,
    stated_by_conditions=frozenset(omission.name.lower() for omission in COULD_FAIL),
    plots=("damage",),
    no_such_plot=_no_such_plot,
    refusal_of_3d=Message("the 3D view shows hinges forming, and a masonry building has none"),
)
