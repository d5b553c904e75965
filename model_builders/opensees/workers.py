"""The processes that OpenSees runs in."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from model_builders.description.faults import refusal
from regulation.messages import Message

R = TypeVar("R")

# Each worker is one core's worth of work; threads inside it would only fight the other workers.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_MOST_BY_DEFAULT = 8


class WorkerDiedError(RuntimeError):
    """A worker process ended without an answer."""


@dataclass(frozen=True)
class Task(Generic[R]):
    """A function to call in a worker, with its arguments. Both must pickle."""

    function: Callable[..., R]
    arguments: tuple[Any, ...]


class Workers:
    """Runs tasks in up to `jobs` processes of its own, or on an executor that the caller owns."""

    def __init__(self, jobs: int | None = None, executor: Executor | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise refusal("jobs", Message("expected 1 or more, got {given}", given=jobs))
        self._jobs = jobs
        self._executor = executor
        self._own = executor is None

    @property
    def executor(self) -> Executor:
        """The executor, which is started when it is first needed."""
        if self._executor is None:
            import loky

            count = min(self._jobs or _MOST_BY_DEFAULT, loky.cpu_count())
            self._executor = loky.ProcessPoolExecutor(
                count, initializer=_prepare, initargs=(os.getpid(),), env=_ONE_THREAD
            )
        return self._executor

    def start(self) -> None:
        """Begin to start the processes, so that they load while the caller does something else."""
        self.executor.submit(_warm_up)

    def run(self, task: Task[R]) -> R:
        """One task's result. Raises `WorkerDiedError`."""
        (result,) = self.run_all([task])
        if isinstance(result, WorkerDiedError):
            raise result
        return result

    def run_all(
        self,
        tasks: Sequence[Task[R]],
        on_done: Callable[[int, int], None] | None = None,
        keep: Callable[[int, R], None] | None = None,
    ) -> list[R | WorkerDiedError]:
        """Each task's result, in order. A task that kills its worker gets an error in its place; the others go on.

        As each one ends, `keep` gets its index and result, and `on_done` how many of how many have ended.
        """
        results: dict[int, R | WorkerDiedError] = {}
        if on_done:
            on_done(0, len(tasks))
        # A death breaks the whole pool, so what is left then runs one at a time to find the task at fault.
        for batch in [range(len(tasks)), *([index] for index in range(len(tasks)))]:
            pending = {self._submit(tasks[index]): index for index in batch if index not in results}
            broken = False
            for future in as_completed(pending):
                index = pending[future]
                try:
                    results[index] = result = future.result()
                    if keep:
                        keep(index, result)
                except BrokenExecutor:
                    broken = True
                    if isinstance(batch, range):
                        continue
                    results[index] = WorkerDiedError(Message("the OpenSees process ended unexpectedly"))
                if on_done:
                    on_done(len(results), len(tasks))
            if broken:
                self.close()
        return [results[index] for index in range(len(tasks))]

    def _submit(self, task: Task[R]) -> Future[R]:
        try:
            return self.executor.submit(task.function, *task.arguments)
        except BrokenExecutor as error:
            failed = Future[R]()
            failed.set_exception(error)
            return failed

    def close(self) -> None:
        """End the processes, which frees what OpenSees has leaked. The next task starts new ones."""
        if self._own and self._executor is not None:
            executor: Any = self._executor
            self._executor = None
            executor.shutdown(kill_workers=True)


@contextmanager
def workers_for(jobs: int | Workers | None) -> Iterator[Workers]:
    """The caller's own workers, or new ones for the length of the block."""
    if isinstance(jobs, Workers):
        yield jobs
        return
    workers = Workers(jobs)
    try:
        workers.start()
        yield workers
    finally:
        workers.close()


def _prepare(parent: int) -> None:
    from model_builders.opensees.library import silence

    silence()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends its workers
    if os.name == "posix":
        threading.Thread(target=_follow, args=(parent,), daemon=True).start()
    _warm_up()


def _warm_up() -> None:
    import model_builders.opensees.pushing  # noqa: F401


def _follow(parent: int) -> None:
    """A parent that is killed cannot end its workers, so they watch for that."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)
