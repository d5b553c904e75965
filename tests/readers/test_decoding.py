import unicodedata

import pytest

from model_builders.description.faults import InputError
from model_builders.readers.decoding import MAX_BYTES, read_text

TEXT = "name: Iğdır Şişli İÖÜÇ\ntop: 4Ø14\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1254"])
def test_every_encoding_and_line_ending_gives_the_same_text(tmp_path, encoding, ending):
    path = tmp_path / "yapı 1.yaml"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(path) == TEXT


def test_letters_with_separate_accents_are_composed(tmp_path):
    (path := tmp_path / "a").write_bytes(unicodedata.normalize("NFD", TEXT).encode())
    assert read_text(path) == TEXT


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"PK\x03\x04\x14\x00\x81\x8d and so on", "binary"),
        (bytes(100), "binary"),
        (TEXT.encode() + b"bottom: 3\xd814", ":3: this line is not valid utf-8"),
        (TEXT.encode("utf-16")[:-1], "not valid utf-16"),
        (b"#" * (MAX_BYTES + 1), "at most 10 MB"),
    ],
    ids=["zip", "zeros", "mixed", "cut", "large"],
)
def test_what_is_not_a_text_file_is_refused(tmp_path, content, said):
    (path := tmp_path / "a").write_bytes(content)
    with pytest.raises(InputError, match=said):
        read_text(path)


@pytest.mark.parametrize(("name", "said"), [("absent", "no such file"), (".", "folder"), ("a\0b", "cannot be read")])
def test_a_path_that_cannot_be_read_is_refused(tmp_path, name, said):
    with pytest.raises(InputError, match=said):
        read_text(tmp_path / name)


def test_no_break_spaces_are_spaces(tmp_path):
    (path := tmp_path / "a").write_bytes(TEXT.replace(" ", "\u00a0").encode())
    assert read_text(path) == TEXT
