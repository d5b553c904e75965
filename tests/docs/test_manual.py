"""The commands and code in the manual run, its links lead somewhere, and docs/api.md lists the public names."""

import re
import shlex
import sys
import types
from contextlib import nullcontext
from pathlib import Path

import matplotlib
import pytest

import mevcut
from assessment.cli import COMMANDS, main
from tests.buildings import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
# Stand-ins for the example files, of one storey: the real search and study take minutes.
RETROFIT = """
format: 1
building: small.yaml
options: [{name: Four walls, measures: [{measure: wall, along: ["A1:B1"], thickness: 250}]}]
search: {measures: [{measure: enlargement}]}
"""
STUDY = """
format: 1
codes: [dbybhy2007]
archetype: {storeys: 1, bays_x: [4], bays_y: [4], year: 1985, site: {dbybhy2007: {zone: 1, soil: Z3}}}
grid: {fc: [14]}
"""


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.name)


@pages_with("sh")
def test_commands_run(page, tmp_path, monkeypatch, workers):
    """Installing and testing are left to .ci/run, which does both."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("model_builders.opensees.workers.workers_for", lambda jobs: nullcontext(workers))
    lines = [part for block in blocks(page, "sh") for line in block.splitlines() for part in line.split(" && ")]
    commands = [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("mevcut ")]
    assert commands
    for arguments in commands:
        with pytest.raises(SystemExit) as ended:
            main(arguments)
        assert ended.value.code == 0, arguments


class Cluster(nullcontext):
    """Stands in for dask-jobqueue. With no address, the study runs on local workers."""

    scheduler_address = None

    def __init__(self, **options):
        super().__init__(self)

    def scale(self, jobs):
        pass


@pages_with("python")
def test_code_runs(page, tmp_path, monkeypatch):
    matplotlib.use("Agg")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "dask_jobqueue", types.SimpleNamespace(SLURMCluster=Cluster))
    apartment = mevcut.load_building(EXAMPLES / "apartment.yaml")
    apartment.model_copy(update={"storeys": apartment.storeys[:1]}).save("apartment.yaml")
    mevcut.load_building("apartment.yaml").with_changes({"grid": {"x": {"A": 0, "B": 4}, "y": {"1": 0, "2": 4}}}).save(
        "small.yaml"
    )
    Path("retrofit.yaml").write_text(RETROFIT)
    Path("study.yaml").write_text(STUDY)
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), {})


def test_whole_building_files_load(tmp_path):
    whole = [
        block for page in PAGES for block in blocks(page, "yaml") if "format: 1" in block and "knowledge:" in block
    ]
    assert whole
    for block in whole:
        (tmp_path / "shown.yaml").write_text(block, encoding="utf-8")
        mevcut.load_building(tmp_path / "shown.yaml")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_api_page_lists_exactly_what_mevcut_offers():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    rows = "".join(re.findall(r"^\| Name \|.*\n((?:\|.*\n)+)", manual, re.M))
    listed = {name for cell in re.findall(r"^\|(.*?)\|", rows, re.M) for name in re.findall(r"`(\w+)[`(]", cell)}
    offered = {name for name in dir(mevcut) if not name.startswith("_")}
    assert offered == set(mevcut.__all__)
    assert listed == offered | {"__version__"}
    assert re.fullmatch(r"\d+\.\d+\.\d+", mevcut.__version__)


def test_every_command_is_listed():
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert [command.__name__ for command in COMMANDS if f"`{command.__name__.replace('_', '-')}" not in manual] == []
