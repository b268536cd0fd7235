import re
import shutil

import fmpy
import numpy as np
import pandas as pd
import pytest
from fmpy.util import read_csv

import heliostore
from heliostore import InputError, export_scenario, load_scenario
from heliostore.cli import main
from heliostore.files import bundled
from heliostore.fmi.export.catalogue import Catalogue
from heliostore.fmi.ssp import read_ssp
from heliostore.studies.export import writing
from support.annotations import faults
from support.exports import as_summary, assert_same_energies, energies_under_omc
from support.reports import HOSTILE
from support.studies import fortnight

EXAMPLES = sorted(file.stem for file in bundled("examples").glob("*.toml"))


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    changes = {"name": HOSTILE, "battery.temperature_c": 15, "battery.soc_min": 0.2}
    return heliostore.prepare(load_scenario(fortnight(tmp_path_factory.mktemp("home")), changes))


@pytest.fixture
def package(home, tmp_path):
    export_scenario(home, "modelica", tmp_path / "mes données", "Site")
    return tmp_path / "mes données" / "Site"


def edit(package, old, new):
    file = package / "Run.mo"
    text = file.read_text(encoding="utf-8")
    assert text.count(old) == 1
    file.write_text(text.replace(old, new), encoding="utf-8")


def last_row(table):
    return as_summary({name: table[name][-1] for name in table.dtype.names})


def test_an_edited_and_moved_package_runs_sweeps_and_keeps_its_edit(home, package, tmp_path):
    edit(package, "capacityAh = 30", "capacityAh = 60")
    moved = shutil.move(package, tmp_path / "déplacé ici" / "Site")
    simulation = heliostore.prepare(moved / "scenario.toml")
    for changes in ({}, {"pv.parallel": 1}, {"battery.soc_min": None}, {"battery.capacity_ah": 30}):
        expected = home.summary({"battery.capacity_ah": 60, "tolerance": 1e-6} | changes)
        assert simulation.summary({"tolerance": 1e-6} | changes) == pytest.approx(
            expected, rel=1e-4, abs=1e-6
        )
    assert any("keeps battery.bank.capacityAh = 60" in note for note in simulation.run().notes)
    replaced = simulation.run({"battery.capacity_ah": 45})
    cost = home.summary({"battery.capacity_ah": 45})["investment_cost"]
    assert replaced.summary["investment_cost"] == pytest.approx(cost, rel=1e-8)  # an export has nine digits
    assert any("replaces your edits" in note for note in replaced.notes)


def test_further_inputs_outputs_and_parts_reach_the_results(package):
    added = """
  input Real price;
  output Real spent(start = 0, fixed = true);
  model Pump
    extends Heliostore.Parts.BaseClasses.PartialDevice(canDivert = 20);
  end Pump;
  Pump pump;
equation
  der(spent) = price;
  connect(pump.terminal, dcBus.terminal);
"""
    edit(package, "\nequation\n", added)
    times = pd.date_range("2025-03-01", periods=14 * 24, freq="h")
    pd.DataFrame({"time": times, "price": np.resize([-1, 3], len(times))}).to_csv(
        package / "p.csv", index=False
    )
    with pytest.raises(InputError, match=r"\[inputs.price\]"):
        heliostore.run(package / "scenario.toml")
    result = heliostore.run(
        load_scenario(package / "scenario.toml", {"inputs.price": {"file": "p.csv", "column": "price"}})
    )
    assert result.summary["spent"] == pytest.approx(14 * 86400)
    assert result.timeseries["spent"].iloc[1] == pytest.approx(-3600)
    assert result.timeseries["pump_taken_w"].max() == pytest.approx(20)
    assert result.summary["balance_error"] < 1e-6


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"generator.rated_w": 500}, "describes generator, which Site.Run does not hold"),
        ({"dc_load.daily_wh": 100}, "describes dcLoad"),
        ({"pv.coupling": "ac"}, "makes pv a Heliostore.Parts.ACArray"),
        ({"battery.parallel": 0}, "cannot take the battery out"),
        ({"battery.chemistry": "lfp"}, "makes battery.bank a Heliostore.Batteries.LithiumIon"),
    ],
)
def test_a_scenario_that_would_redraw_its_export_is_refused(package, changes, message):
    with pytest.raises(InputError, match=message):
        heliostore.run(load_scenario(package / "scenario.toml", changes))


