"""One fortnight of hourly energies, written as meters and utilities write them."""

import numpy as np
import pandas as pd
import pytest

from heliostore.errors import InputError

HOURS = pd.date_range("2001-01-15", periods=14 * 24, freq="h")
KWH = pd.Series(np.random.default_rng(3).integers(10, 200, len(HOURS)) / 100, HOURS)
DAYS = KWH.to_numpy().reshape(-1, 24)
HOUR = pd.Timedelta("1h")


def counts(start):
    """The hour's number, its end in a spreadsheet's days, and its start in Unix time at UTC-5."""
    serial = (start + HOUR - pd.Timestamp("1899-12-30")) / (24 * HOUR)
    return {"n": start.hour + 1, "serial": serial, "unix": int(start.timestamp()) + 5 * 3600}


def rows(header, *templates):
    """`t` is an hour's start, `e` its end, `v` its kWh and `s` the meter's reading at its start."""
    readings = 5000 + KWH.cumsum() - KWH
    lines = (
        template.format(t=t, e=t + HOUR, v=v, s=readings[t], wh=1000 * v, half=v / 2, **counts(t))
        for t, v in KWH.items()
        for template in templates
    )
    return "\n".join([header, *lines]) + "\n"


def day_rows(header, template="{day:%Y-%m-%d},{values}"):
    lines = (
        template.format(day=day, values=",".join(map(str, values)))
        for day, values in zip(HOURS[::24], DAYS, strict=True)
    )
    return "\n".join([header, *lines]) + "\n"


def espi(flow, values, multiplier=0):
    readings = "".join(
        f"<IntervalReading><timePeriod><duration>3600</duration><start>{t.timestamp() + 5 * 3600:.0f}</start>"
        f"</timePeriod><value>{value:.0f}</value></IntervalReading>"
        for t, value in values.items()
    )
    return (
        f'<entry><link rel="self" href="/MeterReading/{flow}"/>'
        f'<link rel="related" href="/ReadingType/{flow}"/>'
        '<content><MeterReading xmlns="http://naesb.org/espi"/></content></entry>'
        f'<entry><link rel="self" href="/MeterReading/{flow}/IntervalBlock/1"/>'
        f'<content><IntervalBlock xmlns="http://naesb.org/espi">{readings}</IntervalBlock></content></entry>'
        f'<entry><link rel="self" href="/ReadingType/{flow}"/><content>'
        '<ReadingType xmlns="http://naesb.org/espi">'
        f"<flowDirection>{flow}</flowDirection><powerOfTenMultiplier>{multiplier}</powerOfTenMultiplier>"
        "<uom>72</uom></ReadingType></content></entry>"
    )


def fortnight(profile):
    """kWh in each of its hours."""
    return profile.watts.reshape(8760, -1).mean(axis=1)[14 * 24 : 28 * 24] / 1000


