"""Counting the cases that must run again, because another version computed what the store has of them."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from assessment.findings.stored import installed_versions
from assessment.studies.stock.reading import Study
from assessment.studies.stock.store import Store

_FOOTER_OF_0_1 = re.compile(rb"<footer>mevcut 0\.1\.0, openseespy ([\w.+]+), numpy ([\w.+]+)</footer>")


def count_outdated(study: Study, limit: int | None, store: Store, page: Path) -> int:
    """How many cases the store holds only from other versions of mevcut, OpenSeesPy or numpy.

    `limit` takes the first buildings alone. `page` is where an earlier run has left the study's page.
    """
    unnamed = _versions_of_0_1(page)
    counts = Counter(frozenset((versions or unnamed).items()) for versions in store.versions())
    current = counts.pop(frozenset(installed_versions().items()), 0)
    if not counts:
        return 0
    missing = (case for case in study.cases(limit) if not store.has(case.key))
    if study.file.samples:
        # A sample's key holds its whole building, which each version writes out differently; so they go by number.
        return min(len(list(missing)), max(0, max(counts.values()) - current))
    others = [dict(versions) for versions in counts]
    return sum(any(store.has(replace(case, versions=other).key) for other in others) for case in missing)


def _versions_of_0_1(page: Path) -> dict[str, str]:
    """Version 0.1.0 named its libraries on the page alone. Without that page, they are taken to be today's."""
    versions = installed_versions() | {"mevcut": "0.1.0"}
    try:
        found = _FOOTER_OF_0_1.search(page.read_bytes())
    except OSError:
        return versions
    if found:
        versions |= {"openseespy": found[1].decode(), "numpy": found[2].decode()}
    return versions
