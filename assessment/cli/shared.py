"""What the commands share: their options, and the ways they end."""

import functools
import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, ParamSpec

import typer

from assessment.cli.console import tell
from model_builders.description.faults import Fault, InputError

if TYPE_CHECKING:
    from model_builders.opensees.workers import Workers

P = ParamSpec("P")

REFUSED = 2
NO_VERDICT = 3
INTERRUPTED = 130

File = Annotated[Path, typer.Argument(metavar="FILE", help="The building file.", readable=False)]
Code = Annotated[str | None, typer.Option(metavar="NAME", help="The seismic code.  [default: tbdy2018]")]
Model = Annotated[str, typer.Option(metavar="NAME", help="The nonlinear model of the members.")]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", help="The most worker processes.  [default: the cores, up to 8]")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON in place of text.")]


def code_or_default(code: str | None) -> str:
    """Looked up this late because the regulation imports numpy."""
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
    """A folder that cannot be written is refused like any other input."""
    try:
        yield
    except OSError as error:
        cure = "choose another folder, or close any program that has its files open"
        raise InputError([Fault((), f"cannot be written: {error.strerror or error}; {cure}", str(directory))]) from None


def ending_cleanly(command: Callable[P, None]) -> Callable[P, None]:
    """Turn the failures that are foreseen into a message and an exit status."""

    @functools.wraps(command)
    def run(*args: P.args, **kwargs: P.kwargs) -> None:
        try:
            command(*args, **kwargs)
        except InputError as error:
            tell(*map(str, error.faults))
            raise typer.Exit(REFUSED) from None
        except KeyboardInterrupt:
            raise typer.Exit(INTERRUPTED) from None
        except RuntimeError as error:
            if isinstance(error, typer.Exit) or (message := _analysis_failure(error)) is None:
                raise
            tell(message)
            raise typer.Exit(NO_VERDICT) from None

    return run


def stalled(why: object) -> str:
    return (
        f"The analysis stopped: {why}. Check the model with mevcut check; "
        "if it is right, raise steps or time_limit under analysis in the file."
    )


def _analysis_failure(error: RuntimeError) -> str | None:
    from model_builders.opensees.library import OpenSeesUnavailableError
    from model_builders.opensees.stalling import StalledError
    from model_builders.opensees.workers import WorkerDiedError

    if isinstance(error, WorkerDiedError):
        return (
            f"The analysis stopped: {error}. It may have run out of memory: close other programs or use fewer --jobs, "
            "and check the model with mevcut check."
        )
    if isinstance(error, StalledError):
        return stalled(error)
    return str(error) if isinstance(error, OpenSeesUnavailableError) else None
