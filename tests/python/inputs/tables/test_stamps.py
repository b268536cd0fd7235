import pandas as pd
import pytest

from heliostore.errors import InputError
from heliostore.inputs.clock import as_dates
from heliostore.inputs.tables.stamps import elapsed_seconds, read_stamps, time_columns
from heliostore.inputs.tables.table import parse_table
from heliostore.inputs.tables.text import Text
from heliostore.inputs.tables.zones import parse_zone, standard_offset

TIMES = pd.date_range("2024-02-12 22:00", periods=16, freq="h")


def table_of(header, cells):
    return parse_table(Text("file.csv", f"{header};value\n" + "".join(f"{cell};1\n" for cell in cells)))


def stamps_of(header, cells, day_first=None):
    table = table_of(header, cells)
    return read_stamps(table, time_columns(table), day_first)


@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("time", "%Y-%m-%dT%H:%M:%S.000"),
        ("time", "%Y/%m/%d %H:%M"),
        ("Zeitpunkt", "%d.%m.%Y %H:%M"),
        ("time", "%d/%m/%y %H:%M"),
        ("time", "%m/%d/%Y %I:%M %p"),
        ("time", "%d %b %Y %H:%M"),
        ("time", "%d-%b-%y %H:%M"),
        ("time", "%B %d, %Y %H:%M"),
        ("time", "%a, %d %b %Y %H:%M"),
        ("time", "%Y%m%d:%H%M"),
        ("time", "%Y%m%d%H"),
        ("time", "%Y%m%dT%H%M%S"),
        ("period", "%d.%m.%Y %H:%M - %d.%m.%Y %H:59"),
        ("date;time", "%d/%m/%Y;%H:%M"),
        ("time;date", "%H:%M:%S;%Y-%m-%d"),
        ("date;hour", "%Y-%m-%d;%H"),
        ("date;time", "%Y%m%d;%H:%M"),
        ("Year;Month;Day;Time", "%Y;%m;%d;%H:%M"),
        ("Year;Month;Day;Hour", "%Y;%m;%d;%H"),
    ],
)
def test_spellings_of_a_date(header, pattern):
    assert as_dates(stamps_of(header, TIMES.strftime(pattern)).seconds).tolist() == TIMES.tolist()


@pytest.mark.parametrize(("origin", "unit"), [("1899-12-30", "1D"), ("1970", "1s"), ("1970", "1ms")])
def test_dates_as_spreadsheets_and_computers_count_them(origin, unit):
    counts = (TIMES - pd.Timestamp(origin)) / pd.Timedelta(unit)
    assert as_dates(stamps_of("time", counts).seconds).tolist() == TIMES.tolist()


def test_offsets_and_zones_are_kept():
    stamps = stamps_of("time", ["2024-01-01 10:00+05:30", "2024-01-01 11:00Z", "2024-01-01 12:00 CEST"])
    assert (stamps.offsets / 3600).tolist() == [5.5, 0, 2]
    assert standard_offset(stamps_of("time (UTC-3)", TIMES).zone, 2024) == -3


def test_an_ambiguous_day_and_month_must_be_settled():
    cells = ["01/02/2024 23:00", "02/02/2024 00:00"]
    with pytest.raises(InputError, match=r"file\.csv, line 2: '01/02/2024' is ambiguous.*day_first"):
        stamps_of("time", cells)
    assert as_dates(stamps_of("time", cells, day_first=True).seconds)[0].month == 2
    assert as_dates(stamps_of("time (mm/dd/yyyy)", cells).seconds)[0].month == 1


@pytest.mark.parametrize(
    "cells", [["01/02/2024 23:00", "02/02/2024 01:00"], ["23:00", "01:00"], ["23:00", "25:00"]]
)
def test_a_log_needs_only_durations(cells):
    table = table_of("time", cells)
    assert elapsed_seconds(table, time_columns(table)).tolist() == [0, 7200]


@pytest.mark.parametrize("cell", ["2024-02-30 00:00", "2024-02-13 25:00", "soon", "", "2024-02-13 00:00 XYZ"])
def test_a_bad_stamp_names_its_line(cell):
    cells = [*TIMES.strftime("%Y-%m-%d %H:%M")]
    cells[2] = cell
    with pytest.raises(InputError, match=r"file\.csv, line (4|2: this stamp's time zone)"):
        stamps_of("time", cells)


@pytest.mark.parametrize(
    ("zone", "hours"),
    [("Europe/Paris", 1), ("Australia/Sydney", 10), ("UTC-5", -5), ("+05:30", 5.5), (5.75, 5.75), ("utc", 0)],
)
def test_zones_have_a_standard_offset(zone, hours):
    assert standard_offset(parse_zone(zone), 2024) == hours


@pytest.mark.parametrize(
    ("zone", "message"), [("Europe/Pariss", "Europe/Paris"), (19, "between"), ("../x", "unknown")]
)
def test_unknown_zones_are_refused(zone, message):
    with pytest.raises(InputError, match=message):
        parse_zone(zone)
