"""Brings each language's catalogues up to date with the source, or starts those of a new language.

python -m tests.messages.catalogues [CODE]
"""

import sys

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from assessment.report.wording import AS_A_RULE
from regulation.messages import known_languages, wording
from regulation.messages.language import LOCALE
from tests.messages.sources import uses

OF_THE_WORDING = (wording.PERCENT, wording.AND_MORE, wording.OF_A_CODE, AS_A_RULE, *wording.LAST_OF_A_LIST.values())


def read(code, name):
    path = LOCALE / code / "LC_MESSAGES" / f"{name}.po"
    if not path.exists():
        return Catalog(locale=code)
    with path.open("rb") as file:
        return read_po(file, locale=code)


def needed_messages():
    """The (identifier, context) of each message in the source. The identifier of a counted one is a pair."""
    found = {
        ((use.template, use.plural) if use.plural else use.template, use.context) for use in uses() if use.has_words
    }
    return found | {(template, None) for template in OF_THE_WORDING}


def entries(catalogue):
    return {(entry.id, entry.context) for entry in catalogue if entry.id}


def update(code, name, needed):
    """Keeps the translations of what is still needed, and leaves new entries empty."""
    old, new = read(code, name), Catalog(locale=code, project="mevcut", fuzzy=False, header_comment="")
    new.creation_date = old.creation_date
    for identifier, context in sorted(needed, key=repr):
        kept = old.get(identifier, context)
        new.add(identifier, kept and kept.string, context=context, user_comments=kept.user_comments if kept else ())
    (folder := LOCALE / code / "LC_MESSAGES").mkdir(parents=True, exist_ok=True)
    with (folder / f"{name}.po").open("wb") as file:
        write_po(file, new, width=120)


if __name__ == "__main__":
    for language in sys.argv[1:] or known_languages()[1:]:
        update(language, "messages", needed_messages())
        # Terms are looked up by data, so the source does not show them. Turkish has them all.
        update(language, "terms", entries(read("tr", "terms")))
