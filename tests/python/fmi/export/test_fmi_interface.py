"""A built-in FMU as another tool sees it."""

import subprocess
from pathlib import Path

import fmpy
import numpy as np
import pytest
from fmpy.fmi1 import FMICallException

from heliostore.fmi import integrator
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


def test_the_sources_alone_make_a_program_that_needs_no_python(tmp_path):
    fmu = fmu_of(LAG)
    reference = {name: variable.valueReference for name, variable in fmu.variables.items()}
    (tmp_path / "main.c").write_text(f"""
        #include <stdio.h>
        #include "fmi2Functions.h"
        int main(void) {{
            fmi2CallbackFunctions callbacks = {{0}};
            const char *guid = "{fmu.description.guid}";
            fmi2Component c = fmi2Instantiate("lag", fmi2CoSimulation, guid, "", &callbacks, 0, 0);
            fmi2ValueReference u = {reference["u"]}, y = {reference["y"]};
            double value = 1;
            fmi2SetReal(c, &u, 1, &value);
            fmi2EnterInitializationMode(c);
            fmi2ExitInitializationMode(c);
            fmi2DoStep(c, 0, 1, 1);
            fmi2GetReal(c, &y, 1, &value);
            return printf("%f", value) < 0;
        }}""")
    listed = [
        fmu.folder / "sources" / name
        for name in fmu.description.buildConfigurations[0].sourceFileSets[0].sourceFiles
    ]
    headers = Path(fmpy.__file__).parent / "c-code"
    command = [
        *integrator.compiler(integrator.host_platform()),
        f"-I{headers}",
        "main.c",
        *listed,
        "-lm",
        "-o",
        "lag",
    ]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert float(subprocess.check_output(tmp_path / "lag")) == pytest.approx(2 * (1 - np.exp(-1)), abs=1e-4)
