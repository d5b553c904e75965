"""Where cases run: on this machine, or on a Dask cluster."""

import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from assessment.studies.stock.evaluation import Failed, Row, StudyCase
from assessment.studies.stock.isolation import Children, rest_on_cluster, run_on_cluster
from model_builders.description.faults import refusal
from regulation.messages import Message

Answer = list[Row] | Failed
_LEAST_QUEUE = 64  # on a cluster, so that one that grows with its queue sees a reason to


@dataclass(frozen=True)
class Engine:
    """Runs cases. `room` gives how many may be under way at once, and `answer` reads a future that has ended."""

    submit: Callable[[StudyCase], Future[Answer]]
    room: Callable[[], int]
    answer: Callable[[Future[Answer]], Answer] = Future.result


def engine_for(jobs: int | None, scheduler: str | None) -> AbstractContextManager[Engine]:
    """The engine of the Dask scheduler at an address, or else of this machine. `jobs` caps the cases at once."""
    if jobs is not None and jobs < 1:
        raise refusal("jobs", Message("expected 1 or more, got {given}", given=jobs))
    return _local(jobs) if scheduler is None else _cluster(scheduler, jobs)


@contextmanager
def _local(jobs: int | None) -> Iterator[Engine]:
    import loky

    count = min(jobs or loky.cpu_count(), loky.cpu_count())
    children = Children()
    threads = ThreadPoolExecutor(count, initializer=_deafen)
    try:
        yield Engine(lambda case: threads.submit(children.run, case), lambda: 2 * count)
    finally:
        children.close()
        threads.shutdown(cancel_futures=True)


def _deafen() -> None:
    """Block Ctrl-C in this thread and its children, as a child that is still loading would print a traceback."""
    if hasattr(signal, "pthread_sigmask"):
        from loky.backend import resource_tracker

        resource_tracker.ensure_running()  # starting it lets the signal in again
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


@contextmanager
def _cluster(address: str, jobs: int | None) -> Iterator[Engine]:
    try:
        import distributed
    except ImportError:
        raise refusal("scheduler", Message("Dask is not installed; run: pip install 'mevcut[dask]'")) from None
    dask: Any = distributed
    if not address.strip():
        raise refusal("scheduler", Message("expected an address such as tcp://host:8786"))
    try:
        client = dask.Client(address, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        message = Message("no Dask scheduler answers at {address}: {why}", address=address, why=error)
        raise refusal("scheduler", message) from None
    lost = refusal(
        "scheduler",
        Message("the connection to {address} was lost; run again to go on from the finished cases", address=address),
    )

    def room() -> int:
        try:
            return jobs or max(_LEAST_QUEUE, 2 * sum(client.nthreads().values()))
        except (OSError, RuntimeError, AttributeError):
            raise lost from None

    def submit(case: StudyCase) -> Future[Answer]:
        if client.status != "running":
            raise lost
        future: Future[Answer] = executor.submit(run_on_cluster, case)
        return future

    def answer(future: Future[Answer]) -> Answer:
        if future.cancelled() or (future.exception() and client.status != "running"):
            raise lost
        if error := future.exception():  # Dask has already tried a lost worker's cases elsewhere, a few times
            kind = type(error).__name__
            return Failed(Message("the cluster could not run the case: {kind}: {why}", kind=kind, why=error))
        return future.result()

    executor = client.get_executor(pure=False)
    try:
        yield Engine(submit, room, answer)
        with suppress(Exception):  # the results are in, whatever has become of the workers
            client.run(rest_on_cluster, on_error="ignore")
    finally:
        client.close()
