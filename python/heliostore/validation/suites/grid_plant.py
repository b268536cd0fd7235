"""Twenty years of the grid plant."""

from collections.abc import Iterator

from heliostore.files import bundled
from heliostore.simulation.running import prepare
from heliostore.validation.check import Check, suite


@suite("Grid plant over 20 years", "The map battery against the Tremblay model that it was built from")
def map_against_tremblay() -> Iterator[Check]:
    plant = prepare(bundled("examples") / "grid-plant.toml")
    mapped, dynamic = (plant.summary({"battery.model": model}) for model in ("map", "tremblay"))
    for name, key in (
        ("Energy delivered", "grid_export_kwh"),
        ("Energy discharged", "battery_discharge_kwh"),
    ):
        yield Check(name, dynamic[key] / 1000, mapped[key] / 1000, 0.01 * dynamic[key] / 1000, "MWh")
    failure = "commitment_failure"
    yield Check("Commitment failure", 100 * dynamic[failure], 100 * mapped[failure], 0.2, "% of the time")
    perfect = plant.summary({"forecast.method": "perfect"})
    yield Check("Failure with a perfect forecast", 0, 100 * perfect[failure], 0, "% of the time")
