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

Answer = list[Row] | Failed
_LEAST_QUEUE = 64  # on a cluster, so that one that grows with its queue sees a reason to


@dataclass(frozen=True)
class Engine:
    """`room` is how many cases may be under way at once. `answer` reads a future that has ended."""

    submit: Callable[[StudyCase], Future[Answer]]
    room: Callable[[], int]
    answer: Callable[[Future[Answer]], Answer] = Future.result


def engine_for(jobs: int | None, scheduler: str | None) -> AbstractContextManager[Engine]:
    if jobs is not None and jobs < 1:
        raise refusal("jobs", f"expected 1 or more, got {jobs}")
    return _local(jobs) if scheduler is None else _cluster(scheduler, jobs)


@contextmanager
def _local(jobs: int | None) -> Iterator[Engine]:
    import loky

    count = min(jobs or loky.cpu_count(), loky.cpu_count())
    children, threads = Children(), ThreadPoolExecutor(count, initializer=_deafen)
    try:
        yield Engine(lambda case: threads.submit(children.run, case), lambda: 2 * count)
    finally:
        children.close()
        threads.shutdown(cancel_futures=True)


def _deafen() -> None:
    """The children inherit this; else a Ctrl-C while one is still loading prints its traceback."""
    if hasattr(signal, "pthread_sigmask"):
        from loky.backend import resource_tracker

        resource_tracker.ensure_running()  # starting it lets the signal in again
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


@contextmanager
def _cluster(address: str, jobs: int | None) -> Iterator[Engine]:
    try:
        import distributed
    except ImportError:
        raise refusal("scheduler", "Dask is not installed; run: pip install 'mevcut[dask]'") from None
    dask: Any = distributed
    if not address.strip():
        raise refusal("scheduler", "expected an address such as tcp://host:8786")
    try:
        client = dask.Client(address, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise refusal("scheduler", f"no Dask scheduler answers at {address}: {error}") from None
    lost = refusal("scheduler", f"the connection to {address} was lost; run again to go on from the finished cases")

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
        """Dask runs a lost worker's cases elsewhere, a few times at most."""
        if future.cancelled() or (future.exception() and client.status != "running"):
            raise lost
        if error := future.exception():
            return Failed(f"the cluster could not run the case: {type(error).__name__}: {error}")
        return future.result()

    executor = client.get_executor(pure=False)
    try:
        yield Engine(submit, room, answer)
        with suppress(Exception):  # the results are in, whatever has become of the workers
            client.run(rest_on_cluster, on_error="ignore")
    finally:
        client.close()
