"""What a structural system is asked, and what it answers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from assessment.checks.checks import Checks
from assessment.findings.cases import ModeRecord
from assessment.findings.levels import Level
from assessment.findings.members import Unchecked
from assessment.methods.ground_motions import Records
from assessment.methods.structure import Progress
from assessment.systems.report import Report
from model_builders.description.building import Description
from model_builders.frame.frame import Frame
from model_builders.opensees.workers import Workers
from model_builders.resolvers import Resolver, Structure
from regulation.messages import Message
from regulation.terms import Condition, Irregularity

MODES_KEPT = 12


@dataclass(frozen=True, eq=False)
class Request:
    """The arguments of `assess`. A method or model of None is the system's usual one."""

    code: str
    method: str | None
    model: str | None
    records: Records | None
    runs_directory: Path | None
    margin: bool
    jobs: int | Workers | None
    progress: Progress


@dataclass(frozen=True, eq=False, kw_only=True)
class Analysis:
    """All that a system has found of a building. The verdict of the whole follows from it."""

    structure: Structure
    method: str
    model: str
    options: dict[str, Any]
    levels: tuple[Level, ...]
    checks: dict[str, Checks]  # by earthquake level
    conditions: tuple[Condition, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[Message, ...]
    warnings: tuple[Message, ...]
    modes: tuple[ModeRecord, ...]
    irregularities: tuple[Irregularity, ...]
    assumed: dict[str, Message] = field(default_factory=dict)


class System(ABC):
    """One kind of building: how it is resolved, analysed, checked and reported."""

    resolver: Resolver
    report: Report
    has_level_margins = False  # whether a study of samples finds the margin of every performance level

    @abstractmethod
    def analyse(self, building: Description, request: Request) -> Analysis:
        """Assess a building under every earthquake level. Raises `InputError` before any analysis."""

    def check_single_push(self, frame: Frame, model: str) -> None:  # noqa: B027
        """Raise `InputError` if the frame has no capacity curve with this model."""


def code_options(structure: Structure) -> dict[str, float]:
    """The factors that the code filled in, whatever the system."""
    building, edition = structure.building, structure.edition
    return {
        "knowledge_factor": edition.classes.knowledge_factor(building.knowledge, building.use),
        "live_load_share": edition.loads.mass_factors(building.use).live,
        "orthogonal_share": edition.loads.ORTHOGONAL_SHARE,
    }