ISO = "{t:%Y-%m-%d %H:%M}"
FEED = f'<feed xmlns="http://www.w3.org/2005/Atom">{espi(19, KWH * 7)}{espi(1, KWH * 100, 1)}</feed>'
NEM12 = "100,NEM12,200102010000,A,B\n" + "".join(
    day_rows(f"200,N1,E1B1,1,{register},N1,M1,kWh,60,", "300,{day:%Y%m%d},{values},A,,,,")
    for register in ("B1", "E1")
)
METERS = rows("time,meter,kWh", ISO + ",101,{half}", ISO + ",102,{half}")
LAYOUTS = {
    "a day to a row, by start": day_rows("date," + ",".join(f"{h}:00 kWh" for h in range(24))),
    "a day to a row, by end": day_rows(
        "Unit: kWh\ndate," + ",".join(f"{h % 24:02}:00" for h in range(1, 25))
    ),
    "a day to a row, by number": day_rows(
        "kWh\nDate," + ",".join(map(str, range(1, 25))) + ",Total", "{day:%Y-%m-%d},{values},9"
    ),
    "a day to a column": pd.DataFrame(DAYS.T, HOURS[:24].time, HOURS[::24].date)
    .to_csv()
    .join(["in kWh\n", ""]),
    "hours from 1": rows("Fecha;Hora;Consumo_kWh", "{t:%d/%m/%Y};{n};{v}"),
    "a range with to": rows("period,kWh", ISO + " to {e:%Y-%m-%d %H:%M},{v}"),
    "a range with a dash": rows("period,kWh", ISO + "-{e:%H:%M},{v}"),
    "a range of two full stamps": rows("period,kWh", "{t:%d.%m.%Y %H:%M} - {e:%d.%m.%Y %H:%M},{v}"),
    "a range beside a date": rows("date,time,kWh", "{t:%Y-%m-%d},{t:%H:%M}-{e:%H:%M},{v}"),
    "the end before the start": rows("End,Start,kWh", "{e:%Y-%m-%d %H:%M}," + ISO + ",{v}"),
    "only the end": rows("Zeit bis,Verbrauch kWh", "{e:%Y-%m-%d %H:%M},{v}"),
    "units in the cells": rows("time,use", ISO + ",{wh:.0f} Wh").replace(",1500 Wh", ",1.5 kWh"),
    "a unit in a label": rows("time,value,type", ISO + ",{v},Import (kW)", ISO + ",0,Export (kW)"),
    "PV and export beside the load": rows("time,PV (kW),Export (kW),House (kW),Volts", ISO + ",3,1,{v},230"),
    "two rates": rows("time,Import T1 (kWh),Import T2 (kWh)", ISO + ",{half},{half}"),
    "reactive rows": rows("time,value,unit", ISO + ",9,kVArh", ISO + ",{v},kWh"),
    "Green Button CSV": rows(
        "Name,A B\nAddress,1 W 3rd St\n\nTYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES",
        "Electric usage,{t:%Y-%m-%d},{t:%H:%M},{t:%H}:59,{v},kWh,${half:.2f},",
    ),
    "Green Button blocks": "".join(
        rows(
            "Data for period starting: 2001-01-15\n"
            f"Energy {flow} time period,Usage(Real energy in kilowatt-hours),Quality",
            ISO + " to {e:%Y-%m-%d %H:%M}," + value + ",",
        )
        for flow, value in (("Delivered", "{v}"), ("Received", "3"))
    ),
    "Green Button XML": '<?xml version="1.0" encoding="UTF-8"?>' + FEED,
    "NEM12": NEM12,
    "a space in the unit": rows("time,K Wh", ISO + ",{v}"),
    "spreadsheet days as ends": rows("Interval End,kWh", "{serial},{v}"),
    "Unix time under any name": rows("reading_time,kWh", "{unix},{v}"),
    "a compact date and an hour": rows("Date,Hour,kWh", "{t:%Y%m%d},{t.hour},{v}"),
    "hours as ranges": rows("Date,Hour,kWh", "{t:%Y-%m-%d},{t.hour}-{n},{v}"),
    "a dot in the time": rows("Aika;kWh", "{t:%d.%m.%Y %H.%M};{v}"),
    "the last minute": rows("Interval End,kWh", "{t:%Y-%m-%d %H}:59,{v}"),
    "the last second": rows("time,kWh", "{t:%Y-%m-%d %H}:59:59,{v}"),
    "a stamp of revision": rows("Day,Checked,Start,kWh", "{t:%Y-%m-%d},{t:%Y-%m-%d} 23:18:33,{t:%H:%M},{v}"),
    "a stamp of the record": rows("created_at,measured_at,kWh", "{e:%Y-%m-%d %H}:07:13," + ISO + ",{v}"),
    "a meter's number in any language": rows("Tunnus;Aika;Määrä;Yksikkö", "6430075230;" + ISO + ";{v};kWh"),
    "quadrants": rows("time,A- (kWh),R+ (kWh),A+ (kWh)", ISO + ",{half},{half},{v}"),
    "the home beside the grid": rows("time,Home (kWh),From Grid (kWh)", ISO + ",{v},{half}"),
    "a load below zero": rows("time,P_Load (kW)", ISO + ",-{v}"),
    "a sensor to a row": "\n".join(
        ",".join(map(str, row))
        for row in (
            ("type", "unit", *(f"{t + 5 * HOUR:%Y-%m-%dT%H:%M}:00.000Z" for t in HOURS)),
            ("grid_return", "kWh", *(KWH / 2)),
            ("grid_consumption", "kWh", *KWH),
        )
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_hours(demand, layout):
    assert fortnight(demand(LAYOUTS[layout])) == pytest.approx(KWH.to_numpy())


@pytest.mark.parametrize(
    ("content", "message", "keys"),
    [
        (
            METERS,
            r"several 'meter'.*'101', '102'.*where = \{ \"meter\" = \"101\" \}",
            {"where": {"meter": [101, 102]}},
        ),
        (METERS, "for a sum", {"where": {"meter": "10*"}}),
        (
            rows("entity_id,state (kW),time", "sensor.a,{v}," + ISO, "sensor.b,7,{t:%Y-%m-%d %H}:30"),
            "several 'entity_id'",
            {"where": {"entity_id": "sensor.a"}},
        ),
        (
            rows("time,L1 kW,L2 kW", ISO + ",{half},{half}"),
            r'column = \["L1 kW", "L2 kW"\]',
            {"column": ["L1 kW", 3]},
        ),
        (rows("time,Use kWh,Use kWh", ISO + ",9,{v}"), 'column = "3"', {"column": 3}),
        (
            rows("time,General kWh,Controlled load kWh", ISO + ",{half},{half}"),
            "for a sum",
            {"column": [2, 3]},
        ),
        (rows("time,Energy kWh,Peak demand kW", ISO + ",{v},{wh}"), 'column = "Energy kWh"', {"column": 2}),
        (
            rows("time,Leto,Poraba", ISO + ",{t.year},{v}"),
            'Add column = "Poraba"',
            {"column": "Poraba", "unit": "kWh"},
        ),
    ],
    ids=["meters", "a pattern", "sensors", "phases", "one name twice", "a part", "a peak", "a year"],
)
def test_a_choice_is_asked_for_with_the_line_to_add(demand, content, message, keys):
    with pytest.raises(InputError, match=message):
        demand(content)
    assert fortnight(demand(content, **keys)) == pytest.approx(KWH.to_numpy())


def quarters():
    """The kWh of each quarter of an hour, by its start."""
    index = pd.date_range(HOURS[0], periods=4 * len(HOURS), freq="15min")
    return pd.Series(np.repeat(KWH.to_numpy() / 4, 4), index, name="kWh")


def test_end_stamps_are_found_in_a_download_that_stops_within_a_day(demand):
    profile = demand(quarters().shift(freq="15min")[:-40])
    assert fortnight(profile)[:-10] == pytest.approx(KWH.to_numpy()[:-10])


def test_stamps_stay_starts_where_only_the_first_row_is_lost(demand):
    profile = demand(quarters()[1:])
    assert fortnight(profile)[1:] == pytest.approx(KWH.to_numpy()[1:])
    assert 'Set stamp = "end"' in profile.notes[0]


def test_kilowatts_per_hour_are_an_energy_unless_the_user_knows_better(demand):
    slip = quarters().rename("Consumo (kW/h)")
    assert fortnight(demand(slip)) == pytest.approx(KWH.to_numpy())
    assert fortnight(demand(slip, unit="kW")) == pytest.approx(KWH.to_numpy() / 4)


def test_a_dot_may_part_the_hour_from_the_minutes(demand):
    lines = (f"{t:%d.%m.%Y};{t:%H.%M};{v}" for t, v in quarters().items())
    assert fortnight(demand("\n".join(["Dato;Tid;kWh", *lines]))) == pytest.approx(KWH.to_numpy())


def test_a_zero_that_is_flagged_invalid_is_a_gap(demand):
    frame = pd.DataFrame({"kWh": KWH, "status": "valid"})
    frame.iloc[100], frame.iloc[200] = (0, "invalid"), (0, "valid")
    hours = fortnight(demand(frame))
    assert hours[[100, 200]] == pytest.approx([(KWH.iloc[99] + KWH.iloc[101]) / 2, 0])


@pytest.mark.parametrize(
    ("zone", "is_noted"), [("Europe/Helsinki", True), ("UTC", False), ("America/New_York", False)]
)
def test_a_record_from_a_far_zone_is_noted(demand, zone, is_noted):
    notes = " ".join(demand(KWH.rename("kWh").tz_localize(zone)).notes)
    assert ("comes 7 h earlier in the day" in notes, "is stamped in" in notes) == (is_noted, is_noted)


def test_daily_values_are_said_to_have_no_shape(demand):
    assert "the same by day and by night" in demand(KWH.rename("kWh").resample("D").sum()).notes[-1]
    assert "by night" not in " ".join(demand(KWH.rename("kWh")).notes)


def totals(change=lambda readings: readings):
    readings = pd.Series(np.append(0, KWH.cumsum()) + 5000, HOURS.union(HOURS + HOUR), name="Import (kWh)")
    return change(readings).round(2)


@pytest.mark.parametrize(
    "change",
    [
        lambda s: s,
        lambda s: s[::-1],
        lambda s: s - np.where(s.index > HOURS[100], s.iloc[100], 0),
        lambda s: (
            s.mask(s.index == HOURS[100], 0)
            .fillna(0)
            .pipe(lambda t: pd.concat([t, s[100:101].shift(freq="1s")]))
            .sort_index()
        ),
        lambda s: s - s.shift().groupby((s.index - HOUR).date).transform("first").fillna(s.iloc[0]),
    ],
    ids=["plain", "newest first", "a reset", "a dropout to zero", "reset each day"],
)
def test_a_running_total_gives_its_differences(demand, change):
    profile = demand(totals(change))
    assert fortnight(profile) == pytest.approx(KWH.to_numpy(), abs=1e-3)
    assert "is a running total" in " ".join(profile.notes)


def test_a_total_keeps_the_energy_of_a_gap_but_not_the_jump_to_a_new_meter(demand):
    gappy = demand(totals(lambda s: s.drop(HOURS[50:70])))
    assert fortnight(gappy).sum() == pytest.approx(KWH.sum())
    for jump in (-4000, 90000):
        swapped = demand(totals(lambda s, jump=jump: s + jump * (s.index > HOURS[100])))
        assert np.delete(fortnight(swapped), 100) == pytest.approx(np.delete(KWH.to_numpy(), 100))
        assert fortnight(swapped)[100] == pytest.approx((KWH.iloc[99] + KWH.iloc[101]) / 2)


@pytest.mark.parametrize("stamp", ["start", "end"])
def test_a_meter_may_change_its_step(demand, stamp):
    hourly, finer = KWH[:24], quarters()[96:]
    if stamp == "end":
        hourly, finer = hourly.shift(freq="h"), finer.shift(freq="15min")
    assert fortnight(demand(pd.concat([hourly, finer]).rename("kWh"), stamp=stamp)) == pytest.approx(
        KWH.to_numpy()
    )


def summer_clock():
    hours = pd.date_range("2023-01-01", "2024-01-01", freq="30min", inclusive="left", tz="Etc/GMT-1")
    load = pd.Series(100.0 + hours.hour, hours, name="load (W)")
    return load.tz_convert("Europe/Paris").tz_localize(None)


def numbered_periods():
    load = summer_clock()
    days = load.index.date
    return pd.DataFrame({"date": days, "period": load.groupby(days).cumcount() + 1, "W": load}).to_csv(
        index=False
    )


@pytest.mark.parametrize(
    "content",
    [
        lambda: summer_clock().sort_index(kind="stable"),
        lambda: (
            pd.concat(
                [summer_clock(), pd.Series(0, pd.date_range("2023-03-26 02:00", periods=2, freq="30min"))]
            )
            .sort_index(kind="stable")
            .rename("W")
        ),
        numbered_periods,
    ],
    ids=["the repeated hour sorted", "zeros in the skipped hour", "days of 46 and 50 periods"],
)
def test_clock_changes_are_found(demand, weather, content):
    assert demand(content()).watts[::2].tolist() == (100 + weather.index.hour).tolist()


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        ('<!DOCTYPE feed [<!ENTITY a "1">]>' + FEED, {}, "entities.*not expanded"),
        (FEED[:-40], {}, "not a whole Green Button file"),
        ("<html><body>Please log in</body></html>", {}, "is XML or a web page"),
        (NEM12.replace(",60,", ",30,"), {}, "line 3: this NEM12 record"),
        (METERS, {"where": {"meter": 7}}, "no row whose 'meter' is '7'. It has '101', '102'"),
        (rows("time,kWh", ISO + ",{v}", ISO + ",9"), {}, "several meters or sites"),
        (LAYOUTS["reactive rows"], {"unit": "kW"}, "the rows give 'value' in kWh"),
        (rows("time,kWh", ISO + ",{n}"), {}, "running_total = true"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_message_names_the_true_cause(demand, content, keys, message):
    with pytest.raises(InputError, match=message):
        demand(content, **keys)
