import csv
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.tbdy2018.spectrum import DesignSpectrum, one_second_factor, short_period_factor, spectrum
from regulation.terms import MappedSite, RegulationError, Site

REPORTS = Path(__file__).resolve().parents[4] / "shared/data/hazard/tdth_reports.csv"
ORDINATES = {"DD-2": (1.0, 0.3)}


@pytest.mark.parametrize(
    ("soil", "fs", "f1"),
    [
        ("ZA", [0.8] * 6, [0.8] * 6),
        ("ZB", [0.9] * 6, [0.8] * 6),
        ("ZC", [1.3, 1.3, 1.2, 1.2, 1.2, 1.2], [1.5, 1.5, 1.5, 1.5, 1.5, 1.4]),
        ("ZD", [1.6, 1.4, 1.2, 1.1, 1.0, 1.0], [2.4, 2.2, 2.0, 1.9, 1.8, 1.7]),
        ("ZE", [2.4, 1.7, 1.3, 1.1, 0.9, 0.8], [4.2, 3.3, 2.8, 2.4, 2.2, 2.0]),
    ],
)
def test_tables_2_1_and_2_2_hold_their_end_values(soil: str, fs: list[float], f1: list[float]) -> None:
    assert [short_period_factor(soil, 0.25 * i) for i in range(8)] == pytest.approx([fs[0], *fs, fs[-1]])
    assert [one_second_factor(soil, 0.1 * i) for i in range(8)] == pytest.approx([f1[0], *f1, f1[-1]])


def test_site_factors_are_interpolated() -> None:
    assert short_period_factor("ZE", 0.3) == pytest.approx(2.26)  # 2.4 − 0.7/5
    assert one_second_factor("ZE", 0.25) == pytest.approx(3.05)
    assert one_second_factor("ZE", 0.15) == pytest.approx(3.75)


@pytest.mark.skipif(not REPORTS.exists(), reason="AFAD's hazard reports are not beside the repository")
@pytest.mark.parametrize("level", ["DD-1", "DD-2", "DD-3", "DD-4"])
def test_official_hazard_report(level: str) -> None:
    row = next(row for row in csv.DictReader(REPORTS.read_text("utf-8").splitlines()) if row["level"] == level)
    site = Site(MappedSite(row["soil"], {level: (float(row["Ss"]), float(row["S1"]))}))
    printed = {name: float(row[name]) for name in ("Ss", "S1", "Fs", "F1", "SDS", "SD1")}
    printed |= {name: float(row[f"{name}_s"]) for name in ("TA", "TB", "TL")}
    assert spectrum(site, level).parameters == pytest.approx(printed, abs=5.1e-4)  # printed to three decimals


@pytest.mark.parametrize(
    ("period", "expected"),
    # SDS = 1.2, SD1 = 0.45, TA = 0.075, TB = 0.375.
    [(0, 0.48), (0.0375, 0.84), (0.075, 1.2), (0.375, 1.2), (0.4, 1.125), (0.9, 0.5), (6, 0.075), (9, 2.7 / 81)],
)
def test_acceleration_of_eq_2_2(period: float, expected: float) -> None:
    assert DesignSpectrum("ZC", 1.0, 0.3).acceleration(period) == pytest.approx(expected)


@pytest.mark.parametrize(("period", "expected"), [(1, 0.111821), (6, 0.670924), (9, 0.670924)])  # 9.81·0.45·T/39.4784
def test_displacement_of_eq_2_4(period: float, expected: float) -> None:
    assert DesignSpectrum("ZC", 1.0, 0.3).displacement(period) == pytest.approx(expected, rel=1e-5)


@settings(derandomize=True, deadline=None, database=None)
@given(st.sampled_from(["ZA", "ZB", "ZC", "ZD", "ZE"]), st.floats(0.1, 3), st.floats(0.15, 0.6), st.floats(0, 8))
def test_displacement_never_falls_with_the_period(soil: str, ss: float, share: float, period: float) -> None:
    found = DesignSpectrum(soil, ss, share * ss)
    assert found.displacement(period + 0.1) >= found.displacement(period) - 1e-12
    assert 0 < found.acceleration(period) <= found.plateau


@pytest.mark.parametrize(
    ("site", "hazard", "key"),
    [
        (Site(), "DD-2", ("site", "tbdy2018")),
        (Site(MappedSite("ZF", ORDINATES)), "DD-2", ("site", "tbdy2018", "soil")),
        (Site(MappedSite("ZC", ORDINATES)), "DD-1", ("site", "tbdy2018", "DD-1")),
        (Site(MappedSite("ZC", ORDINATES)), "DD-5", ()),
    ],
)
def test_a_refusal_points_to_its_key(site: Site, hazard: str, key: tuple[str, ...]) -> None:
    with pytest.raises(RegulationError) as refusal:
        spectrum(site, hazard)
    assert refusal.value.key == key


def test_parameters_of_eq_2_1_and_2_3() -> None:
    expected = {"Ss": 0.5, "S1": 0.2, "Fs": 1.4, "F1": 2.2, "SDS": 0.7, "SD1": 0.44, "TL": 6}
    expected |= {"TA": 0.088 / 0.7, "TB": 0.44 / 0.7}
    assert DesignSpectrum("ZD", 0.5, 0.2).parameters == pytest.approx(expected)
