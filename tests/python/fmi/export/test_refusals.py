"""What the built-in exporter cannot do, it names."""

import pytest

from heliostore.errors import InputError
from heliostore.fmi.export import Model, build_fmu
from support.snippets import model_of

REFUSED = {
    "index reduction": "Real x, y; equation der(x) = y; x = sin(time);",
    r"delay\(\)": "Real y = delay(time, 1.0);",
    r"terminal\(\)": "Boolean done = terminal();",
    "terminate": 'equation when time > 1 then terminate("over"); end when;',
    "derivative": "input Real u; Real y = der(u);",
    "external function": """function f input Real x; output Real y; external "C" y = cbrt(x); end f;
        Real y = f(time);""",
    "too many initial conditions": """Real x(start=1, fixed=true);
        initial equation x = 2; equation der(x) = 1;""",
    "statement": """function f input Real x; output Real y;
        algorithm y := x; while y > 1 loop y := y/2; end while; end f; Real y = f(time);""",
    "loop through the discrete variable": """Real v = 2*held + time; discrete Real held(start=0, fixed=true);
        equation when sample(0, 1) then held = v; end when;""",
    "(?i)clock|sample": "Clock c = Clock(0.1); Real y = sample(time, c);",
    "unbalanced": "Real x, y; equation x = 1;",
}


@pytest.mark.parametrize("construct", REFUSED)
def test_refusal_names_the_construct_and_points_to_openmodelica(construct):
    with pytest.raises(InputError, match=construct) as refusal:
        build_fmu(model_of(REFUSED[construct]))
    assert "--exporter openmodelica" in str(refusal.value)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("Real x;\nequation\n  x = = 1;", r"Snippet\.mo, line 4"),
        ("Real x;\nequation\n  x = missing;", r"Snippet\.mo, line 4.*missing"),
        ("Real y;\nequation\n  y = delay(time, 1.0);", r"Snippet\.mo, line 4"),
    ],
)
def test_errors_give_file_and_line(body, message):
    with pytest.raises(InputError, match=message):
        build_fmu(model_of(body))


def test_unknown_class():
    with pytest.raises(InputError, match=r"no class Heliostore\.Nothing"):
        build_fmu("Heliostore.Nothing")


@pytest.mark.parametrize(
    "arguments",
    [
        {"name": 'A; end A; system("x")'},
        {"name": "A", "redeclare": {"battery": "B(x=1)"}},
        {"name": "A", "structure": {"n) annotation(": 1}},
        {"name": "A", "structure": {"n": "1, m = 2"}},
    ],
)
def test_only_names_and_numbers_reach_modelica_text(arguments):
    with pytest.raises(InputError):
        Model(**arguments).source()
