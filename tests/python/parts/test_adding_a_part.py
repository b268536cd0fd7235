"""The manual's water heater, added to a copy of the project."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

import heliostore
from support.reports import text_of


def test_the_manuals_part_reaches_the_summary_the_report_and_the_costs(root, tmp_path):
    for folder in ("python", "modelica", "examples"):
        shutil.copytree(root / folder, tmp_path / folder)
    page = (root / "docs" / "adding-a-part.md").read_text(encoding="utf-8")
    *sources, (_, command) = re.findall(r"<!-- not run: (.*?) -->\n```\w+\n(.*?)```", page, re.DOTALL)
    for file, text in sources:
        (tmp_path / file).write_text(text, encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "python")}
    said = subprocess.check_output(
        [sys.executable, "-m", *command.split()], cwd=tmp_path, env=environment, text=True
    )

    heated = json.loads((tmp_path / "heated" / "summary.json").read_text())
    plain = heliostore.run(root / "examples" / "grid-home.toml").summary
    assert heated["water_heater_kwh"] > 1000
    assert heated["water_heater_kwh"] == pytest.approx(
        plain["grid_export_kwh"] - heated["grid_export_kwh"], rel=0.01
    )
    assert heated["balance_error"] < 1e-6
    assert heated["investment_cost"] == pytest.approx(plain["investment_cost"] + 500)
    report = text_of((tmp_path / "heated" / "report.html").read_text(encoding="utf-8"))
    assert "To the water heater" in said and "To the water heater" in report and "Water heater" in report
