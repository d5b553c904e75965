"""The ways of showing a building's members: as a frame, or as piers. A system's `Report` names its own."""

from typing import Any, Protocol

from assessment.findings.assessment import Assessment
from assessment.findings.levels import Level
from assessment.report import frames, masonry
from assessment.systems.report import ViewsName
from regulation.messages import Language


class Views(Protocol):
    """A module that has the drawings and the tables of one kind of structure."""

    def page_values(self, structure: Any) -> dict[str, object]:
        """What the templates need to draw the structure, by name. `plans` is always among them."""

    def level_view(self, result: Assessment, level: Level, language: Language, /) -> object:
        """All that the report shows of one earthquake level."""

    def member_sheet(
        self, result: Assessment, level: Level, language: Language, /
    ) -> tuple[list[str], list[list[Any]]]:
        """The headings and the rows of the report's table of members, for a workbook."""


VIEWS: dict[ViewsName, Views] = {"frame": frames, "piers": masonry}
