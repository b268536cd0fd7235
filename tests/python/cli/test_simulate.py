import io

import numpy as np
import pandas as pd
import pytest

from heliostore.cli import main

PACKAGE = """
package Mine
  model Unit parameter Real k = 1; end Unit;
  model Triple extends Unit(k = 3); end Triple;
  model Meter
    replaceable Unit scale;
    input Real current(unit = "A", start = 1);
    input Real T(unit = "K", start = 300);
    output Real charge(start = 0, fixed = true);
    Real half = charge/2;
  equation
    der(charge) = scale.k*current;
    assert(T < 1000, "too hot");
    annotation (experiment(StopTime = 2, Interval = 0.5));
  end Meter;
end Mine;
"""


@pytest.fixture
def simulate(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Mine.mo").write_text(PACKAGE)

    def simulate(options="", log=None, code=0, model="Mine.Meter --package Mine.mo"):
        if log:
            (tmp_path / "log.csv").write_text(log, encoding="utf-8")
            options += " --input log.csv"
        assert main(f"simulate {model} {options}".split()) == code
        out, err = capsys.readouterr()
        return (pd.read_csv(io.StringIO(out), index_col="time") if out else None), err

    return simulate


def test_the_experiment_annotation_gives_stop_and_step(simulate):
    table, notes = simulate()
    assert table["charge"].to_dict() == {0: 0, 0.5: 0.5, 1: 1, 1.5: 1.5, 2: 2}
    assert "The input T keeps its start value, 300" in notes


def test_options_set_parameters_inputs_and_the_grid(simulate):
    table, _ = simulate("--set scale.k=2 --set current=5 --stop 1 --step 0.4 --record half")
    assert table.index.tolist() == [0, 0.4, 0.8, 1]
    assert table["half"].tolist() == pytest.approx([0, 2, 4, 5])


def test_a_part_is_swapped(simulate):
    assert simulate("--redeclare scale=Mine.Triple")[0]["charge"][2] == pytest.approx(6)


def test_rows_of_a_log_hold_until_the_next(simulate):
    log = "time,Current,note\n10,1,0\n11,-2,0\n11.5,4,0\n13,0,0\n"
    table, notes = simulate(log=log)
    assert table["charge"].to_dict() == pytest.approx({10: 0, 11: 1, 11.5: 0, 13: 6})
    assert "feed no input: 'note'" in notes
    coarse, _ = simulate("--step 2 --stop 14", log)
    assert coarse["charge"].to_dict() == pytest.approx({10: 0, 12: 2, 14: 6})


def test_steps_that_differ_from_a_logs_by_rounding_alone_are_the_same(simulate):
    log = "time,amps\n" + "".join(f"{k / 10},{k}\n" for k in range(31))
    table, _ = simulate("--step 0.3 --column current=amps --record current", log)
    assert table["current"].tolist() == list(range(0, 31, 3))
    assert table["charge"].iloc[-1] == pytest.approx(0.1 * np.arange(30).sum())


@pytest.mark.parametrize("header", ["time (min),Current [mA],T (°C)", "time,current,T\nmin,mA,degC"])
def test_units_in_the_file_are_converted(header, simulate):
    table, _ = simulate("--record T", f"{header}\n0,500,25\n1,0,25\n")
    assert table.loc[60].tolist() == pytest.approx([30, 298.15])


def test_a_laboratorys_columns_are_found_and_a_bare_temperature_needs_its_unit(simulate):
    log = "time,Strom,Temp\n0,500,25\n60,0,25\n"
    table, notes = simulate("--record T --unit current=mA", log)
    assert table.loc[60].tolist() == pytest.approx([30, 300])
    assert "'Strom' feeds the input current" in notes
    assert simulate("--record T --unit T=degC", log)[0]["T"][60] == pytest.approx(298.15)


def test_a_loggers_file_is_tidied_on_request(simulate):
    log = "clock,amps,T,spare\n10,-1,,\n11,0,,\n11,-2,,\n12,,290,\n13,0,,\n"
    options = "--column time=clock --column current=-amps"
    assert "--tidy" in simulate(options, log, code=2)[1]
    table, notes = simulate(f"{options} --tidy", log)
    assert table["charge"].to_dict() == pytest.approx({10: 0, 11: 1, 12: 3, 13: 5})
    assert "line 4: the time repeats or goes back in 1 row;" in notes
    assert "line 5: 1 empty cell of 'amps' was" in notes


def test_a_current_that_is_positive_in_discharge_is_pointed_out(simulate):
    log = "time,voltage,current\n0,12.6,0\n1,12.6,10\n60,12.3,10\n120,12.2,10\n"
    model = "Batteries.Blocks.CoulombCountingEstimator"
    assert "positive in discharge" in simulate(log=log, model=model)[1]
    assert "positive in discharge" not in simulate("--column current=-current", log, model=model)[1]


def test_celsius_for_kelvin_is_pointed_out(simulate):
    assert "If that is °C" in simulate("--set T=25")[1]


def test_an_exported_fmu_runs_from_its_file(simulate, tmp_path, capsys):
    assert main(["export", "Mine.Meter", "--package", "Mine.mo", "--exporter", "builtin"]) == 0
    file = capsys.readouterr().out.strip()
    simulate("--stop 3 --out out/result.csv", model=file)
    assert pd.read_csv(tmp_path / "out/result.csv").iloc[-1].tolist() == pytest.approx([3, 3])


def test_a_library_model_needs_no_prefix(simulate):
    table, _ = simulate("--stop 1", model="PV.Blocks.Curve")
    assert table["pMax"].iloc[-1] == pytest.approx(110, rel=0.01)


def test_a_failed_run_exits_with_1_and_keeps_earlier_results(simulate, tmp_path):
    (tmp_path / "result.csv").write_text("earlier")
    assert "too hot" in simulate("--out result.csv", "time,T\n0,300\n1,2000\n2,300\n", code=1)[1]
    assert (tmp_path / "result.csv").read_text() == "earlier"


@pytest.mark.parametrize(
    ("options", "log", "message"),
    [
        ("--set scale.K=1", None, "Did you mean 'scale.k'"),
        ("--set current=high", None, "must be a finite number"),
        ("--set current", None, "NAME=VALUE"),
        ("--stop 0", None, "later than the start"),
        ("--stop nan", None, "later than the start"),
        ("--step -1", None, "positive"),
        ("--step 1e-12", None, "over the limit"),
        ("--tolerance 0", None, "tolerance"),
        ("--redeclare scal=Mine.Triple", None, "It has scale"),
        ("--redeclare scale=Mine.Tripel", None, "Did you mean 'Mine.Triple'"),
        ("--package Absent.mo", None, "Cannot read Absent.mo"),
        ("", "time,curent,T\n0,1,300\n1,1,300\n", "Did you mean 'curent'"),
        ("", "time,current (V)\n0,1\n1,1\n", "its input in A"),
        ("", "time,x\n0,1\n1,1\n", "No column"),
        ("--column curent=x", "time,x\n0,1\n1,1\n", "Did you mean 'current'"),
        ("--unit T=degC", "time,current\n0,1\n1,1\n", "No column feeds T"),
        ("--out log.csv", "time,current\n0,1\n1,1\n", "overwrite the input"),
    ],
)
def test_bad_options_exit_with_2(options, log, message, simulate):
    assert message in simulate(options, log, code=2)[1]


@pytest.mark.parametrize(
    ("model", "message"),
    [
        ("PV.Blocks.Curv", "Did you mean 'PV.Blocks.Curve'"),
        ("PV.Blocks.Curve", "Give --stop"),
        ("PV.Array", "or take PV.Blocks.Curve"),
        ("PV", "is a package"),
        ("A);B(", "not a Modelica name"),
        ("absent.fmu", "Cannot read the FMU"),
    ],
)
def test_bad_models_exit_with_2(model, message, simulate):
    assert message in simulate(model=model, code=2)[1]
