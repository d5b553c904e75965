import ast
import re
import string
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessment.report.catalogue import Template
from assessment.report.files import untranslated
from assessment.report.language import catalogue, data_file, language
from assessment.report.page import plans_html
from assessment.report.summary import check_lines, summary_lines
from model_builders import InputError
from tests.buildings import ROOT

REPORT = ROOT / "assessment" / "report"
TURKISH = catalogue("tr")
# The modules whose sentences end up in a result.
SPEAKING = [
    *("assessment/procedure.py", "assessment/checks/verdict.py", "assessment/records/selection.py"),
    *(
        "assessment/systems/reconciling.py",
        "assessment/systems/notes.py",
        "assessment/methods/stalls.py",
        "model_builders/frame/slips.py",
    ),
    *(f"assessment/methods/{name}.py" for name in ("gravity", "margin", "method", "multimode", "pushes", "pushover")),
    *(f"assessment/methods/linear/{name}.py" for name in ("analysis", "conditions", "loading")),
    *("assessment/methods/history/method.py", "assessment/systems/conditions.py", "model_builders/frame/survey.py"),
    *(
        f"model_builders/opensees/{name}.py"
        for name in ("adaptive", "analyses", "history", "incremental", "pushing", "solver", "stalling")
    ),
    *(f"regulation/{code}/{name}.py" for code in ("tbdy2018", "dbybhy2007") for name in ("conditions", "linear")),
    *("regulation/conditions.py", "regulation/storey_rules.py", "regulation/dbybhy2007/linear_confinement.py"),
]
REFUSALS = ("name the files of a pair alike",)  # made outside the call that raises them
NOT_FOR_RESULTS = ("refusal", "Fault", "InputError", "RegulationError", "ValueError", "progress", "reach")


def test_no_method_or_code_leaves_a_sentence_in_english(each_method):
    assert untranslated(each_method) == []


def test_no_kind_of_verdict_leaves_a_sentence_in_english(any_result):
    assert untranslated(any_result) == []


def test_a_checked_building_is_all_in_turkish(spread):
    result, words = spread("equivalent load"), language("tr")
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
    with pytest.raises(InputError, match="lang: expected en or tr"):
        assessed("sound").write(tmp_path, lang="de")
    assert not list(tmp_path.iterdir())


# The terms are those of TBDY 2018, 15.3 and 15.8.
def test_nested_sentences_are_translated_and_names_are_not():
    english = (
        "Storey shear, earthquake +X: 50% of the columns and walls are in the collapse zone (collapse, B1 and 2 more); "
        "for GO none may be (15.8.5(b)). Brittle in shear: top. Brittle in axial crushing: B1. This is so before the "
        "demand is reached: in -Y, the solver found no equilibrium at a roof displacement of 9 mm of the 40 mm "
        "demanded."
    )
    assert TURKISH.translate(english) == (
        "shear katı, +X depremi: Göçme Bölgesi'nde olan kolon ve perdelerin oranı %50 (collapse, B1 ve 2 tane daha); "
        "GÖ için hiçbirine izin verilmez (15.8.5(b)). Gevrek hasar (kesme): top. Gevrek hasar (eksenel basınçta "
        "ezilme): B1. Bu durum deprem talebine ulaşılmadan oluşmaktadır: -Y doğrultusunda çözüm dengeye yakınsamadı "
        "(tepe yerdeğiştirmesi 9 mm, talep 40 mm)."
    )


@settings(max_examples=100, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"{}%.;:,() \\ş1", "shear", " in ", "{0}", ". "]), min_size=1, max_size=8).map("".join)
)
def test_any_name_comes_through_whole(name):
    found = TURKISH.translate(f"Infills drift by up to 1.20%, in storey {name} (limit 1.00%).")
    assert found == f"Dolgu duvarlarda en büyük göreli öteleme oranı {name} katında %1.20 (sınır %1.00)."


def test_a_long_list_of_runs_is_translated():
    runs = "; ".join(f"r{n}, turned (stalled: the solver found no equilibrium, at 3.5 s)" for n in range(22))
    found = TURKISH.translate(f"Under DD-2, 22 of 22 runs ended early, and count with their peaks until then: {runs}.")
    assert found.count("90° döndürülmüş (yarıda kaldı: çözüm dengeye yakınsamadı (t = 3.5 s))") == 22


def fields(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


def test_a_translation_keeps_every_placeholder():
    for table, entries in TURKISH.tables.items():
        for english, turkish in entries.items():
            assert fields(turkish) == fields(english), english
            kinds = {kind for _, kind in Template.parse(english, turkish).placeholders}
            assert table == "page" or kinds <= {None, "number", "symbols", *TURKISH.tables}, english


def test_every_word_of_the_pages_is_in_the_catalogue():
    used = set()
    for path in (REPORT / "templates").iterdir():
        used |= {found[2] for found in re.finditer(r"""\b_\((["'])(.+?)\1[,)]""", path.read_text(encoding="utf-8"))}
    for path in REPORT.glob("*.py"):
        calls = (node for node in ast.walk(parsed(path)) if called(node) == "_")
        used |= {text for call in calls for text in strings(call.args[0])}
    assert len(used) > 150
    assert used - set(TURKISH.tables["page"]) == set()
    assumptions = data_file("assumptions.toml")
    entries = assumptions["reading"]
    assert all(entry["tr"] for entry in [*entries, *assumptions["options"].values()])


@pytest.mark.parametrize("module", SPEAKING)
def test_every_phrase_in_the_source_is_in_the_catalogue(module):
    """For the sentences that no small building brings about."""
    known = " | ".join(english for table in TURKISH.tables.values() for english in table)
    known += "".join(f" | of the {members} are" for members in TURKISH.tables["members"])
    phrases = (phrase.strip() for text in strings(parsed(ROOT / module)) for phrase in re.split(r"[.;]|\{.*?\}", text))
    runs = (run.strip() for phrase in phrases for run in re.findall(r"[A-Za-z][a-z']*(?: [a-z']+){2,}", phrase))
    assert [run for run in runs if run not in known and run not in REFUSALS] == []


def parsed(path: Path):
    return ast.parse(path.read_text(encoding="utf-8"))


def called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None) if isinstance(node, ast.Call) else None


def strings(node):
    """Without docstrings, assertions, progress and refusals."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if not (is_docstring or isinstance(node, ast.Assert) or called(node) in NOT_FOR_RESULTS):
        for child in ast.iter_child_nodes(node):
            yield from strings(child)
