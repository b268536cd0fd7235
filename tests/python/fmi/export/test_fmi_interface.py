"""A built-in FMU as another tool sees it."""

import subprocess
from pathlib import Path

import fmpy
import numpy as np
import pytest
from fmpy.fmi1 import FMICallException

from heliostore.fmi import integrator
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.export.builtin.units import base_unit
from heliostore.fmi.runtime import Fmu
from support.snippets import LAG, fmu_of


class Slave:
    def __init__(self):
        self.fmu = fmu_of(LAG)
        self.instance = fmpy.instantiate_fmu(str(self.fmu.folder), self.fmu.description, "CoSimulation")

    def start(self, **values):
        self.instance.setupExperiment(tolerance=1e-9)
        self.set(**values)
        self.instance.enterInitializationMode()
        self.instance.exitInitializationMode()
        return self

    def set(self, **values):
        self.instance.setReal([self.fmu.variables[name].valueReference for name in values], values.values())

    def get(self, name):
        return self.instance.getReal([self.fmu.variables[name].valueReference])[0]


def test_units_and_descriptions_are_exported():
    variable = fmu_of(LAG).variables["timeConstant"]
    assert (variable.unit, variable.description, variable.start) == ("s", "Time to reach 63 %", "1.0")


def test_a_saved_state_repeats_the_future_exactly_even_in_another_instance():
    first = Slave().start(u=1)
    first.instance.doStep(0, 0.5)
    saved = first.instance.getFMUstate()
    first.instance.doStep(0.5, 2)
    future = first.get("y")
    assert future == pytest.approx(2 * (1 - np.exp(-2.5)))

    first.instance.setFMUstate(saved)
    second = Slave()
    second.instance.setFMUstate(second.instance.deSerializeFMUstate(first.instance.serializeFMUstate(saved)))
    for slave in (first, second):
        assert slave.get("y") == pytest.approx(2 * (1 - np.exp(-0.5)))
        slave.instance.doStep(0.5, 2)
        assert slave.get("y") == future


def test_reset_forgets_parameters_and_states():
    slave = Slave().start(u=1, timeConstant=5)
    slave.instance.doStep(0, 1)
    with pytest.raises(FMICallException):
        slave.set(timeConstant=2)
    slave.instance.reset()
    slave.start()
    assert [slave.get(name) for name in ("y", "u", "rate")] == [0, 0, 1]


def test_a_sample_sees_the_input_set_at_its_instant_even_after_outputs_were_read():
    slave = Slave().start(u=1)
    slave.instance.doStep(0, 1)
    assert slave.get("held") == 1
    slave.set(u=5)
    slave.instance.doStep(1, 0.5)
    slave.set(u=7)
    assert slave.get("held") == 5


