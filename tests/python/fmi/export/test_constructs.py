"""Each construct that the built-in exporter takes, on a model whose solution is known."""

import numpy as np
import pytest
from fmpy import simulate_fmu
from fmpy.validation import validate_fmu
from scipy.linalg import expm
from scipy.special import lambertw

from heliostore.fmi.export.openmodelica import find_msl
from support.snippets import fmu_of

TIMES = np.linspace(0, 2, 9)

# Each case: Modelica text with an output y, and y as a function of time.
CASES = {
    "ode": ("output Real y(start=1, fixed=true); equation der(y) = -y;", lambda t: np.exp(-t)),
    "fractional powers": (
        """output Real y(start=1, fixed=true); parameter Real p = 1.5;
        equation der(y) = -y^p*(time + 1)^(-0.5);""",
        lambda t: 1 / (t + 1),
    ),
    "implicit derivative": (
        "output Real y(start=0, fixed=true); equation der(y) + der(y)^3 = 10;",
        lambda t: 2 * t,
    ),
    "stiff ode": (
        "output Real y(start=1, fixed=true); equation der(y) = -1e7*(y - cos(time)) - sin(time);",
        np.cos,
    ),
    "nonlinear loop": (
        "output Real y; Real e; equation e = exp(y); y*e = time;",
        lambda t: lambertw(t).real,
    ),
    "steep loop from afar": (
        "output Real y(start=15); equation 1e-12*exp(y/0.025) + y = 1e-12*exp(0.5/0.025) + 0.5;",
        lambda t: 0.5 + 0 * t,
    ),
    "loop of two unknowns": (
        "output Real y(start=2); Real z(start=1); equation y^2 + z^2 = 25 + time; y^2 - z^2 = 7;",
        lambda t: np.sqrt(16 + t / 2),
    ),
    "connectors and a linear loop": (
        """model R extends Modelica.Electrical.Analog.Interfaces.OnePort; parameter Real r;
        equation v = r*i; end R;
        model V extends Modelica.Electrical.Analog.Interfaces.OnePort; equation v = 6*time; end V;
        R a(r=1), b(r=3), c(r=6); V source; Modelica.Electrical.Analog.Basic.Ground ground;
        output Real y = b.v;
        equation connect(source.p, a.p); connect(a.n, b.p); connect(a.n, c.p);
        connect(b.n, ground.p); connect(c.n, ground.p); connect(source.n, ground.p);""",
        lambda t: 4 * t,
    ),
    "function with branches, loop, default and two outputs": (
        """function f input Real x; input Real c[:]; input Real k = 3; output Real a; output Real b;
        algorithm a := 0; for i in 1:size(c, 1) loop a := a*x + c[i]; end for;
          if x > 1 then b := k; elseif x > 0.4 then b := 2*k; else b := 0; end if; end f;
        Real a, b; output Real y = a + b; equation (a, b) = f(time, {1, 2, 3});""",
        lambda t: t**2 + 2 * t + 3 + np.select([t > 1, t > 0.4], [3, 6]),
    ),
    "records in and out of functions": (
        """record Line parameter Real slope = 1; parameter Real offset = 2*slope; end Line;
        record Pair Real a; Real b; end Pair;
        function f input Line line; input Real x; output Pair p;
        algorithm p.a := line.slope*x; p.b := line.offset; end f;
        parameter Line line(slope=4); Pair p = f(line, time); output Real y = p.a + p.b;""",
        lambda t: 4 * t + 8,
    ),
    "matrix equation": (
        """parameter Real A[2, 2] = [0, 1; -4, -1]; Real x[2](start={1, 0}, each fixed=true);
        output Real y = x*{1, 2}; equation der(x) = A*x;""",
        lambda t: np.array([expm(np.array([[0, 1], [-4, -1]]) * s)[:, 0] @ [1, 2] for s in t]),
    ),
    "for-equation": (
        """parameter Real k[8] = 1:8; Real x[8](each start=1, each fixed=true);
        output Real y = sum(i*x[i] for i in 1:8);
        equation for i in 1:8 loop der(x[i]) = -k[i]*x[i]; end for;""",
        lambda t: sum(k * np.exp(-k * t) for k in range(1, 9)),
    ),
    "table at a variable index": (
        """parameter Real table[3, 2] = {{1, 2}, {3, 4}, {5, 6}};
        Integer row = 1 + integer(0.9*time + 0.3); output Real y = table[row, 2];""",
        lambda t: 2 + 2 * np.floor(0.9 * t + 0.3),
    ),
    "if-equation": (
        "output Real y; equation if sin(time) < 0.5 then y = 1; else y = time; end if;",
        lambda t: np.where(np.sin(t) < 0.5, 1, t),
    ),
    "algorithm section": (
        "output Real y; algorithm y := time^2 + 1; if time^2 > 1.1 then y := -1; end if;",
        lambda t: np.where(t**2 > 1.1, -1, t**2 + 1),
    ),
    "steady initial equation": (
        "output Real y; initial equation der(y) = 0; equation der(y) = 8 - y^3;",
        lambda t: 2 + 0 * t,
    ),
    "parameter found at initialisation": (
        """parameter Real k(fixed=false, start=1); parameter Real twice = 2*k; output Real y;
        initial equation k^2 = 9; y = twice; equation der(y) = k;""",
        lambda t: 6 + 3 * t,
    ),
    "initial value of a discrete variable": (
        """parameter Real first = 5; discrete output Real y; initial equation y = first;
        equation when time > 1.1 then y = pre(y) + 1; end when;""",
        lambda t: 5 + (t > 1.1),
    ),
    "when initial": (
        "discrete output Real y; equation when {initial(), time > 1.1} then y = 7 + time; end when;",
        lambda t: 7 + 1.1 * (t > 1.1),
    ),
    "state event": (
        """Real x(start=1, fixed=true); discrete output Real y(start=0, fixed=true);
        equation der(x) = -x; when x < 0.5 then y = time; end when;""",
        lambda t: np.log(2) * (t > np.log(2)),
    ),
    "reinit": (
        """output Real y(start=0, fixed=true); equation der(y) = 1;
        when y > 0.7 then reinit(y, pre(y) - 0.7); end when;""",
        lambda t: t % 0.7,
    ),
    "hysteresis with pre": (
        """Boolean up(start=true, fixed=true); output Real y(start=0, fixed=true);
        equation up = if pre(up) then y < 0.6 else y < 0; der(y) = if up then 1 else -1;""",
        lambda t: 0.6 - abs(t % 1.2 - 0.6),
    ),
    "elsewhen and enumeration": (
        """type Mode = enumeration(a, b, c); Mode mode(start=Mode.a, fixed=true);
        output Real y = if mode == Mode.a then 1 elseif mode == Mode.b then 2 else 3;
        equation when time > 0.6 then mode = Mode.b; elsewhen time > 1.3 then mode = Mode.c; end when;""",
        lambda t: 1 + (t > 0.6) + (t > 1.3),
    ),
    "sample": (
        """parameter Real period = 0.3; output Integer y(start=0, fixed=true);
        equation when sample(0, period) then y = pre(y) + 1; end when;""",
        lambda t: 1 + np.floor(t / 0.3 + 1e-9),
    ),
    "sampled feedback through pre": (
        """Real measured = 2*y + 1; discrete output Real y(start=0, fixed=true);
        equation when sample(0.1, 0.5) then y = pre(measured); end when;""",
        lambda t: 2 ** np.floor((t + 0.4) / 0.5) - 1,
    ),
    "when in an algorithm": (
        """output Integer y(start=1, fixed=true);
        algorithm when sample(0.1, 0.5) then y := 2*pre(y); if y > 4 then y := 4; end if; end when;""",
        lambda t: np.minimum(4, 2 ** np.floor((t + 0.4) / 0.5)),
    ),
    "scheduled time event": (
        """discrete output Real y(start=0.11, fixed=true);
        equation when time >= pre(y) then y = 2*pre(y); end when;""",
        lambda t: 0.11 * 2 ** np.ceil(np.log2(np.maximum(t, 0.11) / 0.11)),
    ),
    "edge and change": (
        """Boolean high = sin(10*x) > 0.5; Real x(start=0, fixed=true);
        Integer rises(start=0, fixed=true), changes(start=0, fixed=true); Real w(start=0, fixed=true);
        output Real y = 10*rises + changes; equation der(x) = 1; der(w) = cos(10*x);
        when edge(high) then rises = pre(rises) + 1; end when;
        when change(high) then changes = pre(changes) + 1; end when;""",
        lambda t: (
            11 * np.ceil((10 * t - np.pi / 6) / (2 * np.pi)) + np.ceil((10 * t - 5 * np.pi / 6) / (2 * np.pi))
        ),
    ),
    "rounding makes events": (
        "output Real y(start=0, fixed=true); equation der(y) = mod(time, 0.3) + floor(-time/3);",
        lambda t: 0.045 * np.floor(t / 0.3) + (t % 0.3) ** 2 / 2 - t,
    ),
    "noEvent guards a domain": (
        "output Real y = noEvent(if time > 1 then sqrt(time - 1) else max(-0.5, min(0, -abs(time))));",
        lambda t: np.where(t > 1, np.sqrt(abs(t - 1)), np.maximum(-0.5, -t)),
    ),
    "ideal diode": (
        """Boolean off(start=true); Real s, v, i; output Real y = i; equation off = s < 0;
        v = s*(if off then 1 else 1e-9); i = s*(if off then 1e-9 else 1); cos(2*time) = 2*i + v;""",
        lambda t: np.maximum(0, np.cos(2 * t) / 2),
    ),
    "conditional component": (
        """parameter Boolean wanted = false; Modelica.Blocks.Sources.Constant unused(k=1) if wanted;
        output Real y = time;""",
        lambda t: t,
    ),
}


