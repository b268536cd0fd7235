"""The power-flow converters with pins, between two fixed voltages."""

import numpy as np
import pytest

from heliostore.errors import SimulationError
from support.snippets import fmu_of

BENCH = """
  import Heliostore.Converters.PowerFlow;
  import Modelica.Electrical.Analog;
  input Real power;
  Analog.Sources.ConstantVoltage low(V = 36), high(V = 400);
  Analog.Basic.Ground ground;
  PowerFlow.Converter converter(power = power);
  PowerFlow.Inverter inverter;
  PowerFlow.LogarithmicInverter central(PNominal = 1000, power = max(power, 0));
  PowerFlow.Transformer transformer(
    ratio = 10, SNominal = 1000, powerFactor = 1, noLoadLoss = 5, loadLoss = 20);
  Heliostore.Loads.Power lamp(power = power), motor(power = power);
equation
  connect(low.p, converter.p1); connect(high.p, converter.p2);
  connect(low.p, central.p1); connect(high.p, central.p2);
  connect(low.p, inverter.p1); connect(lamp.p, inverter.p2);
  connect(high.p, transformer.p1); connect(motor.p, transformer.p2);
""" + "".join(
    f"  connect(ground.p, {pin});\n"
    for pin in ["low.n", "high.n", "lamp.n", "motor.n"]
    + [f"{part}.n{port}" for part in ("converter", "inverter", "central", "transformer") for port in (1, 2)]
)


def ports(part, watts, **parameters):
    names = [f"{part}.power1", f"{part}.power2", f"{part}.loss"]
    run = fmu_of(BENCH).simulate(np.arange(len(watts)), {"power": watts}, parameters, names)
    into_1, into_2, loss = (run[name] for name in names)
    assert into_1 + into_2 == pytest.approx(loss, abs=1e-9)
    return into_1, into_2


@pytest.mark.parametrize(
    ("part", "efficiencies"),
    [("converter", [0.93, 0.98]), ("inverter", [0.86, 0.97]), ("transformer", [100 / 105.2, 1000 / 1025])],
)
def test_the_curve_holds_in_both_directions(part, efficiencies):
    delivered = np.array([100, 1000])
    drawn = delivered / efficiencies
    assert np.array(ports(part, delivered)) == pytest.approx(np.array([drawn, -delivered]))
    assert np.array(ports(part, -drawn)) == pytest.approx(np.array([-delivered, drawn]))


def test_the_central_inverter_delivers_its_share():
    into_1, into_2 = ports("central", [100, 500, 1000])
    assert -into_2 / into_1 == pytest.approx([0.9534, 0.9803, 0.9727], abs=5e-5)


@pytest.mark.parametrize("part", ["converter", "inverter", "transformer"])
def test_the_input_rises_steadily_through_an_idle_point_with_no_loss(part):
    into_1, _ = ports(part, np.arange(-3000, 3001) / 100)
    assert into_1[3000] == 0
    assert np.all((np.diff(into_1) > 0) & (np.diff(into_1) < 0.21))


def test_a_linear_term_gives_a_constant_efficiency():
    constant = {"converter.eta10": 0.9, "converter.eta100": 0.9, "converter.K1": 1 / 0.9 - 1}
    into_1, _ = ports("converter", [0.09, 45, 900], **constant)
    assert into_1 == pytest.approx([0.1, 50, 1000])


def test_efficiencies_that_need_a_negative_loss_are_refused():
    with pytest.raises(SimulationError, match="closer together"):
        ports("converter", [1, 2], **{"converter.eta10": 1, "converter.eta100": 0.8})
