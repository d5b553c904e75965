import pytest

from assessment.cli import main


@pytest.fixture
def mevcut(tmp_path, monkeypatch, capsys):
    """Runs a command in an empty folder with a space and Turkish letters in its name: status, output, messages."""
    (folder := tmp_path / "Şişli ığ İ").mkdir()
    monkeypatch.chdir(folder)

    def run(*arguments):
        with pytest.raises(SystemExit) as ended:
            main(list(map(str, arguments)))
        return ended.value.code, *capsys.readouterr()

    return run
