import json
import shutil
from pathlib import Path

import pytest

from assessment import compare, run_study

RELEASED = Path(__file__).with_name("released")


@pytest.fixture(scope="session")
def released():
    """The folder of what version 0.1.0 wrote. No test may write in it."""
    return RELEASED


@pytest.fixture(scope="session")
def interface():
    return json.loads((RELEASED / "interface.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def users_folder(tmp_path_factory):
    """A copy of the released files, in which a user goes on working."""
    return shutil.copytree(RELEASED, tmp_path_factory.mktemp("promises") / "work")


@pytest.fixture(scope="session")
def resumed_study(users_folder):
    """The stored study, run again in its own folder, and the stages that it has announced."""
    stages = []
    result = run_study(
        users_folder / "study.yaml",
        users_folder / "study",
        limit=1,
        jobs=1,
        scheduler=None,
        progress=lambda stage, done, total: stages.append(stage),
    )
    return result, stages


@pytest.fixture(scope="session")
def comparison(workers):
    return compare(RELEASED / "retrofit.yaml", code="dbybhy2007", method="equivalent-load", jobs=workers)
