"""The comparison with the switched converters is in the validation suites."""

import numpy as np
import pytest

from support.snippets import fmu_of

L, F = 220e-6, 50e3
TOPOLOGIES = {"buck": "Buck", "boost": "Boost", "inverting": "BuckBoost"}


def bench(steady):
    """Each topology between a source and a resistor with a voltage behind it."""
    parts = "input Real duty(start = 0.5); parameter Real V = 20, R = 5, E = 0;\n"
    wiring = ""
    for name, topology in TOPOLOGIES.items():
        parts += f"Heliostore.Converters.Averaged.{topology} {name}(steady = {steady}, duty = duty);\n"
        parts += f"Heliostore.PV.Tracer {name}Source(vSet = V);\n"
        parts += f"Modelica.Electrical.Analog.Basic.Resistor {name}Load(R = R);\n"
        parts += f"Modelica.Electrical.Analog.Sources.ConstantVoltage {name}Emf(V = E);\n"
        wiring += f"connect({name}Source.p, {name}.p1); connect({name}Source.n, {name}.n1);\n"
        wiring += f"connect({name}.p2, {name}Load.p); connect({name}Load.n, {name}Emf.p);\n"
        wiring += f"connect({name}Emf.n, {name}.n2);\n"
    return fmu_of(f"{parts}equation\n{wiring}")


def settled(name, steady, duty, **parameters):
    losses = {f"{name}.{part}": parameters.pop(part) for part in list(parameters) if len(part) > 1}
    outputs = [f"{name}.{variable}" for variable in ("v2", "i1", "i2", "iL")]
    run = bench(steady).simulate([0, 2], {"duty": duty}, parameters | losses, outputs)
    return [column[-1] for column in run.values()]


LOSSLESS = {"RInductor": 0, "RSwitch": 1e-6, "RDiode": 1e-6, "VDiode": 0}
both_forms = pytest.mark.parametrize("steady", ["false", "true"])


@both_forms
@pytest.mark.parametrize(("name", "ratio"), [("buck", 0.4), ("boost", 1 / 0.6), ("inverting", -0.4 / 0.6)])
def test_continuous_conduction_gives_the_textbook_ratio(name, ratio, steady):
    assert settled(name, steady, 0.4, **LOSSLESS)[0] == pytest.approx(20 * ratio, rel=1e-4)


@both_forms
@pytest.mark.parametrize("name", TOPOLOGIES)
def test_discontinuous_conduction_gives_the_textbook_ratio(name, steady):
    duty, load = 0.3, 500
    k = 2 * L * F / load
    ratio = {
        "buck": 2 / (1 + np.sqrt(1 + 4 * k / duty**2)),
        "boost": (1 + np.sqrt(1 + 4 * duty**2 / k)) / 2,
        "inverting": -duty / np.sqrt(k),
    }[name]
    assert settled(name, steady, duty, R=load, **LOSSLESS)[0] == pytest.approx(20 * ratio, rel=1e-4)


@both_forms
def test_the_diode_lowers_the_output_of_a_buck(steady):
    voltage = settled("buck", steady, 0.7, **LOSSLESS | {"VDiode": 0.4})[0]
    assert voltage == pytest.approx(0.7 * 20 - 0.3 * 0.4, rel=1e-5)


@both_forms
@pytest.mark.parametrize("name", TOPOLOGIES)
def test_the_power_that_is_missing_is_the_conduction_loss(name, steady):
    v2, i1, i2, current = settled(name, steady, 0.6, RInductor=0.1, RSwitch=0.85, RDiode=0.05)
    loss = current**2 * (0.1 + 0.6 * 0.85 + 0.4 * 0.05) + 0.4 * current * 0.4
    assert 20 * i1 + v2 * i2 == pytest.approx(loss, rel=1e-4)


@both_forms
@pytest.mark.parametrize("duty", [0, 0.5, 1])
def test_a_battery_cannot_discharge_through_a_buck(duty, steady):
    assert settled("buck", steady, duty, V=3, E=12)[2] == pytest.approx(0, abs=1e-5)


@both_forms
def test_a_boost_conducts_at_zero_duty_when_its_input_is_above_the_battery(steady):
    assert settled("boost", steady, 0, V=43, E=36, R=1)[3] == pytest.approx((43 - 36 - 0.4) / 1.02, rel=1e-4)
