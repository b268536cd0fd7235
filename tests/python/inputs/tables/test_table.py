import sys
from datetime import datetime

import numpy as np
import pytest

from heliostore.errors import InputError
from heliostore.inputs.tables import text
from heliostore.inputs.tables.cells import split_unit
from heliostore.inputs.tables.signals import read_signals
from heliostore.inputs.tables.table import read_table

CLEAN = "time,Power (W),Temp °C\n0,1200.5,-2.25\n60,0,3\n120,87.25,4.5\n180,5,6\n"
SEMICOLONS = CLEAN.replace(",", ";")
HEADER, BODY = CLEAN.split("\n", 1)


def table_of(folder, content, **keys):
    path = folder / "log.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_table(path, **keys)


SPELLINGS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Windows code page": CLEAN.encode("cp1252"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": "time  Power (W)  Temp[°C]\n" + BODY.replace(",", "   "),
    "spaces after commas": CLEAN.replace(",", ", "),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "thousands points": SEMICOLONS.replace(".", ",").replace("1200", "1.200"),
    "thousands spaces": SEMICOLONS.replace("1200", "1\xa0200"),
    "thousands commas": CLEAN.replace("1200.5", '"1,200.5"'),
    "typographic minus": CLEAN.replace("-", "−"),
    "capitals": CLEAN.upper(),
    "title": "Logger 7, roof\nExported,2024-01-31 10:00\n\n" + CLEAN,
    "title with a stray quote": 'The 19" rack\n' + CLEAN,
    "row of units": "time,Power,Temp\n[s],[W],[°C]\n" + BODY,
    "commented header": "# " + CLEAN,
    "line break in a name": CLEAN.replace("Power (W)", '"Power\n(W)"'),
    "empty rows": CLEAN.replace("\n60", "\n\n,,\n60"),
    "repeated header": CLEAN.replace("\n120", f"\n{HEADER}\n120"),
    "trailing separators": HEADER + "\n" + BODY.replace("\n", ",,\n"),
    "totals and a legend": CLEAN + "Total,1292.75,11.25\nPower: at the meter\n",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_other_spellings_read_like_the_clean_file(tmp_path, spelling):
    table = table_of(tmp_path, SPELLINGS[spelling])
    assert table.numbers("time").tolist() == [0, 60, 120, 180]
    assert table.numbers("power").tolist() == [1200.5, 0, 87.25, 5]
    assert table.numbers("temp").tolist() == [-2.25, 3, 4.5, 6]
    assert [table.units[table.column(name)] for name in ("power", "temp")] == ["w", "c"]


@pytest.mark.parametrize(
    ("header", "parts"),
    [
        ("load_kw", ("load", "kw")),
        ("GHI [W m-2]", ("GHI", "w/m2")),
        ("ghi_w_m2", ("ghi", "w/m2")),
        ("I/mA", ("I", "ma")),
        ("Energy in kWh", ("Energy", "kwh")),
        ("P (mW)", ("P", "milliw")),
        ("P (MW)", ("P", "mw")),
        ("Air [deg C]", ("Air", "c")),
        ("temp_air", ("temp_air", None)),
    ],
)
def test_units_are_found_in_names(header, parts):
    assert split_unit(header) == parts


def test_a_file_without_a_header_has_numbered_columns(tmp_path):
    table = table_of(tmp_path, BODY)
    assert not table.has_header
    assert table.numbers("2").tolist() == [1200.5, 0, 87.25, 5]


def test_columns_of_one_name_are_chosen_by_position(tmp_path):
    table = table_of(tmp_path, "time,power,power\n0,1,2\n1,3,4\n")
    assert table.numbers("3").tolist() == [2, 4]
    with pytest.raises(InputError, match=r"several columns named 'power'.*2 or 3"):
        table.column("power")


def test_one_column_may_have_decimal_commas(tmp_path):
    assert table_of(tmp_path, "load\n1,5\n2\n3,25\n").numbers("load").tolist() == [1.5, 2, 3.25]


