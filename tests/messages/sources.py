"""Finds the messages in the source, and the sentences that are not messages.

python -m tests.messages.sources [PATH ...]    lists what is wrong or untranslated under these paths
"""

import ast
import re
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import jinja2

from regulation.messages import known_languages
from regulation.messages.language import catalogue_of
from regulation.messages.wording import pieces_of

ROOT = Path(__file__).parents[2]
PACKAGES = ("assessment", "model_builders", "regulation")
# Which arguments of each function are the context, the template and the plural.
MAKERS = {"Message": (None, 0, None), "_": (None, 0, None), "in_context": (0, 1, None), "counted": (None, 0, 1)}
NOT_FOR_USERS = ("AssertionError", "AttributeError", "NotImplementedError", "TypeError", "compile")
EXEMPT = "# no message"  # on a line whose words are for a program, or in a file of another program


@dataclass(frozen=True)
class Use:
    place: str
    context: str | None
    template: str | None  # None if it is not written out
    plural: str | None
    arguments: frozenset[str] | None  # None if they are not all written out

    @property
    def has_words(self):
        return any(letter.isalpha() for text, *_ in pieces_of(self.template) for letter in text)


def placeholders(template):
    return {name for _, name, _, _ in pieces_of(template) if name is not None}


def source_files(suffix):
    return sorted(path for package in PACKAGES for path in (ROOT / package).rglob(f"*{suffix}"))


@cache
def parsed(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None) if isinstance(node, ast.Call) else None


@cache
def uses():
    """Every call that makes a message, in the Python source and in the templates."""
    found = []
    for path in source_files(".py"):
        for call in ast.walk(parsed(path)):
            if called(call) in MAKERS:
                texts = [one.value if isinstance(one, ast.Constant) else None for one in call.args]
                found.append(_use(path, call.lineno, called(call), texts, [one.arg for one in call.keywords]))
    for path in source_files(".html"):
        for call in jinja2.Environment().parse(path.read_text(encoding="utf-8")).find_all(jinja2.nodes.Call):
            if (name := getattr(call.node, "name", None)) in MAKERS:
                texts = [one.value if isinstance(one, jinja2.nodes.Const) else None for one in call.args]
                found.append(_use(path, call.lineno, name, texts, [one.key for one in call.kwargs]))
    return found


def _use(path, line, maker, texts, keywords):
    context, template, plural = (None if at is None or at >= len(texts) else texts[at] for at in MAKERS[maker])
    arguments = None if None in keywords else frozenset(keywords) | ({"count"} if maker == "counted" else set())
    return Use(f"{path.relative_to(ROOT)}:{line}", context, template, plural, arguments)


def malformed():
    """Messages that cannot be extracted, or that would fail when they are made."""
    for use in uses():
        if use.template is None:
            yield f"{use.place}: the template is not written out"
        elif use.arguments is not None:
            needed = placeholders(use.template) | placeholders(use.plural or "") | ({"count"} if use.plural else set())
            if needed != use.arguments:
                yield f"{use.place}: placeholders {sorted(needed)}, but arguments {sorted(use.arguments)}"


def untranslated(code):
    """Messages that a language lacks, or whose translation has other placeholders."""
    catalogue = catalogue_of(code)
    for use in uses():
        if use.template is None or not use.has_words:
            continue
        entry = catalogue.get(use.template, use.context)
        forms = () if entry is None else entry.string if entry.pluralizable else (entry.string,)
        if not forms or not all(forms) or entry.fuzzy or entry.pluralizable != bool(use.plural):
            yield f"{use.place}: no {code} for {use.template!r}"
        elif any(_specified(form) != _specified(use.plural or use.template) for form in forms):
            yield f"{use.place}: other placeholders in {code} for {use.template!r}"


def _specified(template):
    return {piece[1:] for piece in pieces_of(template) if piece[1] is not None}


def loose_sentences():
    """Text of three words or more that is neither a message nor a term, and so would stay in English."""
    terms = {entry.id for entry in catalogue_of("tr") if entry.context}
    for path in source_files(".py"):
        lines = path.read_text(encoding="utf-8").splitlines()
        for node, text in _texts(parsed(path)):
            is_exempt = any(EXEMPT in line for line in lines[node.lineno - 1 : node.end_lineno])
            if _is_prose(text) and text not in terms and not is_exempt:
                yield f"{path.relative_to(ROOT)}:{node.lineno}: not a message: {text[:70]!r}"


def _is_prose(text):
    words = re.findall(r"(?<![\w./=-])[A-Za-z][a-z']+(?![\w/=(-])", re.sub(r"Eq\.|Table|annex|<[^>]*>", "", text))
    return len(words) >= 3 and re.search(r"[a-z],? [a-z]", text) is not None and "] | None" not in text


def _texts(node):
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or isinstance(node, ast.Assert) or called(node) in NOT_FOR_USERS:
        return
    children = list(ast.iter_child_nodes(node))
    if called(node) in MAKERS:
        children = [*node.args[2:], *node.keywords]
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node, node.value
    elif isinstance(node, ast.JoinedStr):
        yield node, " ".join(part.value for part in node.values if isinstance(part, ast.Constant))
        children = [part for part in node.values if not isinstance(part, ast.Constant)]
    for child in children:
        yield from _texts(child)


if __name__ == "__main__":
    problems = [*malformed(), *loose_sentences()]
    problems += [line for code in known_languages()[1:] for line in untranslated(code)]
    shown = [line for line in problems if line.startswith(tuple(sys.argv[1:]) or "")]
    print("\n".join(shown) or "Nothing is wrong.")
    sys.exit(bool(shown))
