"""What a syntax error of the YAML parser means to someone who does not know YAML.

The parser's errors carry no code, so they are told apart by its own words.
"""

from ruamel.yaml.error import MarkedYAMLError

from regulation.messages import Message, joined, verbatim

BAD_ESCAPE = Message("a backslash in double quotes begins an escape; expected single quotes, or / in a path")
BAD_DIRECTIVE = Message("a line that begins with % is a directive of YAML; expected a key, or # before a comment")

_TAB = Message("expected spaces, got a tab")
_NO_KEY = Message("expected a key, a colon, a space and a value")
_COLON = Message("unexpected colon; check the indent, the line above, and that text with a colon is in quotes")
_INDENT = Message("expected this line to be indented like the others of its group, and its brackets to match")
_OPEN_QUOTE = Message("a quote is never closed")
_NO_COMMA = Message("expected a comma or a closing bracket")
_NO_VALUE = Message("expected a value")
_DASH = Message("unexpected dash; expected each entry of a list on a line of its own, or text in quotes")
_SIGN = Message("text that begins with a sign such as @, %, ?, !, & or * must be in quotes")
_LEFT_OVER = Message("this line belongs to nothing above it; check the indents, quotes and brackets up to here")

# The first entry whose words the parser has used is the answer.
_MEANINGS = {
    "'\\t'": _TAB,
    "simple key": _NO_KEY,
    "mapping values": _COLON,
    "unexpected ':'": _COLON,
    "block": _INDENT,
    "intendation": _INDENT,
    "escape character": BAD_ESCAPE,
    "double-quoted": BAD_ESCAPE,
    "quoted": _OPEN_QUOTE,
    "expected ','": _NO_COMMA,
    "node content": _NO_VALUE,
    "sequence entries": _DASH,
    "directive": BAD_DIRECTIVE,
    "incompatible": BAD_DIRECTIVE,
    "document": _LEFT_OVER,
    "any token": _SIGN,
    "mapping keys": _SIGN,
    "alias": _SIGN,
    "anchor": _SIGN,
    "tag": _SIGN,
}


def explained(error: MarkedYAMLError) -> tuple[int | None, Message]:
    """The line of a syntax error, from 1, and what is wrong there. A rare error stays in the parser's words."""
    said = f"{error.context}: {error.problem}"
    problem = next((meaning for words, meaning in _MEANINGS.items() if words in said), None)
    if problem is None:
        problem = verbatim(error.problem or error.context or "")
    opened = error.context_mark
    mark = error.problem_mark or opened
    if opened and problem is _NO_KEY:  # the parser notices only on the next line
        mark = opened
    elif opened and problem in (_OPEN_QUOTE, _NO_COMMA, _NO_VALUE):
        hint = Message("check the commas and the bracket or quote opened on line {line}", line=opened.line + 1)
        problem = joined([problem, hint], "; ")
    return (mark.line + 1 if mark else None), problem
