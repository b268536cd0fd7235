import numpy as np
import pytest
from pvlib import pvsystem, temperature
from scipy.optimize import brentq, minimize_scalar

from heliostore.parts.pv.catalogue import find_module
from support.snippets import fmu_of

KELVIN = 273.15
SM110 = find_module("Siemens SM110-24").fields
TWO_DIODE = find_module("Siemens SM55 two-diode").fields
BENCH = """
  input Real G(start = 1000), T(start = 298.15), v(start = 0);
  Heliostore.PV.Array array(G = G, TAmbient = T);
  Heliostore.PV.Cell cell(G = G, TAmbient = T);
  Heliostore.PV.TwoDiodeArray twoDiode(G = G, TAmbient = T);
  Heliostore.PV.LinearArray linear(G = G, TAmbient = T);
  Heliostore.PV.Array blocked(G = G, TAmbient = T);
  Heliostore.PV.BlockingDiode diode;
  Heliostore.PV.Tracer a(vSet = v), b(vSet = v/72), c(vSet = v), d(vSet = v), e(vSet = v);
equation
  connect(array.p, a.p); connect(array.n, a.n);
  connect(cell.p, b.p); connect(cell.n, b.n);
  connect(twoDiode.p, c.p); connect(twoDiode.n, c.n);
  connect(linear.p, d.p); connect(linear.n, d.n);
  connect(blocked.p, diode.p); connect(diode.n, e.p); connect(blocked.n, e.n);
"""
SHADED = "extends Heliostore.PV.Blocks.ShadedCurve;"


def measure(outputs, parameters=None, bench=BENCH, **inputs):
    rows = np.broadcast(*inputs.values(), [0]).size
    run = fmu_of(bench).simulate(np.arange(rows), inputs, parameters, outputs.split())
    return tuple(run.values()) if len(run) > 1 else run[outputs]


def de_soto(fields, irradiance, cell_c):
    reference = (fields[name] for name in ("alphaSc", "aRef", "ILRef", "I0Ref", "RshRef", "Rs"))
    return pvsystem.calcparams_desoto(irradiance, cell_c, *reference)


def test_noct_and_ross_agree_with_pvlib():
    light = np.array([0, 300, 800, 1200])
    by_noct = measure("array.TCell", {"array.data.TNoct": 48 + KELVIN}, G=light, T=280)
    by_ross = measure("array.TCell", {"array.useRoss": True, "array.ross": 0.056}, G=light, T=280)
    assert by_noct == pytest.approx(temperature.ross(light, 280, noct=48))
    assert by_ross == pytest.approx(temperature.ross(light, 280, k=0.056))


def test_series_parallel_and_losses_scale_exactly():
    volts = np.linspace(0, 42, 8)
    current, power, voltage = measure("a.i array.pMax array.vMp", v=volts)
    size = {"array.series": 7, "array.parallel": 3, "array.losses": 0.1}
    scaled = measure("a.i array.pMax array.vMp", size, v=7 * volts)
    assert np.array(scaled) == pytest.approx(np.array([2.7 * current, 18.9 * power, 7 * voltage]), rel=1e-10)


@pytest.mark.parametrize("array", ["array", "twoDiode", "linear"])
@pytest.mark.parametrize(("light", "strings"), [(0, 1), (-5, 1), (1000, 0)])
def test_no_light_or_no_strings_give_no_power(array, light, strings):
    power = measure(f"{array}.pMax", {f"{array}.parallel": strings}, G=light)
    assert power[0] == 0


@pytest.mark.parametrize(("series", "shunt"), [(0, 1e12), (0, 30), (8, 1e12), (5, 20)])
def test_extreme_resistances_agree_with_pvlib(series, shunt):
    parameters = {"array.data.Rs": series, "array.data.RshRef": shunt, "array.useRoss": True, "array.ross": 0}
    diode = de_soto(SM110 | {"Rs": series, "RshRef": shunt}, 900, 40)
    power, current = measure("array.pMax a.i", parameters, G=900, T=40 + KELVIN, v=25)
    assert power == pytest.approx(pvsystem.max_power_point(*diode)["p_mp"], rel=1e-8)
    assert current == pytest.approx(pvsystem.i_from_v(25, *diode, method="brentq"), rel=1e-8)


def test_a_voltage_far_beyond_open_circuit_is_limited_by_the_series_resistance():
    assert measure("a.i", v=1e6) == pytest.approx(-1e6 / SM110["Rs"], rel=1e-3)