@pytest.mark.parametrize("construct", CASES)
def test_construct_gives_its_known_solution(construct):
    body, solution = CASES[construct]
    fmu = fmu_of(body)
    expected = pytest.approx(np.asarray(solution(TIMES), dtype=float), rel=2e-6, abs=2e-6)
    assert validate_fmu(str(fmu.path)) == []
    assert fmu.simulate(TIMES, tolerance=1e-9)["y"] == expected
    assert fmu.simulate(TIMES, tolerance=1e-9, runtime="fmpy")["y"] == expected
    stepped = simulate_fmu(
        str(fmu.folder), fmi_type="CoSimulation", stop_time=2, output_interval=0.25, relative_tolerance=1e-9
    )
    assert stepped["y"] == expected


@pytest.mark.slow
def test_a_model_that_needs_more_than_the_stand_in_gets_the_real_standard_library():
    if find_msl() is None:
        pytest.skip("the Modelica Standard Library is not installed")
    fmu = fmu_of(
        """Modelica.Blocks.Sources.Step step(height=2, startTime=0.5);
        Modelica.Blocks.Continuous.FirstOrder lag(T=1); output Real y = lag.y;
        Modelica.Electrical.Analog.Basic.Conductor leak(G=2); Heliostore.Loads.Power load(power=8*time);
        Modelica.Electrical.Analog.Sources.ConstantVoltage source(V=4);
        Modelica.Electrical.Analog.Basic.Ground ground; output Real i = -source.i;
        equation connect(step.y, lag.u); connect(source.p, leak.p); connect(source.p, load.p);
        connect(source.n, leak.n); connect(source.n, load.n); connect(source.n, ground.p);"""
    )
    result = fmu.simulate(TIMES, tolerance=1e-9)
    assert result["y"] == pytest.approx(2 * (1 - np.exp(-np.maximum(TIMES - 0.5, 0))), abs=1e-6)
    assert result["i"] == pytest.approx(8 + 2 * TIMES)
