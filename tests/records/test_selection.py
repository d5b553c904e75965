"""The figures are those of TBDY 2018 2.5 and DBYBHY 2007 2.9, checked afresh on the scaled motions."""

import json
from collections import Counter
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import typer
from pydantic import TypeAdapter

from assessment.cli.record import record
from assessment.cli.select import select
from assessment.findings.record_set import RecordSet
from assessment.records.artificial import artificial_records
from assessment.records.folder import read_records
from assessment.records.motion import Record
from assessment.records.reading import write_records
from assessment.records.selection import select_records
from assessment.records.spectra import response_spectrum
from assessment.report.records import selection_html
from model_builders import InputError, spectrum_of
from regulation.editions import get_edition
from regulation.messages import language_named
from tests.buildings import DATA, block, needs_data

PERIODS = [0.8, 0.6]
NEW, OLD = (get_edition(code).record_rules for code in ("tbdy2018", "dbybhy2007"))
SPECTRUM, OLD_SPECTRUM = (spectrum_of(block(), code=code) for code in ("tbdy2018", "dbybhy2007"))


@pytest.fixture(scope="module")
def made():
    return artificial_records(SPECTRUM, NEW, PERIODS, count=14)


def relabelled(records, **labels):
    return [Record(one.name, tuple(replace(m, artificial=False, **labels) for m in one.components)) for one in records]


def least_ratio(selection, spectrum, low, high, srss):
    periods = np.linspace(low, high, 150)
    spectra = np.array([[response_spectrum(m, periods) for m in one.components] for one in selection.records])
    mean = (np.sqrt((spectra**2).sum(axis=1)) if srss else spectra.mean(axis=1)).mean(axis=0)
    return min(mean / [spectrum.acceleration(period) for period in periods])


def unmet(selection):
    return [one for one in selection.conditions if not one.satisfied]


@pytest.mark.parametrize(("dimensions", "share"), [(3, 1.3), (2, 1.0)])
def test_the_mean_just_reaches_the_target_of_2018(made, dimensions, share):
    selection = select_records(made, SPECTRUM, NEW, PERIODS, dimensions=dimensions)
    assert (len(selection.records), len(selection.motions)) == (11, 11 * (dimensions - 1))
    assert 0.998 < least_ratio(selection, SPECTRUM, 0.2 * 0.6, 1.5 * 0.8, srss=True) / share < 1.01
    assert selection.meets_rules
    assert [one.clause for one in unmet(selection)] == ["2.5.1.2"]  # artificial motions


@pytest.mark.parametrize(("period", "seconds"), [(0.5, 15), (3.4, 17)])
def test_artificial_motions_meet_2007(period, seconds):
    records = artificial_records(OLD_SPECTRUM, OLD, [period], seed=3)
    selection = select_records(records, OLD_SPECTRUM, OLD, [period])
    assert (len(selection.records), unmet(selection)) == (7, [])
    assert least_ratio(selection, OLD_SPECTRUM, 0.2 * period, 2 * period, srss=False) > 0.9 * 0.998
    assert np.mean([one.pga for one in selection.motions]) >= 0.4
    assert all(seconds <= one.strong_duration < one.duration < 1.5 * seconds for one in records)


def test_artificial_motions_are_seeded_labelled_independent_and_end_at_rest(made):
    again, other = (artificial_records(SPECTRUM, NEW, PERIODS, count=1, seed=seed)[0] for seed in (0, 1))
    assert again.components[0].acceleration == pytest.approx(made[0].components[0].acceleration)
    assert not np.array_equal(other.components[0].acceleration[:500], again.components[0].acceleration[:500])
    for pair in made:
        assert pair.artificial and "artificial" in pair.name
        assert abs(np.corrcoef([one.acceleration for one in pair.components])[0, 1]) < 0.3
        velocity = np.cumsum(pair.components[0].acceleration) * pair.dt
        assert (velocity[-1], velocity.sum() * pair.dt) == pytest.approx((0, 0), abs=1e-9)


