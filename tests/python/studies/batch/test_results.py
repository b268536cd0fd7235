import csv
import errno
import os
import tracemalloc

import pandas as pd
import pytest

from heliostore import InputError
from heliostore.studies.batch.outcome import Outcome
from heliostore.studies.batch.results import Results, write_study


def table_of(cases, outcomes, order=None):
    results = Results(len(cases))
    for row in order or range(len(cases)):
        results.add(row, outcomes[row])
    return results.table(cases)


def test_columns_keep_their_types_and_order_whichever_case_ends_first():
    outcomes = [
        Outcome("ok", {"lpsp": 0.5, "starts": 3, "autonomous": True, "life": None}),
        Outcome("failed", error="no"),
        Outcome("ok", {"fuel_l": 1.0, "lpsp": 0.0, "starts": 0, "autonomous": False, "life": 2.5}),
    ]
    cases = [{"a": 1}, {"a": 2, "b": [1, 2]}, {"a": 3}]
    table = table_of(cases, outcomes)
    pd.testing.assert_frame_equal(table, table_of(cases, outcomes, order=[2, 1, 0]))
    assert list(table) == ["a", "b", "status", "error", "lpsp", "starts", "autonomous", "life", "fuel_l"]
    assert table.to_csv(index=False).splitlines()[1:3] == ["1,,ok,,0.5,3,True,,", '2,"[1, 2]",failed,no,,,,,']


@pytest.mark.parametrize("text", ["=1+1", "+1+1", "-1+1", "@SUM(1)", "\t=1", "\r=1", ' "=1', "a;=1", "a\n=1"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_no_cell_can_start_a_formula_and_numbers_stay_numbers(tmp_path, text, separator):
    cases = [{"name": text, text: -1.5}]
    write_study(tmp_path, table_of(cases, [Outcome("failed", error=text)]), {})
    with (tmp_path / "results.csv").open(newline="") as file:
        cells = [cell for row in csv.reader(file, delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.strip(' "\t\r\n').startswith(tuple("=+-@")) and cell != "-1.5"]
    assert pd.read_csv(tmp_path / "results.csv").iloc[0, 1] == -1.5


def test_a_full_disk_leaves_the_earlier_files_whole(tmp_path, monkeypatch):
    write_study(tmp_path, pd.DataFrame({"a": [1]}), {"report.html": "old"})
    before = {file.name: file.read_bytes() for file in tmp_path.iterdir()}
    for failing_call in range(2):
        calls = iter(range(9))

        def sync(_descriptor, calls=calls, failing_call=failing_call):
            if next(calls) == failing_call:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

        monkeypatch.setattr(os, "fsync", sync)
        with pytest.raises(InputError, match="No space"):
            write_study(tmp_path, pd.DataFrame({"a": [2]}), {"report.html": "new"})
        assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_case_is_held_in_a_few_hundred_bytes():
    tracemalloc.start()
    results = Results(2000)
    for row in range(2000):
        results.add(row, Outcome("ok", {f"figure_{n}": row / (n + 1) for n in range(30)}))
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held / 2000 < 300
