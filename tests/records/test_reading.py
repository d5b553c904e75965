"""The samples are made up here; each expected value is the one written in its sample."""

import numpy as np
import pytest

from assessment.records.folder import read_records
from assessment.records.motion import Motion, Record
from assessment.records.reading import read_record, write_records
from model_builders import InputError
from tests.buildings import DATA, needs_data

G = 9.81
VALUES = [0.01, -0.02, 0.03, -0.04, 0.005, 0.006]
BODY = "   .1000000E-01  -.2000000E-01   .3000000E-01  -.4000000E-01   .5000000E-02\n   .6000000E-02\n"
PEER = (
    "PEER NGA STRONG MOTION DATABASE RECORD\nDüzce, 11/12/1999, Şile, 90\n"
    f"ACCELERATION TIME SERIES IN UNITS OF G\nNPTS=   6, DT=   .0100 SEC,\n{BODY}"
)
AFAD = (
    "EVENT_NAME: x\nEVENT_DATE_YYYYMMDD: 2023/02/06\nEVENT_TIME_HHMMSS: 01:17:32.0\nSTATION_CODE: 0131\n"
    "SAMPLING_INTERVAL_S: 0.01\nNDATA: 6\nSTREAM: HNE\nUNITS: cm/s^2\nDATA_TYPE: Acceleration\nUSER1: \n"
) + "".join(f"{981 * value:.6f}\n" for value in VALUES)
OLDER = (
    "PLACE : MUĞLA\nEARTHQUAKE DATE : 2017/07/20 22:31:09 (GMT)\nSTATION ID : 48\nNUMBER OF DATA : 6\n"
    "SAMPLING INTERVAL (sec) : 0.01\nRAW PGA VALUES (gal) : (N-S) 1 (E-W) 1 (U-D) 1\n  N-S  E-W  U-D\n"
) + "".join(f"{981 * value:.6f} {index}.000000 -1.000000\n" for index, value in enumerate(VALUES))
CSV = "time (s),acc (g)\n" + "".join(f"{index / 100},{value}\n" for index, value in enumerate(VALUES))
BARE = "".join(f"{value}\n" for value in VALUES)
SAMPLES = {
    "peer": PEER,
    "peer, count first": PEER.replace("NPTS=   6, DT=   .0100 SEC,", "6    0.0100    NPTS, DT"),
    "peer, filter": PEER.replace("UNITS OF G", "UNITS OF G. FILTER POINTS: HP=0.05 Hz"),
    "peer, run together": PEER.replace(BODY, BODY.replace(" ", "")),
    "peer, decimal commas": PEER.replace(".", ","),
    "peer, both": PEER.replace(BODY, BODY.replace(" ", "")).replace(".", ","),
    "peer, Fortran": PEER.replace("E-0", "D-0"),
    "afad": AFAD,
    "afad, decimal commas": AFAD.replace(".", ","),
    "older": OLDER,
    "older, run together": OLDER.replace("000 ", "000"),
    "csv": CSV,
    "csv, semicolons": CSV.replace(",", ";").replace(".", ","),
    "csv, quoted": "t,a (g)\n" + "".join(f'"{i / 100}","{v}"\n'.replace(".", ",") for i, v in enumerate(VALUES)),
    "csv, Turkish": CSV.replace("time (s),acc (g)", "Zaman,İvme\nsn,g"),
    "csv, with velocity": "t (ms),vel (cm/s),acc_g\n" + "".join(f"{10 * i},1.5,{v}\n" for i, v in enumerate(VALUES)),
    "csv, time last": "acc (g);time\n" + "".join(f"{v:E};0,0{i}\n" for i, v in enumerate(VALUES)),
    "header": f"# unit: g\n# dt = 0,01\n{BARE.replace('.', ',')}",
    "wrapped": f"# unit: g\n# dt: 0.01\n# points: 6\n{BODY}",
}


