import numpy as np
import pytest

from heliostore.design import regulator_current, size_converter
from heliostore.errors import InputError
from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu

WISH = {"input_v": 17.4, "output_a": 3, "frequency_hz": 50e3, "ripple_a": 0.6, "ripple_v": 0.05}


@pytest.mark.parametrize(
    ("topology", "example", "output_v", "ripple_a"),
    [
        ("buck", "Buck", 12, 0.6),
        ("boost", "Boost", 30, 0.6),
        ("boost", "Boost", 20, 4),
        ("buck-boost", "BuckBoost", 12, 0.6),
    ],
)
def test_a_design_has_its_ripples_in_the_switched_model(topology, example, output_v, ripple_a):
    fmu = Fmu(build_fmu(f"Heliostore.Examples.Electronics.{example}"))
    f = fmu.simulate([0], outputs=["switched.f"])["switched.f"][0]
    design = size_converter(
        topology, **WISH | {"output_v": output_v, "ripple_a": ripple_a, "frequency_hz": f}
    )
    parts = {"L": design.inductance_h, "C": design.capacitance_f, "VDiode": 0}
    parts |= {"RInductor": 0.001, "RSwitch": 0.001, "RDiode": 0.001}
    parameters = {"V": 17.4, "D": design.duty, "R": output_v / 3}
    parameters |= {f"switched.{name}": value for name, value in parts.items()}
    run = fmu.simulate(np.append(0, 0.1 + np.linspace(0, 1 / f, 500)), parameters=parameters, tolerance=1e-7)
    voltage, current = abs(run["vSwitched"][1:]), run["iSwitched"][1:]
    assert voltage.mean() == pytest.approx(output_v, rel=0.01)
    assert (np.ptp(current), np.ptp(voltage)) == pytest.approx((ripple_a, 0.05), rel=0.05)
    assert current.max() == pytest.approx(design.peak_current_a, rel=0.01)
    assert design.lightest_continuous_load_a == pytest.approx(
        3 * (1 - current.min() / current.mean()), rel=0.05
    )


@pytest.mark.parametrize(("battery_v", "duty"), [(11, 0.63), (14.4, 0.83)])
def test_the_duty_of_the_reference_buck(battery_v, duty):
    assert size_converter("buck", output_v=battery_v, **WISH).duty == pytest.approx(duty, abs=0.005)


def test_a_regulator_for_five_sm110():
    assert regulator_current(3.45, parallel=5) == pytest.approx(22.425)


@pytest.mark.parametrize(
    ("topology", "changes", "message"),
    [
        ("buck", {"output_v": 20}, "cannot make 20 V"),
        ("boost", {}, "cannot make 12 V"),
        ("buckboost", {}, "Did you mean 'buck-boost'"),
        ("buck", {"ripple_a": 7}, "discontinuous"),
        ("buck", {"ripple_v": 0}, "ripple_v must be a positive number"),
        ("buck", {"frequency_hz": float("nan")}, "frequency_hz must be a positive number"),
    ],
)
def test_impossible_wishes_are_refused(topology, changes, message):
    with pytest.raises(InputError, match=message):
        size_converter(topology, **WISH | {"output_v": 12} | changes)
