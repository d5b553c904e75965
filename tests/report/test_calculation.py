"""The codes' working restates the checks, so it is held against every row of a spread of results."""

import math
import re
from dataclasses import replace

import pytest

from assessment import assess
from assessment.report.calculation import calculation, worked_lines
from assessment.report.damage import filled, governing_rows, member_damage
from assessment.report.page import report_html
from regulation import get_edition
from regulation.dbybhy2007.linear_confinement import TieFault
from regulation.messages import ENGLISH, Language
from regulation.steps import NO_CAPACITY, work_out
from tests.report.conftest import SPREAD
from tests.report.unusual import OF_STEEL, UNDER_BOTH_CODES

BUILDINGS = {"tbdy2018": UNDER_BOTH_CODES | OF_STEEL, "dbybhy2007": UNDER_BOTH_CODES}
# Where a concrete member's row has these, its calculation must show how they come about.
WORKED = re.compile(
    r"V[crw]_kN|Vmax_kN|shear_utilisation|EKO|theta_(y|capacity)_._rad|rotation_(demand|limit_KH|limit_GO)_rad"
    r"|(edge|core|steel)_strain_limit_..|r"
)
# The formulas that no row here reaches, by their column and how their text begins, with the reason.
NO_STRENGTH = {("shear_utilisation", ""): "a wall must be pulled by 3.3 MPa to lose all its strength across its plane"}
NEARLY_CRUSHED = "φu falls under φy only in a column that is all but crushed; see the test of such a column below"
NOT_REACHED = {
    "tbdy2018": {
        **NO_STRENGTH,
        ("theta_capacity_x_rad", "max(2 / 3 * (($phi_u"): NEARLY_CRUSHED,
        ("theta_capacity_y_rad", "max(2 / 3 * (($phi_u"): NEARLY_CRUSHED,
        ("rotation_limit_GO_rad", "0"): NEARLY_CRUSHED,
    },
    "dbybhy2007": NO_STRENGTH,
}


@pytest.fixture(scope="module", params=BUILDINGS)
def code(request):
    return request.param


@pytest.fixture(scope="module")
def worked(code, spread, workers):
    """The name of each result under a code, with its structure, a row, and the lines of that row; for every row."""
    results = {name: spread(name) for name, (_, options) in SPREAD.items() if options.get("code", "tbdy2018") == code}
    for name, (make, options) in BUILDINGS[code].items():
        results[name] = assess(make(code), code=code, margin=False, jobs=workers, **options)
    assert all(len(result.members) for result in results.values())
    return [
        (name, result.structure, row, worked_lines(result.structure, row))
        for name, result in results.items()
        for row in map(filled, result.members.to_dict("records"))
    ]


def steps_of(result, row):
    return {step.column: step for steps in calculation(result.frame, row, ENGLISH).values() for step in steps}


def by_hand(numbers):
    """What a reader gets from the printed numbers."""
    for printed, python in (("·", "*"), ("−", "-"), ("²", "**2"), ("^", "**"), ("√", "sqrt"), ("π", "pi")):
        numbers = numbers.replace(printed, python)
    return eval(numbers, {"sqrt": math.sqrt, "pi": math.pi})


def one_of_each_kind(worked):
    """A row for each set of formulas that comes up."""
    return {tuple((line.step.column, line.text) for line in one[-1]): one for one in worked}.values()


def formulas_of(edition):
    rule_sets = (edition, edition.masonry_rules, edition.precast_rules, edition.steel_rules, edition.retrofit_rules)
    steps = (step for rules in rule_sets if rules for group in rules.working for step in group.steps)
    return {(step.column, formula) for step in steps for formula in step.formulas}


def test_every_formula_gives_the_figure_that_the_checks_found(worked):
    wrong = [
        (name, row["member"], line.step.column, line.lacking or (line.text, line.result, line.value))
        for name, _, row, lines in worked
        for line in lines
        if line.lacking or not line.agrees
    ]
    assert wrong == []


def test_every_formula_of_a_code_is_held_against_a_row(code, worked):
    reached = {(line.step.column, line.formula) for *_, lines in worked for line in lines}
    left = {(column, formula.text[:20]) for column, formula in formulas_of(get_edition(code)) - reached}
    assert left == set(NOT_REACHED[code])


def test_a_rule_that_has_no_formula_takes_the_place_of_one_only_where_it_should(worked):
    """Such a rule cannot be checked by its numbers, so it must not spread unnoticed."""
    excused = {
        (name, line.step.column[:10]) for name, *_, lines in worked for line in lines if line.formula and not line.text
    }
    assert excused == {("overloaded", "V_capacity")}


