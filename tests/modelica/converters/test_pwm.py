import pytest

from support.snippets import fmu_of

ON_TIME = """
  input Real duty(start = 0);
  output Real onTime(start = 0, fixed = true, nominal = 1e-3);
  Heliostore.Converters.Parts.PWM pwm(f = 1000, duty = duty);
equation
  der(onTime) = if pwm.gate then 1 else 0;
"""


@pytest.mark.parametrize(
    ("duty", "share"), [(-0.2, 0), (0, 0), (0.001, 0.001), (0.63, 0.63), (1, 1), (1.5, 1)]
)
def test_the_gate_is_on_for_exactly_the_duty(duty, share):
    on_time = fmu_of(ON_TIME).simulate([0, 0.05], {"duty": duty})["onTime"][-1]
    assert on_time == pytest.approx(0.05 * share, abs=1e-12)


def test_a_new_duty_waits_for_the_next_period():
    run = fmu_of(ON_TIME).simulate([0, 0.0001, 0.001, 0.002], {"duty": [0.2, 0.9, 0.9, 0.9]})
    assert run["onTime"][-2:] == pytest.approx([0.0002, 0.0011])
