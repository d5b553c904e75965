"""The Turkish that is expected here is that of the catalogue's own entries; what is tested is that it is shown."""

import errno
import re
from pathlib import Path

import pytest
import typer

from assessment.cli import app
from assessment.cli.console import showing_progress
from assessment.cli.help_pages import parameters_of
from regulation.messages import Message, current_language, speaking
from tests.cli.test_failures import raising

ENGLISH_WORDS = re.compile(
    r"(?i)\b(the|of|for|and|or|usage|options|arguments|commands?|default|required|file|dir|name)\b"
)


def test_every_page_of_help_is_wholly_turkish():
    program = typer.main.get_command(app)
    for name, command in {"mevcut": program, **program.commands}.items():
        for parameter in parameters_of(command).values():
            assert isinstance(parameter.help, Message), (name, parameter)
        with speaking("tr") as turkish:
            page = command.get_help(typer.Context(command, info_name=name))
        assert (list(turkish.untranslated), ENGLISH_WORDS.findall(page)) == ([], []), name
        assert "--lang en|tr" in page


@pytest.mark.parametrize(
    "line",
    ["--lang tr assess --help", "assess --lang=tr -h", "assess --help --lang tr", "--lang en assess -h --lang TR"],
)
def test_the_flag_may_stand_anywhere_and_lasts_for_one_run(mevcut, line):
    run = mevcut(line)
    assert (run.status, run.out.splitlines()[0]) == (0, "Kullanım: mevcut assess [SEÇENEKLER] DOSYA")
    assert current_language().code == "en"


def test_the_setting_chooses_the_language_unless_the_flag_does(mevcut, monkeypatch):
    monkeypatch.setenv("MEVCUT_LANG", "tr")
    assert mevcut("example study").err == "Yazıldı: study.yaml\n"
    assert mevcut("example study --lang en").err == "Wrote study.yaml\n"


def test_an_unknown_language_is_refused(mevcut, monkeypatch):
    run = mevcut("example study --lang zz")
    assert run.status == 2 and re.fullmatch("lang: expected en.* or .*, got 'zz'\n", run.err)
    monkeypatch.setenv("MEVCUT_LANG", "zz")
    run = mevcut("example study")
    assert run.status == 2 and re.fullmatch("MEVCUT_LANG: expected en.* or .*, got 'zz'\n", run.err)
    assert not Path("study.yaml").exists()
    assert mevcut("example study --lang tr").status == 0


@pytest.mark.parametrize(
    ("line", "mistake"),
    [
        ("assess", "'DOSYA' argümanı eksik."),
        ("select x", "'--records' seçeneği eksik."),
        ("asses", "'asses' adında bir komut yok. Şunu mu demek istediniz: 'assess'?"),
        ("-x", "Böyle bir seçenek yok: -x"),
        ("schema --lnag", "Böyle bir seçenek yok: --lnag (Benzer seçenekler: --lang)"),
        ("assess x --out", "'--out' seçeneği için bir değer gerekir."),
        ("assess x --lang", "'--lang' seçeneği için bir değer gerekir."),
        ("assess x --json=1", "'--json' seçeneği değer almaz."),
        ("assess x -- --lang en", "Fazladan argüman verildi (--lang en)"),
        ("assess x --jobs 1.5", "'--jobs' için geçersiz değer: 2 gibi bir tam sayı bekleniyordu."),
        (
            "assess x --dt 0,01",
            "'--dt' için geçersiz değer: 0.02 gibi, ondalığı noktayla yazılmış bir sayı bekleniyordu.",
        ),
    ],
)
def test_a_mistake_of_usage_is_told_in_turkish(mevcut, line, mistake):
    run = mevcut(f"--lang tr {line}")
    usage, hint, _, error = run.err.splitlines()
    assert (run.status, run.out, error) == (2, "", f"Hata: {mistake}")
    assert usage.startswith("Kullanım: mevcut") and hint.startswith("Yardım için")


def test_faults_and_the_operating_system_speak_turkish(mevcut, monkeypatch):
    Path("motion.txt").write_text("# unit: g\n0.1\n-0.2\n0.1\n")
    run = mevcut("record motion.txt --lang tr")
    assert (run.status, run.err) == (
        2,
        "motion.txt: dosyada zaman adımı belirtilmemiş; --dt ile saniye olarak veriniz\n",
    )
    monkeypatch.setattr(
        "assessment.cli.example.write_example", raising(OSError(errno.ENOSPC, "No space left on device"))
    )
    assert mevcut("example study --lang tr").err.startswith(".: yazılamıyor: diskte yer kalmadı;")


def test_a_table_is_turkish_and_json_is_not(mevcut):
    assert mevcut("spectrum small.yaml --lang tr").out.splitlines()[1] == "Periyot (s)  Sae (g)  Sde (m)"
    assert mevcut("spectrum small.yaml --json --lang tr").out == mevcut("spectrum small.yaml --json").out


def test_progress_is_translated(capsys):
    with speaking("tr"), showing_progress() as progress:
        progress(Message("Starting"), 1, 4)
    assert capsys.readouterr().err == "Başlıyor: 1 / 4\n"
