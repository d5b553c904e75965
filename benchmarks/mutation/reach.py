"""Which tests run each line, and how long each test takes."""

import hashlib
import json
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import coverage
import pytest

from benchmarks.mutation.mutants import FOLDERS

# They test readers, pages and processes, are slow, and would seldom be the only ones to catch a fault.
_LEFT_OUT = ("cli", "compare", "description", "docs", "readers", "studies", "test_browser.py")
OPTIONS = ("-q", "-o", "addopts=", "--import-mode=importlib", "-p", "no:cacheprovider", "--tb=line")


@dataclass(frozen=True)
class Test:
    name: str
    seconds: float
    shared_seconds: float  # of the fixtures of its file
    lines: dict[str, set[int]]  # by source file

    @property
    def file(self):
        return self.name.partition("::")[0]


def measured_tests(root, folder, pool):
    """Each file is run alone, so that no cache hides a line. What `folder` holds of an unchanged file is used again."""
    files = sorted(path.relative_to(root) for path in (root / "tests").rglob("test_*.py"))
    sources = {
        path.relative_to(root).as_posix(): _digest(path) for own in FOLDERS for path in (root / own).rglob("*.py")
    }

    def measure(file):
        kept = folder / f"{file.stem}-{_digest(root / file)}.json"
        found = json.loads(kept.read_text()) if kept.exists() else None
        if found is None or any(sources.get(path) != digest for path, digest in found["sources"].items()):
            subprocess.run([sys.executable, "-m", "benchmarks.mutation.reach", file, kept], cwd=root, check=True)
            found = {"tests": (tests := json.loads(kept.read_text()))}
            found["sources"] = {path: sources[path] for test in tests for path in test["lines"]}
            kept.write_text(json.dumps(found))
        return [
            Test(**one | {"lines": {path: set(own) for path, own in one["lines"].items()}}) for one in found["tests"]
        ]

    wanted = [file for file in files if not set(file.parts) & set(_LEFT_OUT)]
    return [test for tests in pool.map(measure, wanted) for test in tests]


def _digest(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()[:12]


class _Recorder:
    """A pytest plugin. The lines that fixtures run count for every test of the file, since they may be shared."""

    def __init__(self):
        self.coverage = coverage.Coverage(data_file=None, include=[f"{Path.cwd()}/{own}/*" for own in FOLDERS])
        self.seconds, self.shared_seconds = {}, 0.0

    def pytest_collection_finish(self):
        self.coverage.start()

    def pytest_runtest_setup(self):
        self.coverage.switch_context("fixtures")

    def pytest_runtest_call(self, item):
        self.coverage.switch_context(item.nodeid)

    def pytest_runtest_logreport(self, report):
        if report.when == "setup":
            self.shared_seconds += report.duration
        elif report.when == "call" and report.passed:
            self.seconds[report.nodeid] = report.duration

    def tests(self):
        self.coverage.stop()
        data, lines = self.coverage.get_data(), defaultdict(lambda: defaultdict(list))
        for path in data.measured_files():
            for line, contexts in data.contexts_by_lineno(path).items():
                for name in self.seconds if "fixtures" in contexts else contexts:
                    lines[name][Path(path).relative_to(Path.cwd()).as_posix()].append(line)
        return [
            {"name": name, "seconds": seconds, "shared_seconds": self.shared_seconds, "lines": lines[name]}
            for name, seconds in self.seconds.items()
        ]


if __name__ == "__main__":
    recorder = _Recorder()
    if pytest.main([sys.argv[1], *OPTIONS, "--no-summary"], [recorder]):
        sys.exit(f"{sys.argv[1]} fails with no mutation.")
    Path(sys.argv[2]).write_text(json.dumps(recorder.tests()))
