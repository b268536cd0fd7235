"""Users' diagrams of standard parts, tables among them, and what goes to the other exporter."""

import numpy as np
import pytest

from heliostore import Fmu, InputError, Model, build_fmu
from heliostore.fmi.export import export_notes
from heliostore.fmi.export.openmodelica import find_msl
from support.snippets import model_of

TIMES = np.arange(0.05, 4, 0.1)
ROWS = "table = [0, 1; 1, 3; 1, 5; 2, 4]"
TABLES = f"""
import Modelica.Blocks.Types.{{Smoothness, Extrapolation}};
Modelica.Blocks.Sources.CombiTimeTable line({ROWS}),
  steps({ROWS}, smoothness = Smoothness.ConstantSegments, extrapolation = Extrapolation.Periodic),
  late({ROWS}, extrapolation = Extrapolation.HoldLastPoint, startTime = 0.5, offset = {{10}});
Modelica.Blocks.Tables.CombiTable1Ds curve(table = [0, 0; 1, 2; 3, 3], u = time - 0.5);
output Real y[4] = {{line.y[1], steps.y[1], late.y[1], curve.y[1]}};
"""
SITE = """package Site model Run
  Modelica.Blocks.Sources.CombiTimeTable data(tableOnFile = true, tableName = "sun", columns = {3},
    timeScale = 2,
    fileName = Modelica.Utilities.Files.loadResource("modelica://Site/Resources/year.txt"));
  output Real y = data.y[1];
end Run; end Site;
"""


@pytest.fixture
def msl():
    return find_msl() or pytest.skip("no Modelica Standard Library; name its folder in MODELICAPATH")


@pytest.mark.slow
def test_tables_interpolate_repeat_and_extrapolate(msl, front_end):
    path = build_fmu(model_of(TABLES))
    result, t = Fmu(path).simulate(np.r_[0, TIMES]), TIMES
    line = np.where(t < 1, 1 + 2 * t, 6 - t)
    late = 10 + np.select([t < 0.5, t < 1.5, t < 2.5], [0, 2 * t, 6.5 - t], 4)
    expected = [line, np.where(t % 2 < 1, 1, 5), late, np.where(t < 1.5, 2 * t - 1, 1.25 + t / 2)]
    assert np.array([result[f"y[{k}]"][1:] for k in (1, 2, 3, 4)]) == pytest.approx(np.array(expected))
    assert export_notes(path) == []


@pytest.mark.slow
def test_a_table_in_resources_is_built_in_and_an_edit_of_it_is_seen(msl, omc_front_end, tmp_path):
    site = tmp_path / "año nuevo" / "Site"
    (site / "Resources").mkdir(parents=True)
    (site / "package.mo").write_text(SITE)
    for slope in (1, 3):
        rows = "".join(f"{k} 0 {slope * k}\n" for k in range(8760))
        (site / "Resources" / "year.txt").write_text(f"#1\ndouble sun(8760,3) # hourly\n{rows}")
        path = build_fmu(Model("Site.Run", (site,)))
        assert Fmu(path).simulate([0, 5, 17001])["y"] == pytest.approx([0, 2.5 * slope, 8500.5 * slope])
        assert export_notes(path) == []


@pytest.mark.slow
def test_a_limited_pid_starts_at_the_output_that_it_is_given(msl, front_end):
    path = build_fmu(
        model_of(
            """Modelica.Blocks.Continuous.LimPID pid(u_s = 1, u_m = 0, k = 1, Ti = 1, yMax = 2, y_start = 0.5,
              initType = Modelica.Blocks.Types.Init.InitialOutput); output Real y = pid.y;"""
        )
    )
    assert Fmu(path).simulate([0, 1, 30])["y"] == pytest.approx([0.5, 1.5, 2])
    assert export_notes(path) == []


@pytest.mark.slow
def test_an_amplifier_that_latches_is_refused_without_omc(msl):
    with pytest.raises(InputError, match=r"several solutions, of which generator\.opAmp1\.homotopyType"):
        build_fmu(model_of("Modelica.Electrical.Analog.Examples.OpAmps.SignalGenerator generator;"))


@pytest.mark.slow
def test_what_the_back_end_refuses_goes_to_openmodelica_with_a_note(omc_front_end):
    path = build_fmu(model_of("Real x; output Real y; equation der(x) = y; x = sin(time);"))
    assert Fmu(path).simulate([0, 1])["y"] == pytest.approx(np.cos([0, 1]))
    assert "went to the OpenModelica exporter" in export_notes(path)[0]