def test_an_export_follows_its_scenario_as_a_new_one_would(home, tmp_path):
    start = {"inverter.efficiency": 0.9, "controller.idle_w": 3, "controller.float_v_cell": 2.2}
    source = heliostore.prepare(home.scenario.with_overrides(start | {"tolerance": 1e-6}))
    export_scenario(source, "modelica", tmp_path, "Site")
    exported = heliostore.prepare(tmp_path / "Site" / "scenario.toml")
    for changes in ({"load.daily_wh": 2000}, {"inverter.efficiency_100": 0.97}, dict.fromkeys(start)):
        assert exported.summary(changes) == pytest.approx(source.summary(changes), rel=1e-3, abs=1e-5)


def test_edits_stay_where_the_scenario_leaves_a_size_open_or_is_unchanged(home, package):
    run = (package / "Run.mo").read_text(encoding="utf-8")
    edit(package, re.search(r"PNominal = [\d.]+", run)[0], "PNominal = 500")
    edit(package, "capacityAh = 30", "capacityAh = 2*half")
    edit(package, "\nequation\n", "\n  parameter Real half = 20;\nequation\n")
    changes = {"load.daily_wh": 2000, "tolerance": 1e-6}
    expected = home.summary(changes | {"inverter.rated_w": 500, "battery.capacity_ah": 40})
    summary = heliostore.prepare(package / "scenario.toml").summary(changes)
    assert summary == pytest.approx(expected, rel=1e-3, abs=1e-5)


@pytest.mark.slow
def test_a_battery_model_chosen_in_the_class_is_noted_until_the_scenario_agrees(home, package):
    run = (package / "Run.mo").read_text(encoding="utf-8")
    edit(package, re.search(r"redeclare \S+ bank", run)[0], "redeclare Heliostore.Batteries.LithiumIon bank")
    simulation = heliostore.prepare(package / "scenario.toml")
    assert any("Its price" in note for note in simulation.run().notes)
    changes = {"battery.chemistry": "lfp", "battery.cells": 12, "tolerance": 1e-6}
    result = simulation.run(changes)
    assert not any("Its price" in note for note in result.notes)
    assert result.summary == pytest.approx(home.summary(changes), rel=1e-3, abs=1e-5)


@pytest.mark.slow
def test_a_part_that_is_deleted_from_the_class_must_leave_the_scenario_too(tmp_path):
    village = heliostore.prepare(load_scenario(bundled("examples") / "village.toml"))
    (root,) = export_scenario(village, "modelica", tmp_path, "Site")
    run = root.with_name("Run.mo").read_text(encoding="utf-8")
    for start in (r"Heliostore\.Parts\.Wind wind", r"connect\(wind"):
        edit(root.parent, re.search(f"{start}[^;]*;", run)[0], "")
    with pytest.raises(InputError, match=r"describes wind.*Remove its table"):
        heliostore.run(root.with_name("scenario.toml"))
    scenario = load_scenario(root.with_name("scenario.toml"), {"wind": None, "inverter.rated_w": None})
    summary, expected = (
        heliostore.run(scenario).summary,
        village.summary({"wind.count": 0, "inverter.rated_w": None}),
    )
    for key in ("fuel_l", "investment_cost"):
        assert summary[key] == pytest.approx(expected[key], rel=0.005)


def test_an_export_removes_what_only_the_one_before_it_needed(home, package):
    (package / "notes.txt").write_text("mine", encoding="utf-8")
    load = pd.Series(30.0, pd.date_range("2025-03-01", periods=14 * 24, freq="h"))
    export_scenario(heliostore.prepare(home.scenario, load=load), "modelica", package.parent, "Site")
    assert not (package / "scenario.toml").exists()
    assert (package / "notes.txt").exists()


