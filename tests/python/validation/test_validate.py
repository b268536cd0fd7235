import json

import pytest

from heliostore.cli import main
from heliostore.errors import SimulationError
from heliostore.validation import run
from heliostore.validation.check import Check, Suite
from heliostore.validation.measured import MEASURED_SETS

QUICK_SETS = ("mitsubishi", "stacks", "precise_curves")


@pytest.mark.parametrize(
    "name",
    [name if name in QUICK_SETS else pytest.param(name, marks=pytest.mark.slow) for name in MEASURED_SETS],
)
def test_measured_sets_meet_their_targets(measured_data, name):
    checks = MEASURED_SETS[name](measured_data).checks
    assert checks
    assert [check for check in checks if check.failed] == []


def test_the_report_holds_reference_result_and_tolerance(measured_data, tmp_path):
    assert (
        main(
            [
                "validate",
                "--data",
                str(measured_data),
                "--only",
                "weather",
                "--only",
                "stacks",
                "--out",
                str(tmp_path),
            ]
        )
        == 0
    )
    page = (tmp_path / "validation.md").read_text(encoding="utf-8")
    assert "5 of 5 checks pass." in page
    assert "| A year at 35° south | 1775 | 177" in page
    assert "(images/validation-stacks.png)" in page
    assert (tmp_path / "images" / "validation-stacks.png").exists()


def unsolvable():
    raise SimulationError("at 3 s")


@pytest.mark.parametrize(
    ("suite", "code", "text"),
    [
        (Suite("Close", "a book", lambda: [Check("x", 1, 1.05, 0.1)]), 0, "| x | 1 | 1.05 | 0.1 |  | pass |"),
        (Suite("Far", "a book", lambda: [Check("x", 1, 1.2, 0.1)]), 1, "| x | 1 | 1.2 | 0.1 |  | FAIL |"),
        (
            Suite("Short", "a book", lambda: [Check("x", 1, 1.2, 0.1, known_miss="no knee")]),
            0,
            "0 of 1 checks pass. Known misses: 1.",
        ),
        (Suite("Lost", "a book", lambda: [Check("x", 1, float("nan"), 0.1)]), 1, "Failed: Lost."),
        (Suite("Broken", "a book", unsolvable), 1, "The simulation failed: at 3 s"),
        (
            Suite("Peer", "a tool", unsolvable, needs="absent_tool"),
            0,
            "Not run: absent_tool is not installed",
        ),
    ],
    ids=lambda value: getattr(value, "title", ""),
)
def test_the_exit_code_tells_whether_a_check_is_out(tmp_path, monkeypatch, capsys, suite, code, text):
    monkeypatch.setattr(run, "all_suites", lambda: {"own.suite": suite})
    assert main(["validate", "--out", str(tmp_path), "--json"]) == code
    assert json.loads(capsys.readouterr().out)["passed"] == (code == 0)
    assert text in (tmp_path / "validation.md").read_text(encoding="utf-8")


def test_a_wrong_folder_or_name_is_refused(tmp_path, capsys):
    assert main(["validate", "--data", str(tmp_path)]) == 2
    assert main(["validate", "--only", "wether"]) == 2
    assert "There are " in capsys.readouterr().err
