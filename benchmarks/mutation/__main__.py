"""Puts a seeded sample of small faults into a copy of the source, one at a time, and runs the tests that reach each.

python -m benchmarks.mutation --count 200 --seed 0
"""

import argparse
import ast
import os
import queue
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.mutation.mutants import every_mutant, sample
from benchmarks.mutation.reach import OPTIONS, measured_tests

ROOT = Path(__file__).parents[2]
_COPIED = ("assessment", "benchmarks", "docs", "model_builders", "regulation", "tests")
_QUICK = 1.0  # s of tests, which are tried first in a process of their own


def reaching(mutant, tests):
    """The tests that run the mutant's line. For a constant: those that run a line that names it, or else any."""
    source = (ROOT / mutant.path).read_text()
    if found := [test for test in tests if test.lines.get(mutant.path, set()) & {mutant.line, mutant.statement}]:
        return found
    statement = next(
        node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.stmt) and node.lineno == mutant.statement
    )
    names = [node.id for node in ast.walk(statement) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)]
    pattern = re.compile(rf"\b({'|'.join(names)})\b")
    uses = {
        path: {number for number, line in enumerate((ROOT / path).read_text().splitlines(), 1) if pattern.search(line)}
        for path in {path for test in tests for path in test.lines}
        if path == mutant.path or not all(name.startswith("_") for name in names)
    }
    return [test for test in tests if any(test.lines.get(path, set()) & own for path, own in uses.items())] or tests


def cheapest(tests, budget):
    """Those that fit into `budget` seconds, taking from each file in turn so that they differ."""
    chosen, spent, taken = [], 0.0, Counter()
    ranked = []
    for test in sorted(tests, key=lambda one: one.seconds):
        taken[test.file] += test.seconds
        ranked.append((taken[test.file] + test.shared_seconds, test))
    files = set()
    for _, test in sorted(ranked, key=lambda pair: pair[0]):
        spent += test.seconds + (0.0 if test.file in files else test.shared_seconds)
        if spent > budget and chosen:
            break
        chosen.append(test)
        files.add(test.file)
    return chosen


def catcher(mutant, tests, copy, budget):
    """What says that the mutant was caught, or None if it survives."""
    path, tests = copy / mutant.path, reaching(mutant, tests)
    source, quick = path.read_bytes(), cheapest(tests, _QUICK)
    slow = [test for test in cheapest(tests, budget) if test not in quick]
    path.write_bytes(mutant.applied_to(source))
    try:
        return next(filter(None, (_failure(batch, copy, budget) for batch in (quick, slow) if batch)), None)
    finally:
        path.write_bytes(source)


def _failure(tests, copy, budget):
    """The first test that fails, if any does."""
    files = list(dict.fromkeys(test.file for test in tests))
    names = [test.name for test in sorted(tests, key=lambda one: files.index(one.file))]
    settings = {"PYTHONPATH": str(copy), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONDONTWRITEBYTECODE": "1"}
    piped = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "start_new_session": True}
    command = [sys.executable, "-m", "pytest", "-x", *OPTIONS, *names]
    with subprocess.Popen(command, cwd=copy, env=os.environ | settings, **piped) as process:
        try:
            output, _ = process.communicate(timeout=60 + 10 * budget)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return "The tests hang."
    if process.returncode == 0:
        return None
    return next(iter(re.findall(r"^(?:FAILED|ERROR|E ).*", output, re.MULTILINE)[-1:]), output[-200:])


def _copy(folder):
    for name in _COPIED:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", folder)
    # Checked by hash, as a mutant can have the size and the time of the file that it replaces.
    compiling = [sys.executable, "-m", "compileall", "-q", "--invalidation-mode", "checked-hash", folder]
    subprocess.run(compiling, check=True)
    return folder


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", nargs="+", help="the names of mutants, in place of a sample")
    parser.add_argument("--budget", type=float, default=30.0, help="the seconds of tests that a mutant gets")
    parser.add_argument("--keep", type=Path, help="a folder that keeps which tests reach each line, for another run")
    parser.add_argument("--jobs", type=int, default=2)
    options, every = parser.parse_args(), every_mutant(ROOT)
    mutants = (
        [one for one in every if one.name in options.only]
        if options.only
        else sample(every, options.count, options.seed)
    )
    harmless = tomllib.loads(Path(__file__).with_name("harmless.toml").read_text())
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        kept, copies = (options.keep or Path(scratch)).resolve(), queue.Queue()
        kept.mkdir(exist_ok=True)
        tests = measured_tests(ROOT, kept, pool)
        for number in range(options.jobs):
            copies.put(_copy(Path(scratch) / str(number) / "project"))
            if (ROOT.parent / "shared").is_dir():
                (Path(scratch) / str(number) / "shared").symlink_to(ROOT.parent / "shared")

        if failure := _failure(cheapest(tests, options.budget), Path(scratch) / "0" / "project", options.budget):
            sys.exit(f"The copy fails with no mutation: {failure}")

        def tried(mutant):
            copy = copies.get()
            found = catcher(mutant, tests, copy, options.budget)
            copies.put(copy)
            why = found or harmless.get(mutant.name, "It needs a test.")
            print(f"{'Caught' if found else 'Survives'}: {mutant}\n  {why}", flush=True)
            return found is not None

        caught = sum(pool.map(tried, mutants))
    print(f"\n{caught} of {len(mutants)} mutants were caught ({caught / len(mutants):.1%}), from {len(every)} in all.")


if __name__ == "__main__":
    main()
