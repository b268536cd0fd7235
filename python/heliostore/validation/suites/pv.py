"""Photovoltaic modules."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from heliostore.calibration.pv import fit_module
from heliostore.calibration.pv_data import Measurements, Reading
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.pv.catalogue import cec_rows, find_module
from heliostore.parts.pv.module import ZERO_CELSIUS, Module
from heliostore.parts.pv.tracer import trace
from heliostore.validation.check import Check, suite

_DATASHEETS = {
    "Siemens SM110-24": {"iSc": 3.45, "vOc": 43.5, "iMp": 3.15, "vMp": 35.0, "slope": -0.152},
    "Siemens SM55": {"iSc": 3.45, "vOc": 21.7, "iMp": 3.15, "vMp": 17.4, "slope": -0.076},
}
_POINTS = {
    "iSc": ("short-circuit current", "A", "i_sc"),
    "vOc": ("open-circuit voltage", "V", "v_oc"),
    "iMp": ("current at maximum power", "A", "i_mp"),
    "vMp": ("voltage at maximum power", "V", "v_mp"),
    "pMax": ("maximum power", "W", "p_mp"),
}
"""Output of the curve tracer: its name for people, its unit, and its name in pvlib."""
_LIGHT, _CELL_C = np.array(list(product([1e-17, 1e-6, 0.01, 1, 50, 400, 1000, 1500], [-40, 0, 25, 85]))).T
_MATRIX_MODULES = {
    "silicon": ((0.005, 1.05, -0.0004, 9.5, 2e-10, 350, 1400, 0.3, 60, 5.5, 1.121), 0, 1),
    "thin film": ((0.0007, 1.5, 0.001, 1.8, 3e-9, 3500, 12000, 4.5, 108, 2, 1.5), 1.3, 1.6),
}
"""Made-up modules: the arguments of pvlib's `calcparams_pvsyst`, d²/µτ, and the target in percent."""


@suite("Module records", "Datasheets; Lorenz (2011)")
def records() -> Iterator[Check]:
    for name, sheet in _DATASHEETS.items():
        traced = trace(find_module(name), 1000, [25, 27])
        for point in ("iSc", "vOc", "iMp", "vMp"):
            label, unit, _ = _POINTS[point]
            yield Check(f"{name}, {label}", sheet[point], traced[point][0], 1e-4, unit)
        slope = np.diff(traced["vOc"])[0] / 2
        yield Check(f"{name}, voltage against temperature", sheet["slope"], slope, 1e-4, "V/K")

    power = _array("LinearArray").simulate([0], {"G": 800, "TAmbient": 20 + ZERO_CELSIUS})["pMax"]
    yield Check("Photowatt PW6-110 at 800 W/m² in air at 20 °C", 92.26, power[0], 0.005, "W")

    references = {200: 0.9359, 500: 0.9819, 1000: 0.9998}
    powers = _array("LogarithmicArray").simulate(
        range(len(references)),
        {"G": list(references), "TAmbient": 25 + ZERO_CELSIUS},
        {"array.useRoss": True, "array.ross": 0},
    )["pMax"]
    for (light, reference), watts in zip(references.items(), powers, strict=True):
        name = f"Fonroche FI72-6P, relative efficiency at {light} W/m²"
        yield Check(name, reference, watts / (285 * light / 1000), 5e-5)


@suite("Single diode", "pvlib, on 100 CEC modules from darkness to 1500 W/m² and from -40 to 85 °C")
def single_diode() -> Iterator[Check]:
    from pvlib import pvsystem

    rows = cec_rows()
    random = np.random.default_rng(2)
    errors, in_the_dark = [], 0.0
    for name in random.choice(list(rows), 100, replace=False):
        columns = ("alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust")
        diode = pvsystem.calcparams_cec(_LIGHT, _CELL_C, *(float(rows[name][key]) for key in columns))
        voltage = random.uniform(-0.1, 1.1, len(_LIGHT)) * float(rows[name]["V_oc_ref"])
        errors.append(_errors(find_module(name), diode, voltage))
        in_the_dark += sum(abs(trace(find_module(name), 0, -40)[point][0]) for point in _POINTS)
    yield from _largest(errors)
    yield Check("Sum of the key points in darkness", 0, in_the_dark, 0)


