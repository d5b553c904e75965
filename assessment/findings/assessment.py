"""A whole assessment: the fields of `result.json`, with its member table and its structure."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, Self

from pydantic import Field, PrivateAttr

from assessment.findings.cases import ModeRecord
from assessment.findings.levels import Level
from assessment.findings.members import Unchecked
from assessment.findings.stored import Record, installed_versions
from model_builders.building import Building
from model_builders.frame.frame import Frame
from model_builders.resolvers import Structure
from model_builders.structures import frame_of, structure_of
from regulation.messages import Message
from regulation.terms import Condition, Irregularity

if TYPE_CHECKING:
    import pandas as pd

LEADING_COLUMNS = ("hazard", "direction", "storey", "member", "kind", "end", "zone", "brittle")


def is_indicative(conditions: Iterable[Condition], unchecked: Iterable[Unchecked]) -> bool:
    """Whether a verdict is qualified. A pass is plain only if this is false."""
    return not all(one.satisfied for one in conditions) or any(one.could_fail for one in unchecked)


@dataclass
class _Attached:
    """What goes with an assessment and is not in its JSON. Each is made when it is first asked for."""

    make_table: "Callable[[], pd.DataFrame] | None" = field(default=None, compare=False)
    table: "pd.DataFrame | None" = field(default=None, compare=False)
    structure: Structure | None = field(default=None, compare=False)


class Assessment(Record):
    """An assessment. `performance` and `meets_target` are the worst over the earthquake levels."""

    format: Literal[1] = 1
    versions: dict[str, str] = Field(default_factory=installed_versions)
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
    notes: tuple[Message, ...]
    assumed: dict[str, Message] = Field(default_factory=dict)  # by section: the reinforcement that was not surveyed
    warnings: tuple[Message, ...] = ()  # of the survey
    unchecked: tuple[Unchecked, ...] = ()
    levels: tuple[Level, ...]
    building: Building

    _attached: _Attached = PrivateAttr(default_factory=_Attached)

    def with_table(self, make_table: "Callable[[], pd.DataFrame]", structure: Structure | None = None) -> Self:
        """A copy that has a member table and, if it is at hand, its structure; not part of the public interface."""
        return self._with(_Attached(make_table, structure=structure))

    def without_structure(self) -> Self:
        """A lighter copy, which resolves its structure again if it needs it; not part of the public interface."""
        return self._with(replace(self._attached, structure=None))

    def _with(self, attached: _Attached) -> Self:
        copied = self.model_copy()
        copied._attached = attached
        return copied

    @property
    def members(self) -> "pd.DataFrame":
        """A row for each member end, direction and earthquake level."""
        import pandas as pd

        own = self._attached
        if own.table is None:
            own.table = own.make_table() if own.make_table else pd.DataFrame(columns=list(LEADING_COLUMNS))
            own.make_table = None
        return own.table

    @property
    def structure(self) -> Structure:
        """The members as they stand on site; not part of the public interface."""
        if self._attached.structure is None:
            self._attached.structure = structure_of(self.building, self.code)
        return self._attached.structure

    @property
    def is_of_another_version(self) -> bool:
        """Whether another version of mevcut computed it, whose rules and readings may not be those of this one."""
        return self.versions.get("mevcut") != installed_versions()["mevcut"]

    @property
    def frame(self) -> Frame:
        """The structure of a building that has a frame; not part of the public interface."""
        return self.structure if isinstance(self.structure, Frame) else frame_of(self.building, self.code)