def test_a_cell_is_its_share_of_the_module():
    module, cell, module_power, cell_power = measure("a.i b.i array.pMax cell.pMax", v=np.linspace(0, 40, 9))
    assert cell == pytest.approx(module, rel=1e-10)
    assert 72 * cell_power == pytest.approx(module_power, rel=1e-10)


@pytest.mark.parametrize(("light", "cell_c"), [(1000, 25), (1500, -40), (20, 85), (0.5, 0)])
def test_two_diodes_agree_with_a_bracketed_solution(light, cell_c):
    il, i0, rs, rsh, a = de_soto(TWO_DIODE, light, cell_c)
    i02 = TWO_DIODE["I02Ref"] * np.sqrt(i0 / TWO_DIODE["I0Ref"])

    def current(v):
        def balance(i):
            u = v + i * rs
            return il - i0 * np.expm1(u / a) - i02 * np.expm1(u / (2 * a)) - u / rsh - i

        return brentq(balance, -100, 10, xtol=1e-14)

    volts = np.linspace(0, 26, 14)
    parameters = {"twoDiode.useRoss": True, "twoDiode.ross": 0}
    traced, power = measure("c.i twoDiode.pMax", parameters, G=light, T=cell_c + KELVIN, v=volts)
    assert traced == pytest.approx([current(v) for v in volts], rel=1e-6)
    peak = minimize_scalar(lambda v: -v * current(v), bounds=(0, 28), options={"xatol": 1e-7})
    assert power[0] == pytest.approx(-peak.fun, rel=1e-6)


def test_the_two_diode_record_meets_its_datasheet():
    parameters = {"twoDiode.useRoss": True, "twoDiode.ross": 0}
    current, voltage = measure("c.i twoDiode.vMp", parameters, v=[0, 17.4, 21.7])
    assert current == pytest.approx([3.45, 3.15, 0], abs=1e-5)
    assert voltage[0] == pytest.approx(17.4, abs=1e-4)


def test_a_power_model_gives_its_maximum_at_its_own_voltage():
    available, voltage = measure("linear.pMax linear.vMp", {"linear.series": 2}, G=700)
    delivered = measure("linear.power", {"linear.series": 2}, G=700, v=voltage * [0, 0.5, 1])
    assert delivered == pytest.approx(available * [0, 0.5, 1])


def test_a_blocking_diode_stops_the_night_current_and_costs_its_drop_by_day():
    bare, blocked = measure("a.i e.i", G=0, v=42)
    assert bare < -0.5
    assert abs(blocked) < 1e-4
    current, inner = measure("e.i blocked.v", G=1000, v=30)
    assert inner == pytest.approx(30.4 + 0.01 * current, abs=1e-6)
    assert current == pytest.approx(measure("a.i", G=1000, v=inner))


def test_an_unshaded_module_is_the_plain_one():
    volts = np.linspace(0, 43, 20)
    traced = measure("i", {"shade": [0, 0, 0]}, SHADED, v=volts)
    assert traced == pytest.approx(pvsystem.i_from_v(volts, *de_soto(SM110, 1000, 25)), rel=1e-6)


@pytest.mark.parametrize("shade", [[0, 0, 0.6], [0, 0.3, 0.8], [0, 0, 1]])
def test_shaded_substrings_add_their_voltages_down_to_the_bypass_drop(shade):
    currents = np.linspace(0.05, 3.3, 25)
    volts = 0
    for lost in shade:
        diode = de_soto(SM110, max(1000 * (1 - lost), 1e-9), 25)
        bypassed = -0.5 - 0.01 * (currents - diode[0])
        volts += np.maximum(pvsystem.v_from_i(currents, *diode) / 3, bypassed)
    assert measure("i", {"shade": shade}, SHADED, v=volts) == pytest.approx(currents, rel=1e-5)


def test_a_module_with_bypass_diodes_can_be_solved_in_the_dark():
    current = measure("i", None, SHADED, G=[1000, 0, 0, 0, 1000], v=[20, 20, 0, 36, 20])
    dark = pvsystem.i_from_v(np.array([20, 0, 36]), *de_soto(SM110, 1e-17, 25))
    assert current[1:4] == pytest.approx(dark, abs=1e-6)  # the solver's tolerance on a current of 1 A
    assert current[4] == pytest.approx(current[0])
