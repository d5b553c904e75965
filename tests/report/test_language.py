import pytest

from assessment.report.files import untranslated
from assessment.report.page import plans_html
from assessment.report.summary import check_lines, summary_lines
from model_builders import InputError
from regulation.messages import Language


def test_no_method_or_code_leaves_a_sentence_in_english(each_method):
    assert untranslated(each_method) == []


def test_no_kind_of_verdict_leaves_a_sentence_in_english(any_result):
    assert untranslated(any_result) == []


def test_a_checked_building_is_all_in_turkish(spread):
    result, words = spread("equivalent load"), Language("tr")
    assert '<html lang="tr">' in plans_html(result.frame, words)
    assert "Karot sayısı yetersizdir" in check_lines(result.frame, result.warnings, words)[-1]
    assert not words.untranslated


def test_a_sentence_with_no_translation_stays_in_english_and_is_listed(assessed):
    note = "The ground motions are artificial. The moon is not checked."
    result = assessed("sound").model_copy(update={"notes": (note,)})
    assert untranslated(result) == [note]
    assert summary_lines(result, "tr")[-2:] == ["Notlar:", f"  {note}"]


def test_a_failure_never_reads_as_a_pass(assessed):
    verdicts = {name: summary_lines(assessed(name), "tr")[1] for name in ("sound", "brittle", "undetermined")}
    assert [name for name, line in verdicts.items() if "sağlanmaktadır" in line] == ["sound"]
    assert "SAĞLANMAMAKTADIR" in verdicts["brittle"]


def test_an_unknown_language_is_refused(assessed, tmp_path):
    with pytest.raises(InputError, match=r"lang: expected en.* or "):
        assessed("sound").write(tmp_path, lang="zz")
    assert not list(tmp_path.iterdir())