def test_a_formula_that_is_wrong_by_a_hundredth_is_noticed(worked):
    telling = {
        (line.step.column, line.formula): line
        for *_, lines in worked
        for line in lines
        if line.text and 1e-4 < abs(line.value) < NO_CAPACITY
        if abs(line.value) > 0.01 * max(map(abs, line.operands.values()), default=0) or " - " not in line.text
    }
    assert len(telling) > 40
    assert [key for key, line in telling.items() if replace(line, text=f"1.01 * ({line.text})").agrees] == []


def test_a_hinge_that_fails_before_it_yields_is_allowed_no_rotation(spread):
    """By Eq. 5.6, (0.001 − 0.01)·0.2·(1 − 0.5·0.2/1.25) + 4.5·0.001·0.02 is below zero."""
    result = spread("modal")
    row = filled(result.members.query("kind == 'column'").to_dict("records")[0])
    row |= {"theta_p_x_rad": 0.001, "theta_p_y_rad": 0.001, "rotation_limit_GO_rad": 0.0}
    for axis in "xy":
        row |= {f"phi_u_{axis}_1/m": 0.001, f"phi_y_{axis}_1/m": 0.01, f"theta_capacity_{axis}_rad": 0.0}
    results = {line.step.column: line.result for line in worked_lines(result.frame, row) if line.text}
    assert [results[name] for name in ("theta_capacity_x_rad", "theta_capacity_y_rad", "rotation_limit_GO_rad")] == [
        0
    ] * 3


def test_the_rule_of_another_code_is_noticed(spread):
    row = filled(spread("modal").members.query("kind == 'joint'").to_dict("records")[0])
    lines = work_out(get_edition("dbybhy2007").working, row)
    assert [line.step.column for line in lines if not line.agrees] == ["Vr_kN"]


def test_a_calculation_has_every_figure_and_its_printed_numbers_give_the_value(worked):
    for name, structure, row, _ in one_of_each_kind(worked):
        groups = calculation(structure, row, ENGLISH)
        assert "Other figures" not in groups
        steps = {step.column: step for steps in groups.values() for step in steps}
        if name in SPREAD:
            unworked = [column for column in row if WORKED.fullmatch(column) and not steps[column].formula]
            assert [column for column in unworked if row[column] != NO_CAPACITY] == [], row
        for column, step in steps.items():
            assert not re.search(r"[_$|\[]", step.formula)  # every column in it has been given a symbol
            if step.formula and column in row and row[column] != NO_CAPACITY:
                # Four digits are printed, and a difference of two such numbers keeps fewer.
                assert by_hand(step.numbers) == pytest.approx(row[column], rel=0.02, abs=1e-5), step


def test_a_calculation_is_all_in_turkish(worked):
    turkish = Language("tr")
    for _, structure, row, _ in one_of_each_kind(worked):
        calculation(structure, row, turkish)
    for fault in TieFault:
        turkish.term(fault.value)
    assert not turkish.untranslated


def test_a_copy_of_a_code_has_the_same_working(code, worked):
    copy = replace(get_edition(code), name="copy")
    for _, structure, row, lines in {(one[0], one[2]["kind"]): one for one in worked}.values():
        assert worked_lines(replace(structure, edition=copy), row) == lines


def test_a_row_that_lacks_a_column_still_has_a_calculation(spread):
    """As one from an earlier version may."""
    result = spread("equivalent load")
    row = filled(result.members.query("kind == 'wall'").to_dict("records")[0])
    for column in row.keys() - {"storey", "member", "kind", "end"}:
        steps = steps_of(result, {name: value for name, value in row.items() if name != column})
        assert steps["Vr_kN" if column != "Vr_kN" else "Ve_kN"].value
    assert steps_of(result, row | {"member": "since renamed"})["Vc_kN"].formula == ""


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


def test_a_stored_figure_that_the_formula_does_not_give_is_shown_as_such(spread):
    """The joint has 800 kN, as above."""
    result = spread("modal")
    row = filled(result.members.query("kind == 'joint'").to_dict("records")[0])
    assert steps_of(result, row)["Vr_kN"].numbers == "1·1.0·0.4·0.4·√(25)·1000"
    steps = steps_of(result, row | {"Vr_kN": 1600.0, "novel_kN": 12.5})
    assert steps["Vr_kN"].numbers == "1·1.0·0.4·0.4·√(25)·1000 = 800, which is not the stored value"
    assert (steps["Vr_kN"].value, steps["novel_kN"].value) == ("1600 kN", "12.5 kN")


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
