import json

from heliostore import load_scenario
from heliostore.cli import main
from support.studies import fortnight


def test_size_prints_the_design_and_writes_its_scenario(tmp_path, capsys):
    assert main(["size", str(fortnight(tmp_path)), "--json", "--out", str(tmp_path / "out"), "-j", "1"]) == 0
    printed = json.loads(capsys.readouterr().out)
    chosen = load_scenario(tmp_path / "out" / "chosen.toml")
    assert printed["design"] == {
        "pv.parallel": chosen.pv.parallel,
        "battery.parallel": chosen.battery.parallel,
    }
    assert printed["summary"]["lpsp"] <= 0.01
    assert printed["rule_of_thumb"]["design"] == {"pv.parallel": 3, "battery.parallel": 3}
    report = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    for part in ("Cost against reliability", "Chosen", "The rule of thumb gives", "illustrative"):
        assert part in report


def test_size_says_so_when_nothing_is_feasible(tmp_path, capsys):
    options = ["--vary", "pv.parallel=1", "--vary", "battery.parallel=1,2", "--out", str(tmp_path), "-j", "1"]
    (tmp_path / "chosen.toml").write_text("earlier")
    assert main(["size", str(fortnight(tmp_path)), "--max-lpsp", "0", *options]) == 1
    printed = capsys.readouterr()
    assert "Nothing is feasible" in printed.out
    assert "No feasible design" in printed.err
    assert "The closest has pv.parallel = 1, battery.parallel = 2" in printed.out
    assert "Nothing is feasible" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "chosen.toml is from an earlier run" in printed.err
    assert (tmp_path / "chosen.toml").read_text() == "earlier"