def test_every_fmu_of_an_ssp_is_built_for_the_platforms(home, tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(writing, "build_fmu", lambda *_: home.fmu.path)
    monkeypatch.setattr(
        writing, "ssp_bytes", lambda system, table, platforms=(): asked.extend(platforms) or b""
    )
    export_scenario(home, "ssp", tmp_path, platforms=["win64"])
    assert asked == ["win64"]


def test_an_edited_package_is_replaced_only_on_request(home, package):
    export_scenario(home, "modelica", package.parent, "Site")
    edit(package, "capacityAh = 30", "capacityAh = 60")
    with pytest.raises(InputError, match=r"Run\.mo.*--force"):
        export_scenario(home, "modelica", package.parent, "Site")
    assert "capacityAh = 60" in (package / "Run.mo").read_text(encoding="utf-8")
    export_scenario(home, "modelica", package.parent, "Site", force=True)
    assert "capacityAh = 30" in (package / "Run.mo").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["1st", "my site", "model", "Heliostore", "../up"])
def test_a_name_that_modelica_cannot_take_is_refused(home, name, tmp_path):
    with pytest.raises(InputError, match="cannot name a Modelica package"):
        export_scenario(home, "modelica", tmp_path, name)


def test_the_diagram_is_ready_for_omedit(package):
    library = Catalogue([package])
    assert faults(library, library.find("Site.Run")) == []


@pytest.mark.parametrize(("with_inputs", "fmi"), [(False, 2), (True, 2), (True, 3)])
def test_the_fmu_runs_in_fmpy_with_nothing_set(home, with_inputs, fmi, tmp_path):
    fmu, *beside = export_scenario(home, "fmu", tmp_path, "Site", with_inputs=with_inputs, fmi=fmi)
    table = fmpy.simulate_fmu(str(fmu), input=read_csv(beside[0]) if beside else None)
    assert_same_energies(last_row(table), home.summary())


def test_the_command_writes_an_ssp_that_runs(home, tmp_path):
    (scenario := tmp_path / "home.toml").write_text(home.scenario.to_toml(), encoding="utf-8")
    assert (
        main(
            [
                "export",
                str(scenario),
                "--to",
                "ssp",
                "--name",
                "Site",
                "--set",
                "pv.parallel=1",
                "--out",
                str(tmp_path),
            ]
        )
        == 0
    )
    columns = (
        read_ssp(tmp_path / "Site.ssp")
        .master()
        .run(3600.0 * np.arange(14 * 24 + 1), {}, ["system.servedEnergy"])
    )
    assert columns["system.servedEnergy"][-1] / 3.6e6 == pytest.approx(
        home.summary({"pv.parallel": 1})["served_kwh"], rel=0.005
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_gives_its_energies_under_plain_omc(name, openmodelica, tmp_path):
    simulation = heliostore.prepare(bundled("examples") / f"{name}.toml")
    (package,) = export_scenario(simulation, "modelica", tmp_path / "mes données")
    assert_same_energies(energies_under_omc(package), simulation.summary())


@pytest.mark.slow
@pytest.mark.parametrize("importer", ["fmpy", "pyfmi"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_gives_its_energies_as_an_fmu(name, importer, tmp_path):
    tool = pytest.importorskip(importer)
    simulation = heliostore.prepare(bundled("examples") / f"{name}.toml")
    (fmu,) = export_scenario(simulation, "fmu", tmp_path, with_inputs=True)
    if importer == "fmpy":
        theirs = last_row(tool.simulate_fmu(str(fmu)))
    else:
        model = tool.load_fmu(str(fmu), kind="CS", log_file_name=str(tmp_path / "log.txt"))
        outputs = list(model.get_output_list())
        result = model.simulate(options={"result_handling": "memory", "filter": outputs})
        theirs = as_summary({name: result.final(name) for name in outputs})
    assert_same_energies(theirs, simulation.summary())