def test_the_sources_of_two_fmus_link_into_one_program_that_needs_no_python(tmp_path):
    lag = fmu_of(LAG)
    (tmp_path / "Ramp.mo").write_text("model Ramp input Real u; output Real y = 3*u*time; end Ramp;")
    ramp = Fmu(build_fmu(Model("Ramp", (tmp_path / "Ramp.mo",))))
    sources = []
    for name, fmu in (("lag", lag), ("ramp", ramp)):
        (listed,) = fmu.description.buildConfigurations[0].sourceFileSets[0].sourceFiles
        sources += [f"{name}.c", fmu.folder / "sources" / listed]
        (tmp_path / f"{name}.c").write_text(f"""
            #define FMI2_FUNCTION_PREFIX {fmu.description.coSimulation.modelIdentifier}_
            #include "fmi2Functions.h"
            double {name}(void) {{
                fmi2CallbackFunctions callbacks = {{0}};
                const char *guid = "{fmu.description.guid}";
                fmi2Component c = fmi2Instantiate("one", fmi2CoSimulation, guid, "", &callbacks, 0, 0);
                unsigned u = {fmu.variables["u"].valueReference}, y = {fmu.variables["y"].valueReference};
                double value = 1;
                fmi2SetReal(c, &u, 1, &value);
                fmi2EnterInitializationMode(c);
                fmi2ExitInitializationMode(c);
                fmi2DoStep(c, 0, 1, 1);
                fmi2GetReal(c, &y, 1, &value);
                return fmi2FreeFMUstate(c, 0) == fmi2OK ? value : -1;
            }}""")
    (tmp_path / "main.c").write_text("""
        #include <stdio.h>
        double lag(void), ramp(void);
        int main(void) { printf("%f %f", lag(), ramp()); }""")
    # FMPy's copy of this header ignores the prefix, which the standard's pastes on.
    headers = Path(fmpy.__file__).parent / "c-code"
    pasting = "#define JOIN(a, b) a##b\n#define PASTE(a, b) JOIN(a, b)\n"
    header = (headers / "fmi2Functions.h").read_text()
    header = header.replace("fmi2FullName(name) name", "fmi2FullName(name) PASTE(FMI2_FUNCTION_PREFIX, name)")
    (tmp_path / "fmi2Functions.h").write_text(pasting + header)
    command = [*integrator.compiler(integrator.host_platform()), "-I.", f"-I{headers}", "main.c", *sources]
    subprocess.run([*command, "-lm", "-o", "both"], cwd=tmp_path, check=True)
    results = list(map(float, subprocess.check_output(tmp_path / "both").split()))
    assert results == pytest.approx([2 * (1 - np.exp(-1)), 3], abs=1e-4)


def test_each_output_lists_only_what_it_depends_on():
    description = fmu_of(LAG).description

    def listed(unknowns):
        return {unknown.variable.name: {known.name for known in unknown.dependencies} for unknown in unknowns}

    assert listed(description.outputs) == {"y": {"y"}, "positive": {"u"}, "held": {"u"}}
    at_start = listed(description.initialUnknowns)
    assert (at_start["y"], at_start["rate"]) == (set(), {"timeConstant"})
    assert at_start["der(y)"] == {"u", "enabled", "timeConstant", "repeats", "gains[1]", "gains[2]"}


def test_the_class_gives_the_experiment_and_a_page_on_which_nothing_runs():
    fmu = fmu_of("""
        output Real y(unit = "kW.h") = time "Energy <b>so far</b>";
        annotation (experiment(StopTime = 86400, Interval = 60, Tolerance = 1e-8), Documentation(info =
          "<html><p onclick=\\"steal()\\">A <em>meter</em>.</p><script>steal()</script></html>"));
    """)
    experiment = fmu.description.defaultExperiment
    settings = (experiment.stopTime, experiment.stepSize, experiment.tolerance)
    assert list(map(float, settings)) == [86400, 60, 1e-8]
    (unit,) = (definition.baseUnit for definition in fmu.description.unitDefinitions)
    assert (unit.kg, unit.m, unit.s, unit.factor) == (1, 2, -2, 3.6e6)
    page = (fmu.folder / "documentation/index.html").read_text(encoding="utf-8")
    assert "<p>A <em>meter</em>.</p>" in page
    assert "Energy &lt;b&gt;so far" in page
    assert "steal" not in page


@pytest.mark.parametrize(
    ("unit", "expected"),
    [
        ("1", {}),
        ("W/m2", {"kg": 1, "s": -3}),
        ("J/(mol.K)", {"kg": 1, "m": 2, "s": -2, "K": -1, "mol": -1}),
        ("1/(A.h)", {"s": -1, "A": -1, "factor": pytest.approx(1 / 3600)}),
        ("mOhm", {"kg": 1, "m": 2, "s": -3, "A": -2, "factor": 1e-3}),
        ("kg.m-3", {"kg": 1, "m": -3}),
        ("cm2", {"m": 2, "factor": 1e-4}),
        ("min", {"s": 1, "factor": 60}),
        ("degC", {"K": 1, "offset": 273.15}),
        ("EUR/kWh", None),
        ("W/m2.K", None),
        ("m/s/s", None),
    ],
)
def test_units_in_base_units(unit, expected):
    assert base_unit(unit) == expected
