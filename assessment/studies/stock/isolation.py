"""Each case runs in a child process that may crash, hang or leak without harm to whoever waits for it."""

import multiprocessing
import threading
from concurrent.futures import BrokenExecutor
from dataclasses import dataclass, field

from assessment.studies.stock.evaluation import Failed, Row, StudyCase, evaluate
from model_builders.opensees.workers import Workers
from regulation.messages import Message

CASES_PER_PROCESS = 50  # OpenSees leaks, so a process is then replaced


@dataclass(eq=False)
class _Child:
    workers: Workers = field(default_factory=lambda: Workers(1))
    cases: int = 0


class Children:
    """One process for each thread that calls `run` at the same time. Each is a pool of one, so it dies alone."""

    def __init__(self) -> None:
        self._idle: list[_Child] = []
        self._busy: set[_Child] = set()
        self._lock = threading.Lock()
        self._closed = False

    def run(self, case: StudyCase) -> list[Row] | Failed:
        """Evaluate a case in a child process, and wait for it up to the case's time limit."""
        with self._lock:
            if self._closed:
                return Failed(Message("the study was stopped"))
            child = self._idle.pop() if self._idle else _Child()
            self._busy.add(child)
            try:
                future = child.workers.executor.submit(evaluate, case)
            except BrokenExecutor:  # it died while it was idle, through no fault of this case
                child.workers.close()
                future = child.workers.executor.submit(evaluate, case)
        child.cases += 1
        spent = True
        try:
            answer = future.result(case.time_limit)
            spent = child.cases >= CASES_PER_PROCESS
            return answer
        except TimeoutError:
            return Failed(
                Message("the case took longer than the study's time_limit of {seconds:g} s", seconds=case.time_limit)
            )
        except BrokenExecutor:
            return Failed(Message("the OpenSees process ended unexpectedly"))
        finally:
            with self._lock:
                self._busy.discard(child)
                if spent:
                    child.workers.close()
                else:
                    self._idle.append(child)

    def rest(self) -> None:
        """End the processes that have nothing to do."""
        with self._lock:
            while self._idle:
                self._idle.pop().workers.close()

    def close(self) -> None:
        """End all the processes, busy or not."""
        with self._lock:
            self._closed = True
            for child in self._busy:
                child.workers.close()
        self.rest()


_on_this_machine = Children()


def run_on_cluster(case: StudyCase) -> list[Row] | Failed:
    """The task that a Dask worker runs."""
    # A nanny's worker is a daemon, which Python allows no children. Ours end with their parent in any case.
    multiprocessing.current_process().daemon = False
    return _on_this_machine.run(case)


def rest_on_cluster() -> None:
    """End the idle child processes of the Dask worker that runs this."""
    _on_this_machine.rest()