def test_empty_cells_are_nan_and_rows_know_their_lines(tmp_path):
    table = table_of(tmp_path, "A title\n\n" + CLEAN.replace("87.25", "n/a").replace("60,0,3", "\n60,"))
    assert np.isnan(table.numbers("power")).tolist() == [False, True, True, False]
    assert table.lines.tolist() == [4, 6, 7, 8]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("1200.5", "about 5"), "log.csv, line 2: 'about 5' .* not a number"),
        (CLEAN.replace("87.25", "#DIV/0!"), "line 4: '#DIV/0!'"),
        (CLEAN.replace("87.25", "inf"), "line 4: 'inf'"),
        (CLEAN.replace("87.25", "87,25"), "line 4: this row has 4 cells.*semicolons"),
        ("time;power\n0;987\n1;1,453\n2;1,331\n", "line 3: the mark in '1,453'.*Set decimal"),
        ("time;power\n0;987\n1;1.453\n2;1.331\n", "line 3: the mark in '1.453'"),
        (CLEAN.replace("Power", "Powder"), "no column 'power'"),
        (HEADER, "no rows of numbers"),
        ("", "is empty"),
        (b"\x1f\x8b\x08\x00\x00\x01", "not a text file"),
        (b"\xd0\xcf\x11\xe0\x00", "Save it as .xlsx"),
        (b"PK\x03\x04 cut short", "not a readable .xlsx"),
        ("1," * 2000 + "1\n", "more than 1,000 columns"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_what_cannot_be_read_is_refused_with_its_place(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        table_of(tmp_path, content).numbers("power")


@pytest.mark.parametrize(("decimal", "expected"), [(",", 1.453), (".", 1453)])
def test_the_decimal_mark_can_be_stated(tmp_path, decimal, expected):
    table = table_of(tmp_path, "time;power\n0;987\n1;1,453\n", decimal=decimal)
    assert table.numbers("power").tolist() == [987, expected]


def test_a_missing_file_suggests_its_neighbour(tmp_path):
    table_of(tmp_path, CLEAN)
    with pytest.raises(InputError, match=r"Did you mean 'log\.csv'"):
        read_table(tmp_path / "logs.csv")
    with pytest.raises(InputError, match="is not a file"):
        read_table(tmp_path)


def test_files_beyond_the_limits_are_refused(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as sparse:
        sparse.truncate(text.MAX_FILE_BYTES + 10**6)
    with pytest.raises(InputError, match="251 MB; the limit is 250 MB"):
        read_table(tmp_path / "huge.csv")
    with pytest.raises(InputError, match="more than 3,000,000 rows"):
        table_of(tmp_path, "1\n" * (text.MAX_ROWS + 1))


@pytest.fixture
def workbook(tmp_path):
    book = pytest.importorskip("openpyxl").Workbook()
    book.active.append(["Meter readings for 2024"])
    sheet = book.create_sheet("Data")
    for row in (
        ["Site A"],
        [],
        ["when", "load\n(kW)"],
        *([datetime(2024, 1, 1, h), h / 2] for h in range(4)),
    ):
        sheet.append(row)
    book.save(tmp_path / "load.xlsx")
    return tmp_path / "load.xlsx"


def test_a_workbook_is_read_past_its_cover_sheet(workbook):
    table = read_table(workbook)
    assert table.numbers("load").tolist() == [0, 0.5, 1, 1.5]
    assert table.place(0) == "load.xlsx, row 4"
    with pytest.raises(InputError, match=r"no sheet 'Other'\. It has Sheet, Data"):
        read_table(workbook, sheet="Other")


def test_a_workbook_is_limited_by_its_unpacked_size(workbook, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", workbook.stat().st_size + 1)
    with pytest.raises(InputError, match="the limit is"):
        read_table(workbook)


def test_a_workbook_without_openpyxl_says_what_to_install(workbook, monkeypatch):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match=r"heliostore\[xlsx\]"):
        read_table(workbook)


def test_signals_come_by_name_over_seconds(tmp_path):
    path = tmp_path / "inputs.csv"
    path.write_text("T,time (min),current,remark\n298,1,-5,start\n299,2,5,end\n")
    seconds, signals = read_signals(read_table(path))
    assert seconds.tolist() == [60, 120]
    assert {name: values.tolist() for name, values in signals.items()} == {
        "T": [298, 299],
        "current": [-5, 5],
    }
    path.write_text("time,current\n0,1\n5,2\n5,3\n")
    with pytest.raises(InputError, match="line 4: the time does not rise"):
        read_signals(read_table(path))
