import re
from html.parser import HTMLParser

import pytest

from assessment.findings.cases import Case
from assessment.report import charts
from assessment.report.axes import Axis
from assessment.report.damage import ZONES, member_damage
from assessment.report.elevations import elevations
from assessment.report.page import plans_html, report_html
from assessment.report.plans import storey_plans


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def having(self, name):
        return [attrs for _, attrs in self.tags if name in attrs.get("class", "").split()]


def drawn(result, kind):
    """The drawings of one kind in the section on damage."""
    return re.findall(rf'<svg class="{kind}".*?</svg>', report_html(result).partition('id="damage-1"')[2], re.S)


def test_every_kind_of_result_gives_an_offline_page_with_the_verdict_first(any_result):
    html = report_html(any_result)
    page = Page(html)
    ids = [attrs["id"] for _, attrs in page.tags if "id" in attrs]
    assert ids[0] == "verdict"
    assert any_result.levels[0].governing.why in page.text
    assert {attrs["href"] for _, attrs in page.tags if "href" in attrs} <= {f"#{name}" for name in ids}
    assert not re.search(r"https?:|src=|url\(|\bnan\b|\binf\b|>None<", html)


@pytest.mark.parametrize("render", [report_html, lambda result: plans_html(result.frame)])
def test_names_stay_text(assessed, render):
    result = assessed("brittle")
    page = Page(render(result))
    assert not {tag for tag, _ in page.tags} & {"i", "u"}
    assert "<script>alert" not in render(result)
    for name in (result.name, '=<i>"Ğ&', "<u>K"):
        assert name in page.text
    assert page.having("plan")[0]["aria-label"] == 'Plan of =<i>"Ğ&'


def test_plans_show_the_worst_zone_of_each_member_and_mark_what_is_brittle(assessed):
    result = assessed("brittle")
    table, page = result.members, Page(drawn(result, "plan")[0])
    is_joint = table["kind"] == "joint"
    worst = table[~is_joint].groupby("member")["zone"].agg(lambda zones: max(zones, key=ZONES.index))
    assert sorted(attrs["class"].split()[1] for attrs in page.having("member")) == sorted(worst)
    assert len(page.having("disc")) == table[table["brittle"] & ~is_joint]["member"].nunique() > 0
    assert len(page.having("joint")) == table[table["brittle"] & is_joint]["member"].nunique() > 0


def test_an_elevation_has_the_zone_of_each_end_in_its_place(assessed):
    result = assessed("sound")
    table = result.members.copy()
    table["zone"] = "limited"
    table.loc[(table["member"] == "B1") & (table["end"] == "bottom"), "zone"] = "advanced"
    (along_x, along_y), left_out = elevations(result.frame, member_damage(table, "DD-2"))
    damaged = [one.name for side in (along_x, along_y) for one in side.elevations if "advanced" in one.parts]
    assert (damaged, left_out) == (["1", "B"], 0)
    left, top, width, height = map(float, re.findall(r"[\d.]+", along_x.elevations[0].parts["advanced"])[:4])
    assert left + width / 2 == pytest.approx(along_x.grid["B"], abs=0.2)
    assert top + height == pytest.approx(along_x.y(0), abs=0.2)


def test_a_plan_has_x_to_the_right_and_y_up(assessed):
    (plan,) = storey_plans(assessed("sound").frame).storeys
    at = {shape.member.name: shape.centre for shape in plan.shapes}
    assert at["B1"][0] - at["A1"][0] == pytest.approx(at["A1"][1] - at["A2"][1], abs=0.2)
    assert at["B1"][0] > at["A1"][0]


def test_the_worst_member_comes_first(assessed):
    ranks = [ZONES.index(one.row["zone"]) for one in member_damage(assessed("brittle").members, "DD-2").values()]
    assert ranks == sorted(ranks, reverse=True)


def test_the_capacity_diagram_is_the_curve_in_modal_terms(assessed):
    result = assessed("sound")
    level, frame = result.levels[0], result.frame
    case, line = (
        level.cases[0],
        charts.capacity_diagrams(level, frame.edition.spectra.spectrum(frame.site, "DD-2")).lines[0],
    )
    assert line.at_demand[0] == pytest.approx(1e3 * case.CR * case.sde_m)
    assert line.points[-1][1] == pytest.approx(case.base_shear_kN[-1] / case.effective_mass_t / 9.81, rel=1e-3)


def test_a_demand_that_was_not_reached_is_not_put_on_the_curve():
    assert charts.Line(0, [(0, 0), (10, 5)], demand=4).at_demand == (4, 2)
    assert charts.Line(0, [(0, 0), (10, 5)], demand=11).at_demand is None


def test_a_method_with_no_curves_and_fewer_columns_still_renders(assessed):
    result = assessed("sound")
    bare = Case(direction="+X", performance="KH", reached=True, drift_ratios=(0.01,))
    other = result.model_copy(update={"levels": (result.levels[0].model_copy(update={"cases": (bare,)}),)})
    other.__dict__["members"] = result.members.iloc[:, :8]
    page = Page(report_html(other))
    assert [chart["aria-label"] for chart in page.having("chart")] == [
        "Elastic spectrum and the periods",
        "Storey drifts",
    ]


@pytest.mark.parametrize("largest", [0, 1e-4, 0.97, 1, 6, 1265, 3e7])
def test_an_axis_covers_its_values_with_a_few_ticks(largest):
    axis = Axis.covering([largest])
    assert axis.top > largest
    assert 3 <= len(axis.ticks) <= 8
