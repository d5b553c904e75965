from typer.testing import CliRunner

from assessment.cli import app
from tests.buildings import portal


def test_the_commands_speak_turkish_and_write_the_workbook_on_request(tmp_path):
    file, out = tmp_path / "çerçeve.yaml", tmp_path / "çıktı"
    portal().save(file)

    def run(command, *options):
        return CliRunner().invoke(app, [command, str(file), "--out", str(out), *options])

    assert "TBDY 2018 için geçerli" in run("check", "--lang", "tr").stdout
    assert "Kat planları" in (out / "çerçeve-plans.html").read_text(encoding="utf-8")
    assert run("check", "--lang", "zz").exit_code == 2
    assessed = run("assess", "--method", "modal", "--jobs", "1", "--lang", "tr", "--xlsx")
    assert "Performans düzeyi" in assessed.stdout
    assert "no translation" not in assessed.stderr
    assert '<html lang="tr">' in (out / "report.html").read_text(encoding="utf-8")
    assert (out / "members.xlsx").is_file()
