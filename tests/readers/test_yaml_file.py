import pytest

from model_builders.description.faults import InputError
from model_builders.readers.yaml_file import read_yaml

BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))
DEEP_ALIASES = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(99))


@pytest.fixture
def read(tmp_path, monkeypatch):
    def read(text, pairs=()):
        (tmp_path / "f.yaml").write_text(text, encoding="utf-8")
        return read_yaml("f.yaml", pairs)

    monkeypatch.chdir(tmp_path)
    return read


def test_every_key_has_its_line(read):
    data, source = read("a:\n  - 1\n  - {b: 2.5,\n     3: [true, ~]}\n---\n")
    assert data == {"a": [1, {"b": 2.5, "3": [True, None]}]}
    lines = [source.places[key] for key in [("a",), ("a", 0), ("a", 1, "b"), ("a", 1, "3", 1)]]
    assert lines == ["f.yaml:1", "f.yaml:2", "f.yaml:3", "f.yaml:4"]


def test_nothing_becomes_a_date_an_octal_or_a_boolean_by_surprise(read):
    data, _ = read("[2020-01-01, 010, no, 1:30, 0x10, .nan, 1e999, '5', !!str 5]")
    assert data == ["2020-01-01", 10, "no", "1:30", "0x10", ".nan", "1e999", "5", "5"]


def test_aliases_and_merges_are_expanded(read):
    data, source = read("a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}\nc: *a")
    assert data == {"a": {"x": 1, "y": 2}, "b": {"x": 1, "y": 3}, "c": {"x": 1, "y": 2}}
    assert not source.faults


def test_all_repeated_keys_are_kept_as_faults(read):
    data, source = read('a: {1: 0, "1": 4}\nb: 1\nb: 2\nb: 3')
    assert data == {"a": {"1": 0}, "b": 1}
    assert [(fault.key, fault.place[-1]) for fault in source.refuse([]).faults] == [
        (("a", "1"), "1"),
        (("b",), "3"),
        (("b",), "4"),
    ]


@pytest.mark.parametrize("text", ["a: {B: 4,5}", "a: {B: -4,5, C: 9}", "a: [17,2]", "a: [17,2, 15]", "at: [3,6, 1]"])
def test_a_decimal_comma_is_a_fault(read, text):
    (fault,) = read(text, ["at"])[1].faults
    assert "decimal comma" in fault.message


@pytest.mark.parametrize("text", ["a: {1: 0,2: 4}", "a: [17.2,15]", "a: [17, 2]", "at: [0,4]", "at: [[0,4],[1,4]]"])
def test_other_commas_are_not(read, text):
    assert not read(text, ["at"])[1].faults


REFUSALS = {
    "1: the file is empty": "# nothing\n",
    "2: not valid YAML: expected spaces, got a tab": "a:\n\tb: 1",
    "opened on line 1": "a: {b: 1\nc: 2\n",
    "2: not valid YAML: expected a key, a colon": "a: 1\nb 2\nc: 3",
    "3: not valid YAML: expected this line to be indented": "a:\n    b: 1\n  c: 2",
    "2: a second document": "a: 1\n---\nb: 2",
    "1: expected a plain value, got the tag": "a: !!python/name:math.pi",
    "stands for nothing": "a: &a [*a]",
    "2: expected text, got the control character": "a: 1\nb: \x7f",
    "not valid YAML": 'a: "\\UFFFFFFFF"',
    "YAML": "%YAML 1.7\n---\na: 1",
    "6: too many values|7: too many values": BOMB,
    "1: too many values": "[" + "1," * 2_000_000,
    "1: nested too deeply": "- " * 5000 + "x",
    "nested too deeply": DEEP_ALIASES,
}


@pytest.mark.parametrize("said", REFUSALS)
def test_a_file_that_cannot_be_read_on_is_refused(read, said):
    with pytest.raises(InputError, match=said):
        read(REFUSALS[said])
