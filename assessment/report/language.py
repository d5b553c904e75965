"""The languages of the pages and the summary. A result is stored in English, and translated when it is shown."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib import resources
from typing import Any

from assessment.report.catalogue import TEXT, Catalogue
from model_builders.description.faults import refusal

LANGUAGES = ("en", "tr")
_PAGE = "page"


class Language:
    """What has no translation stays in English, and is noted in `untranslated`."""

    def __init__(self, code: str) -> None:
        self.code = code
        self.untranslated: dict[str, None] = {}
        self._catalogue = None if code == "en" else catalogue(code)

    def __call__(self, template: str, /, **values: object) -> str:
        """The page's own words, from the table `page`."""
        if self._catalogue:
            template = self._noting(self._catalogue.tables[_PAGE].get(template), template)
        return template.format_map(values)

    def stored(self, text: str, table: str = TEXT) -> str:
        """A sentence or a word that a result carries."""
        return self._noting(self._catalogue.translate(text, table), text) if self._catalogue and text else text

    def pick(self, entry: Mapping[str, Any]) -> str:
        """From an entry of a data file that has its wording in each language."""
        return self._noting(entry.get(self.code), entry["en"])

    def _noting(self, found: str | None, english: str) -> str:
        if found is None:
            self.untranslated[english] = None
        return english if found is None else found


ENGLISH = Language("en")


def language(code: str | Language) -> Language:
    if isinstance(code, Language):
        return code
    if str(code).lower() not in LANGUAGES:
        raise refusal("lang", f"expected {' or '.join(LANGUAGES)}, got {code!r}")
    return ENGLISH if code.lower() == "en" else Language(code.lower())


@cache
def catalogue(code: str) -> Catalogue:
    """All the files in the language's folder, their tables of one name joined."""
    tables: dict[str, dict[str, str]] = {}
    for file in sorted((resources.files("assessment.report") / "languages" / code).iterdir(), key=str):
        if file.name.endswith(".toml"):
            for name, entries in tomllib.loads(file.read_text(encoding="utf-8")).items():
                tables.setdefault(name, {}).update(entries)
    return Catalogue(tables)


@cache
def data_file(name: str) -> dict[str, Any]:
    return tomllib.loads((resources.files("assessment.report") / name).read_text(encoding="utf-8"))
