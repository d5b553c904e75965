"""Whatever is wrong with a file is said wholly in Turkish."""

import random
import re
from pathlib import Path

import pytest

from model_builders import InputError
from model_builders.description.checking import building_from_data
from model_builders.readers.building_file import read_building
from model_builders.readers.etabs.draft import read_etabs
from model_builders.readers.yaml_file import read_yaml
from regulation.messages import Message, speaking
from tests.buildings import EXAMPLES
from tests.description.mutations import mutated_data, mutated_text

TWO_WORDS = re.compile(r"[A-Za-z]{2,} [a-z]{2,}")


@pytest.fixture
def turkish():
    with speaking("tr") as language:
        yield language
    assert language.untranslated == {}


def plain_arguments(value):
    if isinstance(value, Message | tuple):
        for part in value.arguments.values() if isinstance(value, Message) else value:
            yield from plain_arguments(part)
    elif isinstance(value, str):
        yield value


def assert_translated(message, turkish, typed):
    """Words that pass through a message untranslated must be the user's own."""
    assert isinstance(message, Message)
    turkish.of(message)
    words = (pair for text in plain_arguments(message) for pair in TWO_WORDS.findall(text))
    assert [pair for pair in words if pair not in typed] == [], message


def refusals(turkish, typed, read, *arguments):
    try:
        read(*arguments)
    except InputError as error:
        for fault in error.faults:
            assert_translated(fault.message, turkish, typed)
        return len(error.faults)
    return 0


@pytest.mark.parametrize("example", ["school", "steel", "masonry", "precast"])
def test_mutated_data(turkish, example):
    chance = random.Random(3)
    original, source = read_yaml(EXAMPLES / f"{example}.yaml")
    mutants = [mutated_data(original, chance) for _ in range(20)]
    mutants += [original | {"system": system} for system in ("concrete", "masonry", "precast", "steel")]
    assert sum(refusals(turkish, str(data), building_from_data, data, source) for data in mutants) > 20


def test_mutated_text(turkish, tmp_path):
    chance, path = random.Random(4), tmp_path / "a.yaml"
    original = (
        b"format: 1\nname: \"Okul\"\ngrid:\n  x: {A: 0, B: 4}\nstoreys:\n  - name: 'Z'\n    loads: [{at: [1, 2]}]\n"
    )
    for _ in range(100):
        path.write_bytes(text := mutated_text(mutated_text(original, chance), chance))
        assert refusals(turkish, " ".join(text.decode("latin-1").split()), read_building, path)


@pytest.mark.parametrize("name", ["absent.yaml", ".", "a\0b", "x" * 300, "file/a.yaml", "file.xlsx", "a.xls", "a.e2k"])
def test_files_that_cannot_be_read(turkish, tmp_path, name):
    (tmp_path / "file").touch()
    (tmp_path / "file.xlsx").touch()
    assert refusals(turkish, "", read_building, tmp_path / name) == 1


def test_the_findings_of_an_import(turkish):
    lines = read_etabs(Path(__file__).with_name("small.e2k"))[1].lines(most=1)
    for line in lines:
        assert_translated(line, turkish, "")
    assert "- Çaprazlar: D1 (Zemin)." in map(turkish.of, lines)


def test_a_fault_reads_as_one_turkish_sentence(turkish, tmp_path):
    text = (EXAMPLES / "apartment.yaml").read_text(encoding="utf-8")
    (path := tmp_path / "a.yaml").write_text(text.replace("bx: 500", "bx: 0.5"), encoding="utf-8")
    with pytest.raises(InputError) as caught:
        read_building(path)
    assert str(caught.value) == f"{path}:26: sections.S1.bx: 80 ile 5000 mm arası bekleniyordu, 0.5 verildi"
