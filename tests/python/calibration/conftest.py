import json

import pytest

from heliostore.cli import main


@pytest.fixture
def fit(tmp_path, monkeypatch, capsys):
    """Run `heliostore fit ...` in a scratch folder, and return its summary."""
    monkeypatch.chdir(tmp_path)

    def run(arguments):
        code = main(["fit", *arguments.split(), "--starts", "2", "--out", "out", "--json"])
        printed = capsys.readouterr()
        assert code == 0, printed.err
        return json.loads(printed.out)

    return run


@pytest.fixture
def refusal(tmp_path, monkeypatch, capsys):
    """Run `heliostore fit ...`, and return the message with which it is refused."""
    monkeypatch.chdir(tmp_path)

    def run(arguments):
        assert main(["fit", *arguments.split()]) == 2
        assert not (tmp_path / "results").exists()
        return capsys.readouterr().err

    return run
