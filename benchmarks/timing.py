"""Timing whole processes."""

import compileall
import functools
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import Executor, Future
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

MEVCUT = str(Path(sys.executable).with_name("mevcut"))


@dataclass(frozen=True)
class Timed:
    seconds: float
    megabytes: float  # the peak of its largest process
    output: str


class InThisProcess(Executor):
    """Runs a task at once, so that its time is this process's."""

    def submit(self, function, *arguments):
        future = Future()
        future.set_result(function(*arguments))
        return future


@functools.cache
def _compile_as_installed():
    """An installed package has its bytecode. A checkout may not, and would then be compiled at every start."""
    for package in ("assessment", "model_builders", "regulation"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)


def timed(*command, repeats=1):
    """The median wall time of a command, from its start to its exit."""
    _compile_as_installed()
    times = []
    for _ in range(repeats):
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            process = subprocess.Popen([str(part) for part in command], stdout=output, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
            times.append(time.perf_counter() - start)
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in (0, 3):
                raise subprocess.CalledProcessError(process.returncode, command)
            output.seek(0)
            text = output.read()
    return Timed(statistics.median(times), usage.ru_maxrss / 1024, text)


def hardware():
    names = [
        line.split(":")[1].strip() for line in Path("/proc/cpuinfo").read_text().splitlines() if "model name" in line
    ]
    return (
        f"{len(os.sched_getaffinity(0))} cores of {names[0]}, Linux, Python {platform.python_version()}, "
        f"OpenSeesPy {metadata.version('openseespy')}"
    )
