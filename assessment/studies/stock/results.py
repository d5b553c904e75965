"""The outcome of a study, as users get it: its tables, its files and its printed form."""

from pathlib import Path

from assessment.files import write_files
from assessment.spreadsheets import csv_files, csv_names
from assessment.studies.stock.tables import StudyTables

PAGE = "study.html"
_ALWAYS = (*csv_names("summary"), *csv_names("ranking"), PAGE)
STUDY_FILES = (*_ALWAYS, *csv_names("probabilities"), *csv_names("fragility"))


class StudyResult(StudyTables):
    """What `run_study` has found. Printing it gives the counts and the failures in the current language."""

    @property
    def files(self) -> tuple[str, ...]:
        """The names of what `write` writes."""
        return STUDY_FILES if self.file.samples else _ALWAYS

    def write(self, directory: str | Path, *, lang: str | None = None) -> None:
        """Write the tables and the page: all, or none. `lang` is the page's language, by default the current one."""
        from assessment.studies.stock.page import study_html

        contents = {PAGE: study_html(self, lang)}
        users_text = [str(name) for name in self.summary if name != "direction"]
        tables = {
            "summary": self.summary,
            "ranking": self.ranking,
            "probabilities": self.probabilities,
            "fragility": self.fragility,
        }
        for stem, table in tables.items():
            if table is not None:
                contents |= csv_files(stem, table, users_text)
        write_files(Path(directory), contents)

    def __str__(self) -> str:
        from assessment.studies.stock.page import study_lines

        return "\n".join(study_lines(self))

    def __repr__(self) -> str:
        counts = f"{self.done} done, {self.reused} reused, {self.failed} failed"  # no message
        if self.outdated:
            counts += f", {self.outdated} outdated"
        return f"<StudyResult {self.file.name!r}: {counts}>"
