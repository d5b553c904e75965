"""What the commands share: their options, and the ways they end."""

import functools
import signal
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, ParamSpec

import typer

from assessment.cli import placeholders
from assessment.cli.console import tell
from model_builders.description.faults import Fault, InputError
from regulation.messages import Message, message_of
from regulation.messages.os_errors import os_reason

if TYPE_CHECKING:
    from model_builders.opensees.workers import Workers

P = ParamSpec("P")

REFUSED = 2
NO_VERDICT = 3
INTERRUPTED = 130
RUNS = "runs"  # the folder, inside that of the results, in which time histories are kept

File = Annotated[Path, typer.Argument(metavar=placeholders.FILE, help=Message("The building file."), readable=False)]
Code = Annotated[
    str | None,
    typer.Option(
        metavar=placeholders.NAME, help=Message("The seismic code: tbdy2018 or dbybhy2007."), show_default="tbdy2018"
    ),
]
Model = Annotated[
    str, typer.Option(metavar=placeholders.NAME, help=Message("The nonlinear model of the members: hinge or fiber."))
]
Jobs = Annotated[
    int | None,
    typer.Option(metavar="N", help=Message("The most worker processes."), show_default=Message("the cores, up to 8")),
]
Out = Annotated[
    Path, typer.Option(metavar=placeholders.DIR, readable=False, help=Message("The folder for the results."))
]
AsJson = Annotated[bool, typer.Option("--json", help=Message("Print JSON in place of text."))]


def code_or_default(code: str | None) -> str:
    """The code that the user named, or the default one, which is looked up this late because it loads numpy."""
    from regulation import DEFAULT_CODE

    return DEFAULT_CODE if code is None else code


@contextmanager
def early_workers(jobs: int | None) -> Iterator["Workers"]:
    """Workers that load while the command imports and reads; enter this before either."""
    import loky  # noqa: F401  Loaded first, to keep the moment in which Ctrl-C is ignored short.

    from model_builders.opensees.workers import workers_for

    with ExitStack() as stack:
        # They inherit this; else a Ctrl-C while they are still loading prints a traceback from each.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            workers = stack.enter_context(workers_for(jobs))
        finally:
            signal.signal(signal.SIGINT, handler)
        yield workers


@contextmanager
def writing_to(directory: Path) -> Iterator[None]:
    """Refuse a folder that the block cannot write to, like any other input."""
    try:
        yield
    except OSError as error:
        message = Message(
            "cannot be written: {why}; choose another folder, or close any program that has its files open",
            why=os_reason(error),
        )
        raise InputError([Fault((), message, str(directory))]) from None


@contextmanager
def resumable(how: Message) -> Iterator[None]:
    """If Ctrl-C ends the block, say how its work is resumed."""
    try:
        yield
    except KeyboardInterrupt:
        tell(how)
        raise


def keeping_runs(method: str | None, directory: Path) -> AbstractContextManager[None]:
    """If Ctrl-C ends a set of time histories, say that those kept in `directory` need not run again."""
    if method != "history":
        return nullcontext()
    return resumable(
        Message(
            "Interrupted. The finished time histories are kept in {folder}; run the same command again to resume.",
            folder=directory,
        )
    )


def ending_cleanly(command: Callable[P, None]) -> Callable[P, None]:
    """Turn the failures that are foreseen into a message and an exit status."""

    @functools.wraps(command)
    def run(*args: P.args, **kwargs: P.kwargs) -> None:
        try:
            command(*args, **kwargs)
        except InputError as error:
            tell(*(fault.sentence for fault in error.faults))
            raise typer.Exit(REFUSED) from None
        except KeyboardInterrupt:
            raise typer.Exit(INTERRUPTED) from None
        except RuntimeError as error:
            if isinstance(error, typer.Exit) or (message := _analysis_failure(error)) is None:
                raise
            tell(message)
            raise typer.Exit(NO_VERDICT) from None

    return run


def stalled(why: object) -> Message:
    """What to say of an analysis that could not go on; `why` is its message or its error."""
    return Message(
        "The analysis stopped: {why}. Check the model with mevcut check; "
        "if it is right, raise steps or time_limit under analysis in the file.",
        why=why,
    )


def _analysis_failure(error: RuntimeError) -> Message | None:
    from model_builders.opensees.library import OpenSeesUnavailableError
    from model_builders.opensees.stalling import StalledError
    from model_builders.opensees.workers import WorkerDiedError

    if isinstance(error, WorkerDiedError):
        return Message(
            "The analysis stopped: {why}. It may have run out of memory: close other programs or use fewer --jobs, "
            "and check the model with mevcut check.",
            why=error,
        )
    if isinstance(error, StalledError):
        return stalled(error)
    return message_of(error) if isinstance(error, OpenSeesUnavailableError) else None
