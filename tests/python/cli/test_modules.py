import json

import pytest
import typer
from typer.testing import CliRunner

from heliostore.cli import modules


@pytest.fixture
def command():
    app = typer.Typer()
    app.command()(modules.command)
    return lambda line: CliRunner().invoke(app, line, catch_exceptions=False).output


def test_modules_are_listed_by_maker_and_power(command):
    found = json.loads(command("lg --rated-w 400 --json"))["modules"]
    assert {round(module["rated_w"], -1) for module in found} == {400}
    assert "LG400N2W-A5" in command("lg --rated-w 400")


def test_a_long_list_is_cut_and_says_so(command):
    assert "the strongest 40 of" in command("trina")
