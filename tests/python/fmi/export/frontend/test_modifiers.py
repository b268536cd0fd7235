"""A user's modifiers either take effect or are refused."""

import pytest

from heliostore import Fmu, InputError, Model, build_fmu
from support.snippets import fmu_of, model_of

PACKAGE = """package Mine
  record Data parameter Real a = 1; end Data;
  record Double extends Data(a = 2); end Double;
  partial model Base parameter Real n = 1; Real y; end Base;
  model Plain extends Base; replaceable parameter Data data; equation y = n*data.a; end Plain;
  model Scaled extends Base; parameter Real k = 100; equation y = k*n; end Scaled;
  model Holder replaceable Plain part(n = 3) constrainedby Base(n = 3); output Real y = part.y; end Holder;
  model Modified extends Holder(part(n = 5)); end Modified;
  model Swapped extends Holder(redeclare Scaled part(k = 10)); end Swapped;
  model Constrained replaceable Plain part constrainedby Base(n = 7); output Real y = part.y; end Constrained;
  model SwappedLate extends Modified(redeclare Scaled part); end SwappedLate;
  model SwappedInside extends Holder(part(redeclare parameter Double data)); end SwappedInside;
  model Again extends Constrained(redeclare replaceable Plain part constrainedby Base(n = 9)); end Again;
  model Bare extends Again(redeclare replaceable Scaled part constrainedby Base); end Bare;
end Mine;
"""


@pytest.fixture
def build(tmp_path):
    (tmp_path / "Mine.mo").write_text(PACKAGE)
    return lambda name, **choices: build_fmu(Model(name, packages=(tmp_path / "Mine.mo",), **choices))


@pytest.mark.parametrize(
    ("name", "choices", "expected"),
    [
        ("Mine.Modified", {}, 5),
        ("Mine.Swapped", {}, 30),
        ("Mine.Constrained", {}, 7),
        ("Mine.SwappedLate", {}, 300),
        ("Mine.SwappedInside", {}, 6),
        ("Mine.Bare", {}, 900),
        ("Mine.Holder", {"redeclare": {"part": "Mine.Scaled"}}, 300),
        ("Mine.Modified", {"redeclare": {"part": "Mine.Scaled"}}, 500),
    ],
)
def test_modifiers_take_effect(build, name, choices, expected, front_end):
    assert Fmu(build(name, **choices)).simulate([0])["y"] == [expected]


@pytest.mark.parametrize(
    ("body", "form"),
    [
        ("model E end E;\ninner outer E e;", "inner outer component e"),
        (
            "model A parameter Real k = 1; end A; model B = A(k = 2);\nmodel C extends B; end C; C c;",
            "extending",
        ),
        (
            "record R parameter Real a = 1; end R; parameter R r;\nparameter R s(a = 2) = r;",
            "bound as a whole",
        ),
        (
            "package A function f output Real y = 1; end f; model M Real y = f(); end M; end A;\n"
            "A.M a; B.M b; "
            "package B function f output Real y = 2; end f; model M Real y = f(); end M; end B;",
            "calling both",
        ),
    ],
)
def test_without_omc_an_unproven_form_is_refused_by_name_and_line(body, form):
    with pytest.raises(InputError, match=rf"{form}.*Snippet\.mo, line 3"):
        fmu_of(body)


def test_a_parameter_passed_on_under_its_own_name_stays_bound():
    fmu = fmu_of(
        """record Data parameter Real a = 1; end Data;
        model Leaf parameter Real C = 0; parameter Data data; Real y = C*data.a; end Leaf;
        model Branch parameter Real C = 1; parameter Data data; Leaf leaf(C = C, data = data); end Branch;
        Branch left(C = 5, data(a = 2)), right(C = 5); output Real y = left.leaf.y + right.leaf.y;"""
    )
    assert fmu.simulate([0], parameters={"left.C": 7, "left.data.a": 10})["y"] == [75]


@pytest.mark.parametrize(("outer", "inner"), [(19, 75), (75, 19)])
def test_a_condition_reads_the_name_where_it_is_written_and_fixes_it(outer, inner):
    fmu = fmu_of(
        f"""model Extra Real x = 1; end Extra;
        model Part parameter Real k = 1; parameter Boolean on = true; Extra extra if on; end Part;
        model Base parameter Real k = 1; replaceable Part p; end Base;
        model Middle extends Base(k = {outer}, p(k = {inner})); end Middle;
        model Last extends Middle(p(on = k > 24)); end Last; Last top; output Real y = top.k;"""
    )
    assert ("top.p.extra.x" in fmu.variables) == (outer > 24)
    assert "top.k" not in fmu.parameters


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            """model Site parameter Real T = 1; end Site;
            model Part outer Site site; Real y = site.T; end Part;
            model Shed inner Site site(T = 20); Part part; end Shed;
            inner Site site(T = 3); Part part; Shed shed; output Real y = part.y + shed.part.y;""",
            23,
        ),
        (
            """function one input Real x; output Real y = x; end one;
            function ten input Real x; output Real y = 10*x; end ten;
            model Part replaceable function f = one; Real y = f(2 + time); end Part;
            Part a(redeclare function f = ten), b; output Real y = a.y + b.y;""",
            22,
        ),
        (
            """record Data parameter Real a = 1, b = 2*a; end Data;
            parameter Data all[2] = {Data(a = 10), Data(1, 3)}; output Real y = all[1].b + all[2].b;""",
            23,
        ),
        (
            """connector Port Real p; flow Real m; stream Real h; end Port;
            model Source parameter Real m, h; Port a; equation a.m = -m; a.h = h; end Source;
            model Sink Port a; Real h = inStream(a.h); equation a.p = 1; a.h = 0; end Sink;
            Source cold(m = 1, h = 4), hot(m = 3, h = 8), back(m = -2, h = 50);
            Sink sink; output Real y = sink.h;
            equation connect(cold.a, sink.a); connect(hot.a, sink.a); connect(back.a, sink.a);""",
            7,
        ),
    ],
    ids=["inner", "function", "records", "stream"],
)
def test_rarer_forms_run(body, expected, front_end):
    assert Fmu(build_fmu(model_of(body))).simulate([0])["y"] == pytest.approx([expected])


def test_without_omc_an_inner_parameter_may_not_choose_equations():
    with pytest.raises(InputError, match=r"site\.T, an inner parameter"):
        fmu_of(
            """model Site parameter Real T = 1; end Site;
            model Part outer Site site; Real y; equation if site.T > 2 then y = 1; else y + time = 0; end if;
            end Part; inner Site site(T = 3); Part part;"""
        )


def test_a_parameter_in_an_if_expression_is_settable_but_one_that_selects_a_component_is_not():
    fmu = fmu_of(
        """parameter Real limit = 0; parameter Boolean wanted = false; Real a = time + 1, b = time + 2;
        Modelica.Blocks.Sources.Constant extra(k = 1) if wanted; output Real y;
        equation y = if limit > 0 then a else b;"""
    )
    assert fmu.parameters == ["limit"]
    assert fmu.simulate([0], parameters={"limit": 1})["y"] == [1]
