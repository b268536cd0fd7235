"""Efficiency curves of converters, inverters and transformers."""

from collections.abc import Iterator, Sequence

import numpy as np

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.validation.check import Check, suite

BLOCKS = "Heliostore.Converters.PowerFlow.Blocks"


def _efficiencies(fmu: Fmu, watts: Sequence[float], power: str) -> np.ndarray:
    """The efficiency where `power`, the input or the output, has the given values."""
    drawn = np.linspace(0.5 * min(watts), 1.5 * max(watts), 20_001)
    curve = fmu.simulate(np.arange(len(drawn)), {"pIn": drawn}) | {"pIn": drawn}
    return np.interp(watts, curve[power], curve["efficiency"])


@suite("Efficiency curves", "Macagnan and Lorenzo 1992")
def efficiency_curves() -> Iterator[Check]:
    for block, points, n0, m in (
        ("Converter", (0.93, 0.98), 0.007397, 0.013011),
        ("Inverter", (0.86, 0.97), 0.016131, 0.014797),
    ):
        fmu = Fmu(build_fmu(f"{BLOCKS}.{block}"))
        constants = fmu.simulate([0], outputs=["n0", "m"])
        yield Check(f"{block}, n0", n0, constants["n0"][0], 5e-7)
        yield Check(f"{block}, m", m, constants["m"][0], 5e-7)
        found = _efficiencies(fmu, (100, 1000), "pOut")
        for percent, reference, result in zip((10, 100), points, found, strict=True):
            yield Check(f"{block} at {percent} % load", reference, result, 1e-6)


@suite("Central inverter and transformer", "Schneider Conext Core XC 540 and Minera PV 540 kVA")
def plant_equipment() -> Iterator[Check]:
    for block, name, rating, power, references in (
        ("LogarithmicInverter", "Inverter", 540e3, "pIn", (0.9534, 0.9803, 0.9727)),
        ("Transformer", "Transformer", 540e3 * 0.95, "pOut", (0.9845, 0.9923, 0.9891)),
    ):
        loads = (10, 50, 100)
        found = _efficiencies(Fmu(build_fmu(f"{BLOCKS}.{block}")), [rating * p / 100 for p in loads], power)
        for percent, reference, result in zip(loads, references, found, strict=True):
            yield Check(f"{name} at {percent} % load", reference, result, 5e-5)
