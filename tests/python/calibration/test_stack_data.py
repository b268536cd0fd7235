import numpy as np
import pandas as pd
import pytest

from heliostore.calibration.stack_data import StackOptions, read_polarisation
from heliostore.errors import InputError
from heliostore.inputs.tables.text import Text

J = np.linspace(0.1, 1, 10).round(2)
VOLTS = (0.95 - 0.3 * J).round(3)


def read(frame, **options):
    return read_polarisation(Text("cell.csv", frame.to_csv(index=False)), StackOptions(**options))


def test_latex_headers_and_a_power_density_beside_them():
    frame = pd.DataFrame({"power density": J * VOLTS, "$[mA/cm^2]$": 1000 * J, "V_cell": VOLTS})
    curve = read(frame)
    assert (curve.density, curve.cell_volts) == (pytest.approx(J), pytest.approx(VOLTS))


def test_a_mislabelled_unit_is_named_and_can_be_corrected():
    frame = pd.DataFrame({"j (mA/cm2)": J, "V": VOLTS})
    with pytest.raises(InputError, match=r"probably mislabelled.*--unit density=A/cm2"):
        read(frame)
    assert read(frame, units={"density": "A/cm2"}).density == pytest.approx(J)


@pytest.mark.parametrize(
    ("value", "units", "pascal", "note"),
    [
        (2, {}, 2e5, "taken for a pressure in bar"),
        (150, {}, None, "was not used"),
        (150, {"pressure": "kPa"}, 15e4, ""),
    ],
)
def test_a_pressure_without_a_unit_is_never_assumed_in_silence(value, units, pascal, note):
    curve = read(pd.DataFrame({"j": J, "V": VOLTS, "pressure": value}), units=units)
    assert curve.pascal == pascal
    assert [note in each for each in curve.notes] == [True] * bool(note)


HUMID = pd.DataFrame({"j": [*J, *J], "V": [*VOLTS, *(VOLTS + 0.05)], "humidity": [30] * 10 + [80] * 10})


@pytest.mark.parametrize(
    ("frame", "names"),
    [
        (HUMID, ["humidity=30", "humidity=80"]),
        (HUMID[["j", "V"]], ["from line 2", "from line 12"]),
        (
            pd.DataFrame({"j 1 (A/cm2)": J, "U 1 (V)": VOLTS, "j 2 (A/cm2)": J, "U 2 (V)": VOLTS + 0.05}),
            ["curve=pair 1", "curve=pair 2"],
        ),
    ],
    ids=["a setting", "the current flies back", "side by side"],
)
def test_curves_in_one_file_are_told_apart(frame, names):
    curves = read(frame)
    assert curves.curve.tolist() == np.repeat(names, 10).tolist()
    assert "holds 2 curves" in curves.notes[0]


def test_one_of_several_curves_is_kept():
    assert read(HUMID, where={"humidity": "80"}).cell_volts == pytest.approx(VOLTS + 0.05)
    pairs = pd.DataFrame({"j 1 (A/cm2)": J, "U 1 (V)": VOLTS, "j 2 (A/cm2)": J, "U 2 (V)": VOLTS + 0.05})
    assert read(pairs, where={"curve": "pair 2"}).cell_volts == pytest.approx(VOLTS + 0.05)
