"""Printing, in the current language. Answers go to standard output; progress and messages go to standard error."""

import codecs
import io
import json
import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from regulation.messages import Message, translated, verbatim

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_PLAIN = {"ı": "i", "Ø": "O", "−": "-", "–": "-", "·": "*", "×": "x", "≥": ">=", "≤": "<=", "°": " deg"}


def say(*lines: str) -> None:
    """Print lines of the answer. Those that are messages are translated."""
    print(*map(_printable, lines), sep="\n", flush=True)


def tell(*lines: str) -> None:
    """Print lines about the run to standard error. Those that are messages are translated."""
    print(*map(_printable, lines), sep="\n", file=sys.stderr, flush=True)


def tell_written(*paths: Path) -> None:
    """Name the files that a command has written, on one line."""
    tell(Message("Wrote {paths}", paths=paths))


def say_warnings(warnings: Iterable[str]) -> None:
    """Print each warning as a line of the answer."""
    for warning in warnings:
        say(Message("Warning: {warning}", warning=warning))


def say_json(data: Mapping[str, object]) -> None:
    """Print the answer for a program. Its messages are in English, whatever the language."""
    # JSON is UTF-8, so on any other console only its ASCII form is right.
    is_utf8 = codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"
    print(json.dumps(data, ensure_ascii=not is_utf8, allow_nan=False, indent=1), flush=True)


def say_table(columns: Mapping[Message, Iterable[float]], decimals: Iterable[int]) -> None:
    """Print columns of numbers under their headings, each to its own count of decimals."""
    aligned = []
    for (heading, values), places in zip(columns.items(), decimals, strict=True):
        cells = [translated(heading), *(f"{value:z.{places}f}" for value in values)]
        width = max(map(len, cells))
        aligned.append([cell.rjust(width) for cell in cells])
    say(*("  ".join(row) for row in zip(*aligned, strict=True)))


def _printable(line: str) -> str:
    """A line in the current language. A name from a file must not move the cursor, or pass for a line of ours."""
    return _CONTROLS.sub(lambda found: ascii(found.group())[1:-1], translated(line))


def tolerate_encodings() -> None:
    """Spell a letter that the console lacks with those it has."""
    codecs.register_error("mevcut-plain", _respell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="mevcut-plain")


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


def _plain(letter: str) -> str:
    if (name := unicodedata.name(letter, "")).startswith("GREEK"):
        return name.split()[-1].capitalize() if letter.isupper() else name.split()[-1].lower()
    return _PLAIN.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"


class _TimeLeft:
    """Estimates the time left from the rate since a stage began, which leaves out the parts that were done before."""

    def __init__(self) -> None:
        self._begin("", 0)

    def _begin(self, stage: str, done: int) -> None:
        self._stage = stage
        self._began = time.monotonic()
        self._done_then = done

    def after(self, text: str, stage: str, done: int, total: int) -> Message:
        """The text, followed by the time left where that is known and is not short."""
        if stage != self._stage or done <= self._done_then:
            self._begin(stage, done)
            return verbatim(text)
        seconds = (time.monotonic() - self._began) / (done - self._done_then) * (total - done)
        if seconds < 10:
            return verbatim(text)
        if seconds < 120:
            return Message("{progress}, about {seconds:.0f} s left", progress=text, seconds=seconds)
        return Message("{progress}, about {minutes:.0f} min left", progress=text, minutes=seconds / 60)


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int], None]]:
    """Gives a function of the stage, the parts done and their total: a bar on a terminal, and plain lines elsewhere."""
    left = _TimeLeft()

    def print_line(stage: str, done: int, total: int) -> None:
        count = Message("{stage}: {done} of {total}", stage=stage, done=done, total=total)
        tell(left.after(count, stage, done, total) if total > 1 else stage)

    if not sys.stderr.isatty():
        yield print_line
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(translated(Message("Starting")), total=1)

        def move_bar(stage: str, done: int, total: int) -> None:
            # A task that has once been complete keeps its clock stopped.
            bar.tasks[0].finished_time = None
            description = _printable(left.after(stage, stage, done, total))
            bar.update(task, description=description, completed=done, total=total)

        yield move_bar
