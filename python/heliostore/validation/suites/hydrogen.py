"""The electrolyser, the fuel cell and the tank."""

from collections.abc import Iterator

from heliostore.fmi.export import build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.validation.check import Check, suite


def _block(name: str) -> Fmu:
    return Fmu(build_fmu(f"Heliostore.Hydrogen.Blocks.{name}"))


@suite("Alkaline electrolyser", "Busquet (2004): 16 cells of 300 cm² at 10 bar")
def electrolyser() -> Iterator[Check]:
    fmu = _block("Electrolyser")
    for amperes, celsius, reference in ((30, 60, 1.621), (120, 60, 1.883), (120, 20, 2.051)):
        start = fmu.simulate([0], {"demand": amperes}, {"stack.TStart": celsius + 273.15})
        yield Check(f"A cell at {amperes} A and {celsius} °C", reference, start["voltage"][0] / 16, 5e-4, "V")
    rated = fmu.simulate([0], {"demand": 120}, {"stack.TStart": 333.15})
    yield Check("Power at 120 A and 60 °C", 3620, rated["voltage"][0] * rated["current"][0], 5, "W")


@suite("PEM fuel cell", "The rating of the Ballard Nexa, to which its voltage was fitted")
def fuel_cell() -> Iterator[Check]:
    run = _block("FuelCell").simulate([0, 1], {"demand": [0, 100]})
    yield Check("Voltage at idle", 43, run["voltage"][0], 0.05, "V")
    yield Check("Auxiliaries at idle", 30, run["auxiliaryPower"][0], 5, "W")
    yield Check("Voltage at full load", 26, run["voltage"][1], 0.05, "V")
    yield Check("Net power at full load", 1200, run["voltage"][1] * run["current"][1], 5, "W")


@suite("Hydrogen tank", "van der Waals: 1 m³ at 20 °C")
def tank() -> Iterator[Check]:
    fmu = _block("Tank")
    for fill, bar, reference in ((1, 10, 407.5), (0, 1.3, 53.3)):
        start = fmu.simulate([0], parameters={"tank.fillStart": fill})
        yield Check(f"Hydrogen at {bar} bar", reference, start["amount"][0], 0.05, "mol")
        yield Check(f"Pressure of {reference} mol", bar, start["pressure"][0] / 1e5, 1e-6, "bar")
