"""Workers for code that is itself inside a worker, where OpenSees may run."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

from model_builders.opensees.workers import Workers

R = TypeVar("R")


def inline_workers() -> Workers:
    """Workers that run each task at once, in this process."""
    return Workers(executor=_ThisProcess())


class _ThisProcess(Executor):
    def submit(self, function: Callable[..., R], /, *arguments: Any, **keywords: Any) -> Future[R]:
        future = Future[R]()
        future.set_result(function(*arguments, **keywords))
        return future
