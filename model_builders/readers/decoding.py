"""The one place where the bytes of a user's text file become text."""

import codecs
import os
import re
import stat
import unicodedata
from pathlib import Path

from model_builders.description.faults import InputError, refusal_at
from regulation.messages import Message
from regulation.messages.os_errors import os_reason

MAX_BYTES = 10_000_000

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_TURKISH_IN_UTF8 = re.compile(b"|".join(letter.encode() for letter in "çğıöşüÇĞİÖŞÜØ"))
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


def read_text(path: str | os.PathLike[str], *, lenient: bool = False) -> str:
    """A file in UTF-8, UTF-16 or Windows-1254, with `\\n` for its line ends. Raises `InputError`.

    `lenient` is for a program's export, which may hold remarks in any code page: what is no letter becomes U+FFFD.
    """
    name = os.fspath(path)
    raw = read_bytes(name)
    encoding = _encoding(raw)
    try:
        text = raw.decode(encoding, "replace" if lenient else "strict")
    except UnicodeDecodeError as error:
        before = _tidy(raw[: error.start].decode(encoding, "replace"))
        _refuse_binary(name, raw.decode(encoding, "replace"))
        line = before.count("\n") + 1
        message = Message(
            "this line is not valid {encoding}; expected the whole file in one encoding: save it as UTF-8",
            encoding=encoding,
        )
        raise refusal_at(f"{name}:{line}", message) from None
    text = _tidy(text)
    _refuse_binary(name, text)
    return text


def read_bytes(name: str) -> bytes:
    """The content of an ordinary file of at most `MAX_BYTES`. Raises `InputError`."""
    if "\0" in name:
        raise refusal_at(name, Message("cannot be read: embedded null byte"))
    try:
        mode = Path(name).stat().st_mode
        if stat.S_ISDIR(mode):
            raise refusal_at(name, Message("expected a text file, got a folder"))
        if not stat.S_ISREG(mode):  # reading it could block for ever
            raise refusal_at(name, Message("expected a text file, got a pipe or device"))
        with Path(name).open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except InputError:
        raise
    except FileNotFoundError:
        raise refusal_at(name, Message("no such file")) from None
    except (OSError, ValueError) as error:
        raise refusal_at(name, Message("cannot be read: {reason}", reason=os_reason(error))) from None
    if len(raw) > MAX_BYTES:
        raise refusal_at(name, Message("too large; expected a file of at most {size} MB", size=MAX_BYTES // 1000000))
    return raw


def _encoding(raw: bytes) -> str:
    """The encoding of a file, found by rule: a statistical guess on a few Turkish letters often goes wrong."""
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    even, odd = raw[0::2].count(0), raw[1::2].count(0)
    if max(even, odd) > len(raw) / 4:  # in UTF-16, every other byte of Latin text is zero
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        raw.decode("utf-8")
    except UnicodeDecodeError:
        # A damaged UTF-8 file would pass as Windows-1254, with its names garbled.
        return "utf-8" if _TURKISH_IN_UTF8.search(raw) else "windows-1254"
    return "utf-8"


def _tidy(text: str) -> str:
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # DOS tools end a file with Ctrl-Z
    text = re.sub("[\u00a0\u2007\u202f]", " ", text)  # no-break spaces come with text pasted from a page
    return unicodedata.normalize("NFC", re.sub("\r\r?\n|\r", "\n", text))


def _refuse_binary(name: str, text: str) -> None:
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise refusal_at(
            f"{name}:{line}",
            Message("expected a text file, got binary data (character {code:#04x})", code=ord(control[0])),
        )
