import numpy as np
import pandas as pd
import pytest

from heliostore.simulation.running import prepare
from heliostore.simulation.scenario.reading import load_scenario

FUEL_CELL = {"E": 1.1, "Jd": 0.3, "b": 1.2, "D": 0.35}
ELECTROLYSER = {"E": 1.3, "Jd": 0.15, "b": -1.5, "D": -0.6}


def busquet(density, E, Jd, b, D):
    noise = np.random.default_rng(5).normal(1, 0.001, len(density))
    return (E + b / (np.log(density / Jd) - 2) + (b / (4 * Jd) - D) * density) * noise


def write_fuel_cell():
    density = np.linspace(0.01, 0.9, 60)
    pd.DataFrame({"I (A)": 50 * density, "U (V)": 20 * busquet(density, **FUEL_CELL)}).to_csv(
        "fc.csv", index=False
    )


def test_a_fuel_cell_is_recovered_from_a_noisy_curve(fit):
    write_fuel_cell()
    summary = fit("stack fc.csv --cells 20 --area-cm2 50 --temperature-c 60 --holdout-every 3")
    values = summary["parameters"]
    assert summary["model"] == "fuel-cell"
    assert {term: values[f"data.{term}[1]"] for term in FUEL_CELL} == pytest.approx(FUEL_CELL, rel=0.03)
    assert [values[f"data.{field}"] for field in ("cells", "area", "TRated")] == pytest.approx(
        [20, 0.005, 333.15]
    )
    assert summary["holdout_worst_percent"] < 0.4


def test_an_electrolyser_follows_temperature_if_the_data_do(fit):
    density = np.linspace(0.02, 0.45, 30)
    for celsius in (30, 50, 70):
        volts = busquet(density, **ELECTROLYSER | {"E": 1.3 - 0.002 * (celsius - 50)})
        pd.DataFrame({"i (mA/cm2)": 1000 * density, "V": volts, "T": celsius}).to_csv(
            f"{celsius}.csv", index=False
        )
    summary = fit("stack 30.csv 70.csv --holdout 50.csv")
    assert summary["model"] == "electrolyser"
    assert summary["parameters"]["data.E[2]"] == pytest.approx(-0.002, rel=0.1)
    assert summary["holdout_worst_percent"] < 0.4


@pytest.mark.slow
def test_a_scenario_runs_with_the_fitted_stack(fit, root, tmp_path):
    write_fuel_cell()
    fit("stack fc.csv --cells 20 --area-cm2 50")
    simulation = prepare(load_scenario(root / "examples" / "hydrogen-hybrid.toml"))
    fitted = simulation.summary({"fuel_cell.parameters": str(tmp_path / "out" / "parameters.toml")})
    assert fitted["balance_error"] < 1e-3
    assert fitted != simulation.summary({})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--cells 20", "--area-cm2"),
        ("--area-cm2 50", "number of cells with --cells"),
        ("--cells 5 --area-cm2 50", "fc.csv, line 2:"),
        ("--cells 20 --area-cm2 0.05", "Check --area-cm2"),
    ],
)
def test_mistakes_are_refused(refusal, options, message):
    write_fuel_cell()
    assert message in refusal(f"stack fc.csv {options}")