def test_the_rule_that_fails_is_named(made):
    two_archives = relabelled(made[:2], date="1999-11-12", archive="A") + relabelled(made[2:4], date="1999-11-12")
    for records, words in [
        (relabelled(made[:9]), "add 2 more"),
        (relabelled(made, earthquake="One"), "11 pairs come from one earthquake, One"),
        (relabelled(made, earthquake=""), "cannot be checked"),
        (two_archives + relabelled(made[4:11]), "4 pairs come from one earthquake"),
    ]:
        selection = select_records(records, SPECTRUM, NEW, PERIODS)
        (failed,) = unmet(selection)
        assert (selection.meets_rules, failed.clause) == (False, "2.5.1.3")
        assert words in failed.message
    assert [one.clause for one in unmet(select_records(made, OLD_SPECTRUM, OLD, PERIODS))] == ["2.9.1(a)"]
    with pytest.raises(InputError, match="needs pairs"):
        select_records([Record("one", made[0].components[:1])], SPECTRUM, NEW, PERIODS)


def test_weak_records_are_passed_over(made):
    records = [one.scaled(0.1) for one in made[:3]] + list(made[3:])
    assert [one.name for one in select_records(records, SPECTRUM, NEW, PERIODS).records] == [r.name for r in made[3:]]


def test_peaks_are_combined_by_the_count_of_records():
    peaks = np.array([1.0, -4.0, 1.0])
    assert [OLD.combine(peaks, records) for records in (3, 6, 7)] == [4, 4, 2]  # 2.9.3
    assert NEW.combine(peaks, 11) == 2  # 5.7.4


@needs_data
def test_the_far_field_set_meets_both_codes():
    records = read_records(DATA / "records" / "peer_nga_west2").records
    selection = select_records(records, SPECTRUM, NEW, PERIODS)
    assert unmet(selection) == unmet(select_records(records, OLD_SPECTRUM, OLD, PERIODS)) == []
    assert 0.998 < least_ratio(selection, SPECTRUM, 0.12, 1.2, srss=True) / 1.3 < 1.01
    assert max(Counter(one.earthquake for one in selection.records).values()) <= 3


def test_a_set_can_be_stored_and_its_names_stay_text(made):
    summary = select_records(relabelled(made[:3], earthquake="<b>x"), SPECTRUM, NEW, PERIODS).summary
    adapter = TypeAdapter(RecordSet)
    assert adapter.validate_json(adapter.dump_json(summary)) == summary
    page = selection_html("<b>", "TBDY 2018", {"DD-2": summary}, ["<b>"])
    assert "<b>" not in page and "&lt;b&gt;x" in page


def test_a_set_is_described_in_turkish_and_its_names_are_kept(made):
    summary = select_records(relabelled(made[:4], earthquake="beam"), SPECTRUM, NEW, PERIODS).summary
    turkish = language_named("tr")
    said = [turkish.of(one.message) for one in summary.conditions]
    assert "4 kayıt takımı aynı depremden (beam) seçilmiştir (sınır 3); başka depremler ekleyiniz." in said
    assert not turkish.untranslated and not set(said) & {one.message for one in summary.conditions}


def test_the_commands(made, tmp_path, capsys, workers, monkeypatch):
    monkeypatch.setattr("assessment.cli.select.early_workers", lambda jobs: nullcontext(workers))
    building = Path(__file__).parents[1] / "report" / "small.yaml"
    select(building, "artificial", out=tmp_path, save=True, as_json=True)
    (level,) = json.loads(capsys.readouterr().out)["levels"]
    assert level["meets_rules"] and "Artificial motions" in (tmp_path / "small-records.html").read_text("utf-8")
    record(next((tmp_path / "small-records-DD-2").iterdir()), "0,1", as_json=True)
    (component,) = json.loads(capsys.readouterr().out)["components"]
    assert (component["artificial"], component["dt_s"], component["psa_g"][0]) == (True, 0.01, component["pga_g"])
    write_records(made[:2], tmp_path / "few")
    with pytest.raises(typer.Exit) as ended:
        select(building, str(tmp_path / "few"), out=tmp_path)
    assert ended.value.exit_code == 2
    assert "NOT MET, 2.5.1.3" in capsys.readouterr().out
