import errno
import os
from pathlib import Path

import pandas as pd
import pytest

from assessment import load_result
from assessment.files import check_writable
from assessment.findings.storage import RESULT_FILES
from assessment.report.page import report_html
from model_builders import InputError


def contents(directory):
    return {path.name: path.read_bytes() for path in directory.iterdir()}


def test_a_result_reads_back_as_it_was_written(any_result, tmp_path):
    any_result.write(tmp_path)
    read = load_result(tmp_path)
    assert set(contents(tmp_path)) == set(RESULT_FILES)
    assert read.to_json() == any_result.to_json()
    assert str(read) == str(any_result)
    pd.testing.assert_frame_equal(read.members, any_result.members, check_dtype=False, rtol=1e-5)
    assert report_html(read) == (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_name_is_no_formula_in_the_csv(assessed, tmp_path):
    assessed("sound").write(tmp_path)
    assert set(pd.read_csv(tmp_path / "members.csv")["storey"]) == {"'=<i>\"Ğ&"}


def test_a_full_disk_leaves_the_earlier_output(assessed, tmp_path, monkeypatch):
    assessed("sound").write(tmp_path)
    before, later = contents(tmp_path), assessed("brittle")

    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        later.write(tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("earlier", [True, False])
@pytest.mark.parametrize("locked", RESULT_FILES)
def test_a_locked_file_leaves_the_folder_as_it_was(assessed, tmp_path, monkeypatch, locked, earlier):
    if earlier:
        assessed("sound").write(tmp_path)
    before, later, replace = contents(tmp_path), assessed("brittle"), Path.replace

    def refusing(source, target):
        if target.name == locked:
            raise PermissionError(errno.EACCES, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    with pytest.raises(PermissionError):
        later.write(tmp_path)
    assert contents(tmp_path) == before


def test_checking_a_folder_creates_nothing(tmp_path):
    check_writable(tmp_path / "new" / "out", RESULT_FILES)
    assert not contents(tmp_path)


def test_a_folder_with_no_result_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot be read as a result"):
        load_result(tmp_path)
