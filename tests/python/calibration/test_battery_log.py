import numpy as np
import pytest

from heliostore.calibration.battery_bench import Drive
from heliostore.calibration.battery_log import Log, LogOptions, read_log
from heliostore.errors import InputError

SECONDS = [0, 60, 120, 180, 240, 300, 360, 420, 480]
AMPERES = [0, -2, -2, -2, 0, 0, 1, 1, 1]
VOLTS = [4.1, 4.0, 3.9, 3.8, 3.9, 3.91, 3.96, 4.0, 4.05]


def lines(template, order=1):
    rows = zip(SECONDS, AMPERES, VOLTS, strict=True)
    return "".join(
        template.format(s=s, m=s // 60, i=i, out=-i, size=abs(i), ma=1000 * i, v=v, mv=round(1000 * v)) + "\n"
        for s, i, v in list(rows)[::order]
    )


def log_of(folder, content, **options):
    (folder / "log.csv").write_text(content)
    return read_log(folder / "log.csv", LogOptions(2, **options))


LOGGERS = {
    "plain": "time,current,voltage,temperature\n" + lines("{s},{i},{v},10"),
    "positive in discharge": "t,I,U,T\n" + lines("{s},{out},{v},283.15"),
    "no sign at all": "time,current,voltage,temp (°F)\n" + lines("{s},{size},{v},50"),
    "other units": "time/min;Ewe/mV;I/mA;Temp/°C\n" + lines("{m};{mv};{ma};10"),
    "stamps, newest first": "Zeit;Strom;Spannung;Temp\n" + lines("01/02/2024 10:0{m};{i};{v};10", order=-1),
    "cycler": "Test,7\nStep,Step Time,Test Time,Volts,Amps,Aux_Temperature_1\n[],[s],[s],[V],[A],[C]\n"
    + lines("1,5,{s},{v},{i},10"),
    "names known by their units": "time,ch1 [V],ch2 [A],temp\n" + lines("{s},{v},{i},10"),
    "temperature on rows of its own": "time,current,voltage,temperature\n" + lines("{s},{i},{v},\n{s},,,10"),
    "Unix milliseconds": "timestamp,current,voltage,temp\n" + lines("1700000{s:03}000,{i},{v},10"),
    "solar controller": "time,PV voltage,PV current,Battery voltage,Battery current,Air temp,Battery temp\n"
    + lines("{s},18,3,{v},{i},30,10"),
    "a column for each direction": "time,Voltage,Charge current (A),Discharge current (A),temp\n"
    + "".join(
        f"{s},{v},{max(i, 0)},{max(-i, 0)},10\n" for s, i, v in zip(SECONDS, AMPERES, VOLTS, strict=True)
    ),
    "no header": lines("{s}\t{i}\t{v}\t10"),
}


@pytest.mark.parametrize("logger", LOGGERS)
def test_loggers_files_are_taken_as_they_are(tmp_path, logger):
    log = log_of(tmp_path, LOGGERS[logger])
    assert log.seconds.tolist() == SECONDS
    assert log.current == pytest.approx(AMPERES)
    assert log.voltage == pytest.approx(VOLTS)
    assert log.kelvin == pytest.approx(283.15)


def test_a_choice_among_several_columns_is_reported(tmp_path):
    notes = log_of(tmp_path, LOGGERS["solar controller"]).notes
    assert any("voltage was read from 'Battery voltage', not 'PV voltage'" in note for note in notes)


def test_columns_can_be_chosen(tmp_path):
    log = log_of(
        tmp_path, "a,b,c\n" + lines("{v},{s},{i}"), columns={"time": "b", "voltage": "a", "current": "3"}
    )
    assert (log.seconds.tolist(), log.current.tolist(), log.voltage.tolist()) == (SECONDS, AMPERES, VOLTS)


def test_stamps_that_repeat_or_slip_back_are_sorted_and_reported(tmp_path):
    content = LOGGERS["plain"].replace("60,-2,4.0,10\n", "60,0,4.1,10\n60,-2,4.0,10\n59.9,,4.1,\n", 1)
    log = log_of(tmp_path, content)
    assert log.seconds[:4].tolist() == [0, 59.9, 60, 120]
    assert log.current[:4].tolist() == [0, 0, -2, -2]
    assert "line 4: the time repeats or goes back in 2 rows" in log.notes[0]


def test_a_datasheet_curve_takes_its_time_from_the_charge(tmp_path):
    log = log_of(
        tmp_path, "Capacity (mAh),Voltage\n0,4.1\n500,3.9\n1000,3.7\n1500,3.6\n2000,3.0\n", current_a=0.5
    )
    assert log.seconds.tolist() == [0, 3600, 7200, 10800, 14400]
    assert log.current.tolist() == [-0.5] * 5


def test_an_unclear_sign_is_asked_for(tmp_path):
    content = "time,current,voltage\n" + lines("{s},{i},3.3")
    with pytest.raises(InputError, match="--positive charge or --positive discharge"):
        log_of(tmp_path, content)
    assert (-log_of(tmp_path, content, positive="discharge").current).tolist() == AMPERES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lines("{s},{v}"), "no current. Give it as --current"),
        ("time,current\n" + lines("{s},{i}"), "no voltage among 'time', 'current'"),
        ("current,voltage\n" + lines("{i},{v}"), "no time among"),
        ("time,current,voltage\n" + lines("{s},0,{v}"), "no current at any time"),
        ("time,current,voltage\n" + lines("{s},{ma},{v}"), r"line 3: .*--unit current=mA"),
        (LOGGERS["plain"].replace("3.8", "-999"), "line 5: -999 .* missing value"),
        (LOGGERS["plain"].replace("3.8", "0"), "line 5: 0 .* no battery's voltage"),
        (LOGGERS["plain"].replace("3.8,10", "3.8,850"), "line 5: 850 .* no likely temperature"),
        (LOGGERS["plain"].replace("240,", "9000,"), "line 7: the time goes back"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_log_that_cannot_be_used_says_why(tmp_path, content, message):
    with pytest.raises(InputError, match=rf"log\.csv.*{message}"):
        log_of(tmp_path, content)


def test_thinning_keeps_the_charge_the_pulses_and_the_current_at_each_sample():
    seconds = np.arange(50_000.0)
    current = np.where(seconds % 1000 < 10, -5, -0.5 + 0.1 * np.sin(seconds))
    log = Log("long", seconds, current, np.full(len(seconds), 3.7), np.full(len(seconds), 298.15))
    drive = Drive.of(log, most_samples=200)
    assert len(drive.rows) < 1000
    assert (drive.current[:-1] * np.diff(seconds[drive.rows])).sum() / 3600 == pytest.approx(
        log.charge_ah()[drive.rows[-1]]
    )
    assert set(range(0, 49_001, 1000)) <= set(drive.rows)
    assert drive.current[np.searchsorted(drive.rows, drive.sampled)] == pytest.approx(
        current[drive.sampled], abs=0.011
    )
