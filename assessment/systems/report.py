"""What a structural system says of its own report. This is data: `assessment.report` draws it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from assessment.findings.assessment import Assessment
from model_builders.description.building import Description
from regulation import Edition
from regulation.messages import Message
from regulation.steps import Working

ViewsName = Literal["frame", "piers"]


@dataclass(frozen=True, kw_only=True)
class Report:
    """The templates, words, readings and plots that the buildings of one system have."""

    views: ViewsName  # which drawings and tables show its members
    template: str  # of report.html
    plans_template: str  # of the page of `mevcut check`
    plan_macros: str  # the template that draws the plan of a storey

    sections_heading: Message  # over the table of sections, with their units
    group_names: Mapping[str, str] = field(default_factory=dict)  # terms for a storey's lists, where not their keys
    basement: Message | None = None  # what marking a storey as a basement does to it
    option_meanings: Mapping[str, Message]  # by the keys of a result's `options`
    readings: Callable[[Assessment], list[Message]]  # those that bear on a result
    working: Callable[[Edition, str], Working]  # the steps that lead to the figures of a kind of member
    warnings: Callable[[Any], list[Message]]  # on a structure that has not been analysed

    # Reasons of `Unchecked` that could fail a building, and that an unmet condition already states.
    stated_by_conditions: frozenset[str]
    failing_joint: Message | None = None  # what a ring on a column means
    undetermined_joint: Message | None = None  # what a dashed ring means, if a joint can be left without a zone

    plots: tuple[str, ...]  # the kinds of `Result.plot`; the first that a result has is the default
    no_such_plot: Callable[[str, Sequence[str]], Message]  # from the kind that was asked for, and those there are
    refusal_of_3d: Message | None = None  # if no building of this system has a 3D view
    why_no_3d: Callable[[Description], Message | None] = lambda building: None  # shown in place of the view
