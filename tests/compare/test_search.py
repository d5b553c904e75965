from dataclasses import replace

import pytest

from assessment import compare, search
from assessment.studies import search as searching
from assessment.studies.schemes import Repertoire, Scheme
from model_builders import InputError
from model_builders.readers.options_file import load_retrofit
from tests.buildings import block, portal

WRAPS = "search: {measures: [{measure: frp-wrap, layers: 3}]}"


def test_it_treats_the_one_brittle_column_and_nothing_else(retrofit_file, workers, tmp_path):
    allowed = "[{measure: wall}, {measure: enlargement}, {measure: frp-wrap, layers: 3}]"
    prices = "prices: {concrete_m3: 1000, steel_kg: 2, frp_m2: 5}\n"
    found = search(retrofit_file(f"search: {{measures: {allowed}, bays: [A1:B1]}}", prices=prices), jobs=workers)
    assert found.search.found
    assert "cheaper one may exist" in found.search.message
    assert found.options[1].measures == ("frp-wrap: 1 column (Only: B1)",)
    assert all(row.meets_target and row.margin >= 1 for row in found.options[1:])
    found.write(tmp_path)
    again = compare(tmp_path / "schemes.yaml", jobs=workers)
    assert [(row.margin, row.cost) for row in again.options] == [(row.margin, row.cost) for row in found.options]


def test_what_is_not_needed_is_removed(retrofit_file, workers, monkeypatch):
    def everything(self, scheme, result):
        return {member: ladder[0] for member, ladder in self.repertoire.ladders.items()}

    monkeypatch.setattr(searching._Search, "_treatments", everything)
    found = search(retrofit_file(WRAPS, prices=""), jobs=workers)
    assert found.options[1].measures == ("frp-wrap: 1 column (Only: B1)",)
    assert (found.search.ranked_by, found.options[1].cost) == ("members touched", None)


def test_it_says_so_when_it_finds_nothing(retrofit_file, workers, tmp_path):
    found = search(retrofit_file("search: {measures: [{measure: frp-wrap, members: {at: [A1, C1]}}]}"), jobs=workers)
    assert (found.search.found, len(found.options)) == (False, 1)
    assert "No scheme was found" in str(found)
    tables = {"search.csv", "search-en.csv", "search-tr.csv"}
    assert {path.name for path in found.write(tmp_path)} == {*tables, "search.html", "search.json"}


def test_a_scheme_that_fails_its_verification_is_not_offered(retrofit_file, workers, monkeypatch):
    run = searching._Search._run

    def losing(self, schemes, stage, margin):
        return [
            replace(one, result=None, failure="died") if margin else one for one in run(self, schemes, stage, margin)
        ]

    monkeypatch.setattr(searching._Search, "_run", losing)
    found = search(retrofit_file(WRAPS), jobs=workers)
    assert (found.search.found, len(found.options)) == (False, 1)


def test_a_sound_building_needs_no_scheme(retrofit_file, workers):
    found = search(retrofit_file(WRAPS, portal()), jobs=workers)
    assert (found.search.schemes_tried, [row.meets_target for row in found.options]) == (0, [True])


def repertoire(path):
    retrofit = load_retrofit(path)
    return Repertoire(retrofit, retrofit.file.search)


def test_a_measure_that_the_code_allows_nowhere_is_refused(retrofit_file):
    with pytest.raises(InputError, match=r":4: search.measures\[0\].*15\.10\.1"):
        repertoire(retrofit_file("search: {measures: [{measure: concrete-jacket, thickness: 60}]}"))


def test_walls_come_in_balance_and_enlargements_reach_the_foundation(retrofit_file):
    text = "search: {measures: [{measure: wall}, {measure: enlargement}], bays: [A1:B1, A1:A2, A2:B2]}"
    allowed = repertoire(retrofit_file(text, block()))
    (along_x,) = allowed.widened(Scheme(), [0])
    assert {one.step.along for one in along_x.additions} == {("A1:B1",), ("A2:B2",)}
    upper, lower = allowed.members["First", "A1"], allowed.members["Ground", "A1"]
    scheme = allowed.treating(Scheme(), {upper: 1})
    assert scheme.treated == {(upper, 1), (lower, 1)}
    assert allowed.treating(scheme, {lower: None}) == scheme