@pytest.fixture
def write(tmp_path):
    def written(text, name="motion.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return written


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(("encoding", "ending"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("windows-1254", "\r")])
def test_every_spelling_gives_the_same_motion(write, name, encoding, ending):
    motion = read_record(write(SAMPLES[name].replace("\n", ending), encoding=encoding))[0]
    assert motion.dt == 0.01
    assert motion.acceleration / G == pytest.approx(VALUES)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PEER.removesuffix("   .6000000E-02\n"), "truncated: its header gives 6 points, and it holds 5"),
        (PEER.removesuffix("0E-02\n"), "truncated: its last number"),
        (PEER.removesuffix("-02\n"), "may be truncated"),
        (PEER[:70], "header is truncated"),
        (PEER + " .1E-01", "gives 6 points, but the file holds 7"),
        (PEER.replace("ACCELERATION", "VELOCITY"), "velocity file"),
        (AFAD.replace("Acceleration", "Displacement"), "displacement file"),
        (AFAD.replace("cm/s^2", "cm/s"), "velocity"),
        (AFAD.replace("cm/s^2", "counts"), "'counts' is unknown"),
        (AFAD.replace("cm/s^2", ""), "give --unit"),
        (OLDER.removesuffix(" -1.000000\n"), ":13: the file is truncated"),
        (CSV.replace("acc (g)", "velocity"), "velocity file"),
        (CSV.replace("acc (g)", "x (cm/s)"), "velocity"),
        (CSV.replace("time (s)", "Period (s)"), "spectrum file"),
        (CSV.replace("0.02,0.03\n", ""), ":4: the time goes from 0.01 to 0.03"),
        (CSV.replace("-0.04", "nan"), ":5: expected a number, got 'nan'"),
        (CSV.replace("-0.04", "1e999"), "too large"),
        (CSV.replace("acc (g)", "acc"), "give --unit"),
        (BARE, "give --dt"),
        (CSV.replace("0.0,0.01", "n/a,0.01"), ":2: expected only numbers"),
        ("0\n0.01\n0.02\n0.03\n", "only a column of times"),
        (BODY, "points: N"),
        ("0 1 2\n0.01 2 1\n0.02 1 1\n", "nothing says what its 2 columns"),
        ("# format: 2\n" + BARE, "newer mevcut"),
        ("", "not a ground motion"),
        ("0\n0\n0\n", "every value is zero"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(write, text, cause):
    with pytest.raises(InputError, match=cause):
        read_record(write(text))


def test_the_user_fills_in_what_a_file_leaves_out_but_cannot_contradict_it(write):
    (motion,) = read_record(write(BARE), unit="cm/s²", dt=0.02)
    assert (motion.dt, motion.acceleration[0]) == (0.02, pytest.approx(1e-4))
    for options in ({"unit": "gal"}, {"dt": 0.02}, {"unit": "feet"}, {"dt": float("nan")}):
        with pytest.raises(InputError, match=next(iter(options))):
            read_record(write(PEER), **options)


def test_a_pair_takes_the_finer_step_and_the_greater_length():
    pair = Record("pair", (Motion("a", 0.02, np.array([0, 2, 4.0])), Motion("b", 0.01, np.ones(8))))
    assert [one.dt for one in pair.components] == [0.01, 0.01]
    assert pair.components[0].acceleration == pytest.approx([0, 1, 2, 3, 4, 2, 0, 0])
    assert not pair.components[0].acceleration.flags.writeable


def test_a_folder_is_paired_and_accounts_for_every_file(write, tmp_path):
    random = np.random.default_rng(0)
    for name in ("a_E", "a_N", "a_Z", "b140", "b230", "eq001", "eq002"):
        path = write("\n".join(map(str, random.normal(size=50))), f"{name}.txt")
    write(path.read_text(), "the copy.txt")
    write(PEER[:-20], "cut.AT2")
    with pytest.raises(InputError, match="--unit"):
        read_records(tmp_path)
    folder = read_records(tmp_path, unit="g", dt=0.01)
    assert {one.name: len(one.components) for one in folder.records} == {"a": 2, "b": 2, "eq001": 1, "eq002": 1}
    reasons = {one.name: one.reason for one in folder.skipped}
    assert reasons.keys() == {"a_Z.txt", "cut.AT2", "the copy"}
    assert "truncated" in reasons["cut.AT2"]


def test_written_motions_read_back_still_artificial(tmp_path):
    values = np.random.default_rng(1).normal(size=(2, 40))
    motions = tuple(Motion(f"../m {i}", 0.005, row, "quake\n1", artificial=True) for i, row in enumerate(values))
    write_records([Record("m", motions)], tmp_path)
    (pair,) = read_records(tmp_path).pairs
    assert (pair.artificial, pair.earthquake, pair.dt) == (True, "quake 1", 0.005)
    assert np.array([one.acceleration for one in pair.components]) == pytest.approx(values)


@needs_data
@pytest.mark.parametrize(
    ("name", "points", "peak_gal"),
    [  # from each file's own header
        ("afad_asc/19991112165722_1401_mp_RawAcc_E.asc", 5590, 805.878),
        ("afad_asc/Ex20230206011732_0131_ap_Acc_E .asc", 12500, 163.672),
        ("afad_old_txt/20170720223109_4812.txt", 9178, 37.847707),
    ],
)
def test_real_files_agree_with_their_headers(name, points, peak_gal):
    motion = read_record(DATA / "records" / name)[0]
    assert (len(motion.acceleration), 981 * motion.pga) == (points, pytest.approx(peak_gal, rel=1e-4))


@needs_data
def test_every_real_file_is_read_or_accounted_for():
    folder = read_records(DATA / "records", unit="g", dt=0.01)
    assert len(folder.pairs) == 21 + 2 + 3 + 1 - 1  # PEER and AFAD both hold Bolu 1999
    assert all(any(word in one.reason for word in ("vertical", "same motion", "report")) for one in folder.skipped)
