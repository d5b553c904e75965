"""The page in headless Chromium. A probe is added to a copy of it, works the controls, and leaves what it saw."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from assessment.report.files import report_files
from assessment.report.page import report_html

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is absent")

# The policy refuses every request and reports it, so that none leaves the machine.
WATCH = """
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline';
    script-src 'unsafe-inline' 'unsafe-eval'; img-src data: blob:">
<script>
const seen = {errors: [], requests: [], alerts: []};
addEventListener("error", (event) => seen.errors.push(event.message));
addEventListener("unhandledrejection", (event) => seen.errors.push(String(event.reason)));
addEventListener("securitypolicyviolation", (event) => seen.requests.push(event.blockedURI));
alert = (text) => seen.alerts.push(text);
</script>
"""
PROBE = """
<script>
addEventListener("load", async () => {
  const section = document.querySelector(".members"), find = (selector) => section.querySelector(selector);
  const rows = () => [...section.querySelectorAll("tbody tr")].map((row) => [...row.cells].map((c) => c.textContent));
  const set = (input, key, value) => { input[key] = value; input.dispatchEvent(new Event("input", {bubbles: true})); };
  const sort = (column) => { section.querySelectorAll("th button")[column].click(); return rows(); };
  seen.first = rows();
  set(find("[name=all]"), "checked", true);
  [seen.all, seen.rising, seen.falling] = [rows(), sort(10), sort(10)];
  set(find("[data-column='2']"), "value", "kolon"); seen.columns = rows();
  set(find("[type=search]"), "value", "b2"); seen.searched = rows();
  set(find("[type=search]"), "value", ""); set(find("[data-column='2']"), "value", "");
  set(find("[name=brittle]"), "checked", true); seen.brittle = rows();
  seen.markup = document.querySelectorAll("i, u").length;
  seen.title = document.querySelector("h1").textContent;
  const view = document.getElementById("hinges-3d");
  if (view) {
    const marks = () => view.data.slice(2).flatMap((trace) => trace.text);
    await new Promise((done) => setTimeout(done, 1000));
    seen.lastMarks = marks();
    Plotly.animate(view, ...view.layout.sliders[0].steps[0].args);
    await new Promise((done) => setTimeout(done, 1000));
    seen.firstMarks = marks();
  }
  const answer = Object.assign(document.createElement("pre"), {id: "seen", textContent: JSON.stringify(seen)});
  document.body.replaceChildren(answer);
});
</script>
"""


def chromium(folder, page, *options):
    (folder / "page.html").write_text(page, encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    quiet = ["--headless", "--disable-gpu", "--disable-background-networking", f"--user-data-dir={folder / 'profile'}"]
    command = [CHROMIUM, *quiet, *as_root, *options, (folder / "page.html").as_uri()]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout


def probed(folder, page):
    page = page.replace("<head>", "<head>" + WATCH, 1).removesuffix("</html>") + PROBE
    dom = chromium(folder, page, "--virtual-time-budget=5000", "--dump-dom")
    return json.loads(html.unescape(re.search(r'<pre id="seen">(.*?)</pre>', dom, re.S)[1]))


@pytest.fixture(scope="module")
def seen(assessed, tmp_path_factory):
    return probed(tmp_path_factory.mktemp("browser"), report_html(assessed("brittle"), "tr"))


def test_the_page_asks_for_nothing_and_has_no_script_error(seen):
    assert (seen["errors"], seen["requests"]) == ([], [])


def test_hostile_names_are_inert(seen, assessed):
    assert (seen["alerts"], seen["markup"], seen["title"]) == ([], 0, assessed("brittle").name)
    assert {row[0] for row in seen["all"]} == {'=<i>"Ğ&'}
    assert "<u>K" in {row[3] for row in seen["all"]}


def test_a_column_sorts_by_number_both_ways(seen):
    shears = sorted(float(row[10]) for row in seen["all"])
    assert seen["all"] == seen["first"]
    assert len(shears) == 12  # four columns, four beams and four joints
    assert [float(row[10]) for row in seen["rising"]] == shears
    assert [float(row[10]) for row in seen["falling"]] == shears[::-1]


def test_filters_narrow_the_rows_together(seen, assessed):
    assert sorted(row[1] for row in seen["columns"]) == ["A1", "A2", "B1", "B2"]
    assert [row[1:3] for row in seen["searched"]] == [["B2", "kolon"]]
    assert len(seen["brittle"]) == len(assessed("brittle").levels[0].brittle_members)


def test_the_slider_of_the_3d_view_takes_the_hinges_away(assessed, workers, tmp_path):
    pytest.importorskip("plotly")
    seen = probed(tmp_path, report_files(assessed("brittle"), "tr", view_3d=True, jobs=workers)["report.html"])
    assert (seen["errors"], seen["requests"], seen["alerts"]) == ([], [], [])
    assert len(seen["firstMarks"]) < len(seen["lastMarks"])
    assert '=&lt;i&gt;"Ğ&amp;: B1' in seen["lastMarks"]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is absent")
def test_it_prints_on_a4_with_the_verdict_on_the_first_page_and_nothing_folded_away(assessed, tmp_path):
    result, pdf = assessed("brittle"), tmp_path / "report.pdf"
    chromium(tmp_path, report_html(result), "--no-pdf-header-footer", f"--print-to-pdf={pdf}")
    size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf.read_bytes()).groups()
    assert [float(side) * 25.4 / 72 for side in size] == pytest.approx([210, 297], abs=0.5)
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, encoding="utf-8", check=True).stdout
    first, second, *rest = (" ".join(page.split()) for page in text.split("\f"))
    assert all(part in first for part in ("The target is NOT met", result.levels[0].governing.clause, "most damaged"))
    assert second.startswith("Inputs")
    assert "Shear in the joint" in " ".join(rest)
