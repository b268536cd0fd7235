"""What `Systems.GridPlant` has beside its array and battery: `[plant]` and `[forecast]`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heliostore.inputs.readers import read_power
from heliostore.inputs.timeline import Profile
from heliostore.parts import sizes
from heliostore.parts.base import KINDS, Figure, Flow, Part, Size
from heliostore.parts.battery.part import has_battery
from heliostore.parts.conditions import Conditions, Sources
from heliostore.parts.plant.forecast import farm_power, persistence
from heliostore.parts.plant.sections import ForecastSection, PlantSection
from heliostore.parts.prices import Equipment
from heliostore.parts.pv.part import Array
from heliostore.parts.trace import JOULES_PER_KWH, Trace

SYSTEM = "grid-plant"
MODELICA = "Heliostore.Systems.GridPlant"
OWN_TABLES = {"pv", "battery", "plant", "forecast"}
# A forecast whose peak is further than this factor from the array's rating is probably in another unit.
LIKELY_FORECAST_RATIO = 30


class Plant(Part):
    table, title, order = "plant", "Commitment", 85
    tables = {"plant": (PlantSection | None, None), "forecast": (ForecastSection | None, None)}
    takes = True
    figures = (Figure("commitment_failure", "Time under the committed band", "%"),)

    @classmethod
    def check_tables(cls, scenario: Any) -> None:
        if scenario.system != SYSTEM:
            if scenario.plant or scenario.forecast:
                raise ValueError(
                    f'[plant] and [forecast] belong to system = "{SYSTEM}". Add that, or remove them'
                )
            return
        if foreign := sorted(
            {table for kind in KINDS for table in kind.tables} & scenario.model_fields_set - OWN_TABLES
        ):
            raise ValueError(f"a grid plant has no such part. Remove [{foreign[0]}], or the key system")
        if not has_battery(scenario) or scenario.pv is None or isinstance(scenario.pv, tuple):
            raise ValueError(
                "a grid plant needs one [pv] and a [battery]; plant.containers = 0 leaves that out"
            )
        if extra := {"coupling", "converter"} & (
            scenario.pv.model_fields_set | scenario.battery.model_fields_set
        ):
            raise ValueError(f"[plant] gives the converters of a grid plant. Remove the key {min(extra)}")

    @property
    def bus(self) -> None:
        return None

    def system_class(self) -> str:
        return MODELICA

    def profiles(self, sources: Sources) -> dict[str, Profile]:
        section, weather = self.scenario.forecast, sources.weather(self.scenario.weather)
        if not section.file:
            return {}
        return {"forecast": sources.prepare("forecast", read_power, section, weather)}

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        scenario, section = self.scenario, self.scenario.forecast
        if section.file:
            return {}
        of_array = self.others(Array)[0].parameters(conditions)
        values = {name.replace("pv.array.", "pv."): value for name, value in of_array.items()}
        values |= self.section.farm_values() | scenario.parameters

        def forecast() -> np.ndarray:
            power = farm_power(values, conditions)
            if section.method == "persistence":
                power = persistence(power, conditions.timeline.step, section.days)
            return section.scale * power

        return {"forecast": conditions.remember("forecast", (scenario.pv, section, repr(values)), forecast)}

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        storage = self.section.storage_values(self.scenario.battery.size.parallel)
        return self.section.farm_values() | storage | {"commitment.band": self.section.band_by_year}

    def tolerance(self) -> float:
        """The battery's share of the plant's energy is small, and must still be right."""
        return 1e-5

    def flows(self) -> Sequence[Flow]:
        return [
            Flow("grid_export", "exportEnergy", "the grid", "use", "grid"),
            Flow("shortfall", "shortfallEnergy", "the shortfall under the band", "detail"),
        ]

    def variables(self) -> Iterable[str]:
        return "failureTime", "tolerance"

    def summary(self, trace: Trace) -> dict[str, Any]:
        return {
            "forecast_kwh": trace.held_kwh("forecast"),
            "commitment_failure": min(trace.final("failureTime") / float(trace.timeline.seconds[-1]), 1.0),
        }

    def timeseries(self, trace: Trace) -> dict[str, Any]:
        forecast, tolerance = trace.at_starts("forecast"), trace.at_starts("tolerance")
        return {
            "forecast_w": forecast,
            "band_low_w": (forecast - tolerance).clip(0),
            "band_high_w": forecast + tolerance,
            "commitment_failure": trace.rate("failureTime", most=1),
        }

    def equipment(self, trace: Trace) -> list[Equipment]:
        plant = self.section
        return [
            Equipment(
                "inverter", (plant.inverters * plant.inverter_w + plant.containers * plant.container_w) / 1e3
            )
        ]

    def payments(self, trace: Trace) -> dict[str, ArrayLike]:
        return {"revenue": trace.yearly(trace["exportEnergy"]) / JOULES_PER_KWH * self.section.tariff_per_kwh}

    def notes(self, conditions: Conditions) -> Iterator[str]:
        if profile := conditions.profiles.get("forecast"):
            yield from profile.notes
            peak, rated = conditions.peak("forecast"), self.scenario.pv.rated_w
            if not rated / LIKELY_FORECAST_RATIO <= peak <= rated * LIKELY_FORECAST_RATIO:
                yield (
                    f"The forecast peaks at {peak:,.0f} W for an array of {rated:,.0f} W. "
                    "Check forecast.unit."
                )

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        given, values = sizes.counts(self.section.containers, 0, 10, may_be_none=True)
        return {"plant.containers": Size(given, values[: 1 + 1000])}

    def size_in_words(self) -> tuple[float, str, str]:
        containers = self.section.containers
        phrase = f"{containers} container{'' if containers == 1 else 's'}, {{}} in all"
        return containers * self.scenario.battery.nominal_kwh, "kWh", phrase
