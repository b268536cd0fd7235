"""Photovoltaic modules."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.pv.catalogue import cec_rows, find_module
from heliostore.parts.pv.module import ZERO_CELSIUS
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

    light, cell_c = np.array(list(product([1e-17, 1e-6, 0.01, 1, 50, 400, 1000, 1500], [-40, 0, 25, 85]))).T
    rows = cec_rows()
    random = np.random.default_rng(2)
    errors: dict[str, list[float]] = {point: [] for point in (*_POINTS, "i")}
    in_the_dark = 0.0
    for name in random.choice(list(rows), 100, replace=False):
        columns = ("alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust")
        diode = pvsystem.calcparams_cec(light, cell_c, *(float(rows[name][key]) for key in columns))
        solved = pvsystem.singlediode(*diode, method="newton")
        voltage = random.uniform(-0.1, 1.1, len(light)) * float(rows[name]["V_oc_ref"])
        references = {point: np.asarray(solved[column]) for point, (_, _, column) in _POINTS.items()}
        references["i"] = pvsystem.i_from_v(voltage, *diode)
        traced = trace(find_module(name), light, cell_c, voltage)
        for point, reference in references.items():
            errors[point].append(np.max(abs(traced[point] - reference) / np.maximum(abs(reference), 1e-6)))
        in_the_dark += sum(abs(trace(find_module(name), 0, -40)[point][0]) for point in _POINTS)
    labels = {point: label for point, (label, _, _) in _POINTS.items()} | {"i": "current along the curve"}
    for point, label in labels.items():
        yield Check(f"Largest relative error of the {label}", 0, np.max(errors[point]), 1e-6)
    yield Check("Sum of the key points in darkness", 0, in_the_dark, 0)


def _array(variant: str) -> Fmu:
    model = Model("Heliostore.PV.Blocks.MaximumPower", redeclare={"array": f"Heliostore.PV.{variant}"})
    return Fmu(build_fmu(model))