@suite("PVsyst's diode", "pvlib, on 50 random modules from darkness to 1500 W/m² and from -40 to 85 °C")
def pvsyst_diode() -> Iterator[Check]:
    from pvlib import pvsystem
    from scipy.constants import Boltzmann, elementary_charge

    random = np.random.default_rng(4)
    errors = []
    for _ in range(50):
        cells, ideality, gap = random.integers(36, 130), random.uniform(0.9, 2), random.uniform(1, 1.7)
        current, voc = random.uniform(1, 15), cells * random.uniform(0.55, 0.9)
        a_ref = ideality * cells * Boltzmann * (25 + ZERO_CELSIUS) / elementary_charge
        drift, shunt = random.uniform(-0.001, 0.003), voc / current * random.uniform(10, 300)
        fields = {
            **{"alphaSc": 5e-4 * current, "ILRef": current, "I0Ref": current * np.exp(-voc / a_ref)},
            **{"RshRef": shunt, "RshDark": shunt * random.uniform(2, 15)},
            **{"Rs": voc / current * random.uniform(0.01, 0.15), "RshExponent": random.uniform(2, 6)},
            **{"aRef": a_ref, "dndT": drift / ideality, "EgRef": gap / ideality, "dEgdT": 0},
        }
        diode = pvsystem.calcparams_pvsyst(
            *(_LIGHT, _CELL_C, fields["alphaSc"], ideality, drift),
            *(fields[name] for name in ("ILRef", "I0Ref", "RshRef", "RshDark", "Rs")),
            *(cells, fields["RshExponent"], gap),
        )
        errors.append(_errors(Module("random", fields), diode, random.uniform(-0.1, 1.1, len(_LIGHT)) * voc))
    yield from _largest(errors)


@suite("Fit of a matrix", "pvlib's PVsyst model with its recombination term, which ours lacks; half held out")
def matrix_fit() -> Iterator[Check]:
    from pvlib import pvsystem, singlediode

    light, cell_c = np.transpose(list(product((100, 200, 400, 600, 800, 1000, 1100), (15, 25, 50, 75))))
    for name, (parameters, recombination, target) in _MATRIX_MODULES.items():
        diode = pvsystem.calcparams_pvsyst(light, cell_c, *parameters)
        options = {"d2mutau": recombination, "NsVbi": 0.9 * parameters[8], "method": "brentq"}
        columns = (
            singlediode.bishop88_i_from_v(0, *diode, **options),
            singlediode.bishop88_v_from_i(0, *diode, **options),
            *singlediode.bishop88_mpp(*diode, **options),
        )
        readings = [
            Reading(irradiance, celsius + ZERO_CELSIUS, dict(zip(_POINTS, points, strict=True)))
            for irradiance, celsius, *points in zip(light, cell_c, *columns, strict=True)
        ]
        miss = fit_module([Measurements(name, readings)], holdout_every=2).errors(True)["rmse_percent"]
        yield Check(f"RMSE of the maximum power, {name}", 0, miss, target, "%")


def _errors(module: Module, diode: Sequence[np.ndarray], voltage: np.ndarray) -> dict[str, float]:
    """Against pvlib's solution of its own five parameters, by the output of the tracer."""
    from pvlib import pvsystem

    solved = pvsystem.singlediode(*diode, method="newton")
    references = {point: np.asarray(solved[column]) for point, (_, _, column) in _POINTS.items()}
    references["i"] = pvsystem.i_from_v(voltage, *diode)
    traced = trace(module, _LIGHT, _CELL_C, voltage)
    return {
        point: np.max(abs(traced[point] - reference) / np.maximum(abs(reference), 1e-6))
        for point, reference in references.items()
    }


def _largest(errors: Sequence[dict[str, float]]) -> Iterator[Check]:
    labels = {point: label for point, (label, _, _) in _POINTS.items()} | {"i": "current along the curve"}
    for point, label in labels.items():
        yield Check(
            f"Largest relative error of the {label}", 0, np.max([each[point] for each in errors]), 1e-6
        )


def _array(variant: str) -> Fmu:
    model = Model("Heliostore.PV.Blocks.MaximumPower", redeclare={"array": f"Heliostore.PV.{variant}"})
    return Fmu(build_fmu(model))
