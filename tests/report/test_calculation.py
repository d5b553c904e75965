import math
import re

import pytest

from assessment.report.calculation import calculation
from assessment.report.damage import filled, governing_rows, member_damage
from assessment.report.language import ENGLISH
from assessment.report.page import report_html

# Where a row has these, its calculation must show how they come about.
WORKED = re.compile(
    r"V[crw]_kN|Vmax_kN|shear_utilisation|EKO|theta_(y|capacity)_._rad|rotation_(demand|limit_KH|limit_GO)_rad"
    r"|(edge|core|steel)_strain_limit_..|r"
)


def steps_of(result, row):
    return {step.column: step for steps in calculation(result.frame, row, ENGLISH).values() for step in steps}


def by_hand(numbers):
    """What a reader gets from the printed numbers."""
    for printed, python in (("·", "*"), ("−", "-"), ("²", "**2"), ("√", "sqrt")):
        numbers = numbers.replace(printed, python)
    return eval(numbers, {"sqrt": math.sqrt})


def test_a_calculation_has_every_figure_and_its_printed_numbers_give_the_value(each_method):
    result, table = each_method, each_method.members
    for row in map(filled, table.drop_duplicates(["storey", "member", "kind", "end"]).to_dict("records")):
        steps = steps_of(result, row)
        if not result.frame.is_retrofitted:
            assert "Other figures" not in calculation(result.frame, row, ENGLISH)
            unworked = [name for name in row if WORKED.fullmatch(name) and not steps[name].formula]
            assert [name for name in unworked if row[name] != 999] == [], row
        for name, step in steps.items():
            assert "_" not in step.formula  # every column in it has been given a symbol
            if step.formula and name in row:
                # Four digits are printed, and a difference of two such numbers keeps fewer.
                assert by_hand(step.numbers) == pytest.approx(row[name], rel=0.02, abs=1e-5), step


def test_the_joint_of_each_code_by_hand(spread):
    """A 400 mm column of 25 MPa, unconfined: 1.0·0.4·0.4·√25 MN by Eq. 7.13, and 0.45·0.4·0.4·25 MN by Eq. 3.13."""
    for name, value, clause in (("modal", "800 kN", "Eq. 7.13"), ("modal 2007", "1800 kN", "Eq. 3.13")):
        table = spread(name).members
        step = steps_of(spread(name), filled(table[table["kind"] == "joint"].to_dict("records")[0]))["Vr_kN"]
        assert (step.value, step.clause) == (value, clause)


def test_a_strengthened_infill_cites_its_own_limits(spread):
    result = spread("retrofitted")
    row = filled(result.members.query("kind == 'infill'").to_dict("records")[0])
    assert steps_of(result, row)["drift_limit_KH"].clause == "Table 15.2"
    assert "Other figures" not in calculation(result.frame, row, ENGLISH)


def test_a_formula_that_does_not_give_the_value_is_not_shown(spread):
    result = spread("modal")
    row = filled(result.members.to_dict("records")[0])
    assert steps_of(result, row)["Vr_kN"].formula
    steps = steps_of(result, row | {"Vr_kN": 2 * row["Vr_kN"], "novel_kN": 12.5})
    assert not steps["Vr_kN"].formula
    assert steps["novel_kN"].value == "12.5 kN"


def test_the_first_calculation_is_of_a_member_that_the_verdict_names(assessed):
    result = assessed("brittle")
    level, why = result.levels[0], result.levels[0].governing
    rows = governing_rows(result.members, level, member_damage(result.members, level.hazard))
    assert (rows[0]["storey"], rows[0]["direction"], rows[0]["zone"]) == (why.storey, why.direction, "collapse")
    assert rows[0]["member"] in why.members
    assert {row["kind"] for row in rows} == {"column", "beam", "joint"}


def test_a_page_shows_only_what_its_method_gives(each_method):
    html = report_html(each_method)
    assert ("Capacity curves" in html) == (each_method.method in ("pushover", "adaptive", "multimode"))
    assert ("Peaks along" in html) == any(case.runs for case in each_method.levels[0].cases)
    response = re.search(r'<section id="response-1">.*?</section>', html, re.S).group()
    assert ">–<" not in response
    assert not re.search(r"\bnan\b|\binf\b|\bNone\b(?! was)", html)
