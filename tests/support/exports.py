"""Exported scenarios in other tools."""

import csv
import subprocess

ENERGIES = {
    "pvAvailableEnergy": "pv_available_kwh",
    "spilledEnergy": "spilled_kwh",
    "servedEnergy": "served_kwh",
    "shedEnergy": "shed_kwh",
    "chargeEnergy": "battery_charge_kwh",
    "dischargeEnergy": "battery_discharge_kwh",
    "lossEnergy": "losses_kwh",
    "generatorEnergy": "generator_kwh",
    "importEnergy": "grid_import_kwh",
    "exportEnergy": "grid_export_kwh",
}


def as_summary(last_row):
    return {key: float(last_row[meter]) / 3.6e6 for meter, key in ENERGIES.items() if meter in last_row}


def energies_under_omc(package):
    """As a user gets them: load the package, and simulate Run with its own settings."""
    folder, name = package.parents[1], package.parent.name
    script = (
        f'loadFile("{name}/package.mo"); getErrorString();\n'
        f'simulate({name}.Run, outputFormat="csv", fileNamePrefix="run", cflags="-O0", '
        f'variableFilter="{"|".join(ENERGIES)}", simflags="-noEventEmit"); getErrorString();\n'
    )
    (folder / "run.mos").write_text(script, encoding="utf-8")
    said = subprocess.run(["omc", "run.mos"], cwd=folder, capture_output=True, text=True, check=True).stdout
    assert "The simulation finished successfully" in said, said[-3000:]
    with (folder / "run_res.csv").open() as rows:
        return as_summary(list(csv.DictReader(rows))[-1])


def assert_same_energies(theirs, summary, share=0.005):
    """An energy under a hundredth of the largest is judged against that hundredth."""
    least = 0.01 * max(theirs.values())
    assert len(theirs) >= 5
    assert {
        k: (v, summary[k]) for k, v in theirs.items() if abs(v - summary[k]) > share * max(v, least)
    } == {}
