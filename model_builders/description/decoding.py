"""The one place where the bytes of a user's text file become text."""

import codecs
import os
import re
import stat
import unicodedata
from pathlib import Path

from model_builders.description.faults import Fault, InputError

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
        message = f"this line is not valid {encoding}; expected the whole file in one encoding: save it as UTF-8"
        raise _refusal(f"{name}:{line}", message) from None
    text = _tidy(text)
    _refuse_binary(name, text)
    return text


def read_bytes(name: str) -> bytes:
    try:
        mode = Path(name).stat().st_mode
        if not stat.S_ISREG(mode):  # a pipe or a device could block for ever
            raise _refusal(name, f"expected a text file, got a {'folder' if stat.S_ISDIR(mode) else 'pipe or device'}")
        with Path(name).open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except InputError:
        raise
    except FileNotFoundError:
        raise _refusal(name, "no such file") from None
    except (OSError, ValueError) as error:
        raise _refusal(name, f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(raw) > MAX_BYTES:
        raise _refusal(name, f"too large; expected a file of at most {MAX_BYTES // 1_000_000} MB")
    return raw


def _encoding(raw: bytes) -> str:
    """By rule, as a statistical guess on the few Turkish letters of such a file often picks another code page."""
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
        raise _refusal(f"{name}:{line}", f"expected a text file, got binary data (character {ord(control[0]):#04x})")


def _refusal(place: str, message: str) -> InputError:
    return InputError([Fault((), message, place)])
