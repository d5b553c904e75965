"""Printing. Answers go to standard output; progress and messages go to standard error."""

import codecs
import io
import json
import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_PLAIN = {"ı": "i", "Ø": "O", "−": "-", "–": "-", "·": "*", "×": "x", "≥": ">=", "≤": "<=", "°": " deg"}


def say(*lines: str) -> None:
    print(*map(_printable, lines), sep="\n", flush=True)


def tell(*lines: str) -> None:
    print(*map(_printable, lines), sep="\n", file=sys.stderr, flush=True)


def say_json(data: Mapping[str, object]) -> None:
    # JSON is UTF-8, so on any other console only its ASCII form is right.
    is_utf8 = codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"
    print(json.dumps(data, ensure_ascii=not is_utf8, allow_nan=False, indent=1), flush=True)


def say_table(columns: Mapping[str, Iterable[float]], decimals: Iterable[int]) -> None:
    cells = [
        [f"{value:z{len(name)}.{places}f}" for value in values]
        for (name, values), places in zip(columns.items(), decimals, strict=True)
    ]
    say("  ".join(columns), *("  ".join(row) for row in zip(*cells, strict=True)))


def _printable(line: str) -> str:
    """A name from a file must not move the cursor, or pass for a line of ours."""
    return _CONTROLS.sub(lambda found: ascii(found.group())[1:-1], line)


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
    """From the rate since the stage began, which leaves out the parts that were done before."""

    def __init__(self) -> None:
        self._stage, self._began, self._done_then = "", 0.0, 0

    def __call__(self, stage: str, done: int, total: int) -> str:
        if stage != self._stage or done <= self._done_then:
            self._stage, self._began, self._done_then = stage, time.monotonic(), done
            return ""
        seconds = (time.monotonic() - self._began) / (done - self._done_then) * (total - done)
        if seconds < 10:
            return ""
        return f", about {seconds:.0f} s left" if seconds < 120 else f", about {seconds / 60:.0f} min left"


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal, and plain lines anywhere else."""
    left = _TimeLeft()
    if not sys.stderr.isatty():
        yield lambda stage, done, total: tell(
            f"{stage}: {done} of {total}{left(stage, done, total)}" if total > 1 else stage
        )
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Starting", total=1)

        def show(stage: str, done: int, total: int) -> None:
            # A task that has once been complete keeps its clock stopped.
            bar.tasks[0].finished_time = None
            bar.update(task, description=stage + left(stage, done, total), completed=done, total=total)

        yield show
