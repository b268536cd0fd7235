"""How the battery is used: `[dispatch]`. Plans that depend on the run are made in `simulation.planning`."""

from collections.abc import Iterator
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from heliostore.errors import InputError
from heliostore.files.section import Section
from heliostore.inputs.tariffs.calendar import Calendar, step_for
from heliostore.inputs.tariffs.reading import tariff_clock
from heliostore.inputs.tariffs.section import Times
from heliostore.inputs.timeline import Profile
from heliostore.parts.base import Input, Part
from heliostore.parts.battery.part import has_battery
from heliostore.parts.conditions import Conditions, Sources
from heliostore.parts.grid import UNLIMITED_W, rates_of
from heliostore.parts.trace import JOULES_PER_KWH, Trace

LOWEST = Input("batteryLowest", "W", -UNLIMITED_W, "Least charging power; negative allows discharge")
HIGHEST = Input("batteryHighest", "W", UNLIMITED_W, "Most charging power")
RESERVE = Input("batteryReserve", "1", 0, "State of charge that is kept back")
IMPORT_TARGET = Input(
    "importTarget", "W", UNLIMITED_W, "Import above which the battery gives all that it can"
)
EXPORT_TARGET = Input("exportTarget", "W", UNLIMITED_W, "Export above which sun is stored or spilled")
OF_THE_BATTERY = {"battery.lowest": LOWEST, "battery.highest": HIGHEST, "battery.reserve": RESERVE}
OF_THE_GRID = {"grid.importTarget": IMPORT_TARGET, "grid.exportTarget": EXPORT_TARGET}
CALLS = {
    "generator": Input("generatorPlan", "W", 0, "Power that the generator is told to give"),
    "fuelCell": Input("fuelCellPlan", "W", 0, "Power that the fuel cell is told to give"),
}
WEAR = "wearPerKwh"  # in the trace of a planned run
_FEWEST_CYCLES_A_YEAR = 30
_NOTABLE_SHED = 1e-4  # of the load
STEPPED = "stepped"  # in the trace of a run that a controller of the user's own steered
_USED_BY = {
    "peak_w": ("peak-shaving",),
    "schedule": ("schedule",),
    "forecast": ("optimal", "peak-shaving"),
    "wear_cost_per_kwh": ("optimal",),
}
# A planned backup starts by itself only when load would be shed.
_WITHOUT_THRESHOLDS: dict[str, dict[str, Any]] = {
    "generator": {"generator.rule.cycleCharging": False},
    "fuelCell": {"fuelCell.rule.fuelCellOn": 0, "fuelCell.rule.fuelCellOff": 0},
}


class Slot(Times):
    action: Literal["charge", "discharge", "hold"] = Field(
        description='"hold" takes surplus, but gives nothing'
    )
    power_w: float | None = Field(None, gt=0, le=UNLIMITED_W, description="By default, as fast as it can")

    @model_validator(mode="after")
    def _holds_without_power(self) -> Self:
        if self.action == "hold" and self.power_w:
            raise ValueError('power_w is for "charge" and "discharge"; remove it from "hold"')
        return self

    @property
    def window(self) -> tuple[float, float]:
        watts = self.power_w or UNLIMITED_W
        windows = {
            "charge": (watts, UNLIMITED_W),
            "discharge": (-UNLIMITED_W, -watts),
            "hold": (0, UNLIMITED_W),
        }
        return windows[self.action]


class DispatchSection(Section):
    strategy: Literal["self-consumption", "peak-shaving", "schedule", "optimal"] = Field(
        "self-consumption", description="How the battery is used"
    )
    reserve_soc: float = Field(0, ge=0, le=1, description="Kept for outages and for peaks")
    forecast: Literal["history", "perfect"] = Field(
        "history", description="What a plan knows: the past, or the future too, as a bound"
    )
    grid_charging: bool = Field(True, description="Whether a plan may charge the battery from the grid")
    battery_export: bool = Field(True, description="Whether an optimal plan may sell the battery's charge")
    wear_cost_per_kwh: float | None = Field(
        None, ge=0, le=1e9, description="For each kWh given; by default from the battery's price and life"
    )
    peak_w: float | None = Field(
        None, ge=0, le=UNLIMITED_W, description="The import to shave to; by default the lowest reachable"
    )
    schedule: tuple[Slot, ...] = Field(
        (), max_length=100, description="Outside these times it follows the load"
    )

    @model_validator(mode="after")
    def _can_be_followed(self) -> Self:
        if self.strategy == "schedule" and not self.schedule:
            raise ValueError(
                'give the times in [[dispatch.schedule]], such as hours = [1, 5], action = "charge"'
            )
        if self.strategy == "schedule" and not self.grid_charging:
            raise ValueError("a schedule says itself when to charge from the grid. Remove grid_charging")
        discharges = any(slot.action == "discharge" for slot in self.schedule)
        if self.strategy == "schedule" and discharges and not self.battery_export:
            raise ValueError(
                '"discharge" exports what the load does not use. Remove battery_export, or remove that time '
                "from the schedule: the battery then follows the load"
            )
        return self


class Dispatch(Part):
    table, title, order = "dispatch", "Dispatch", 86
    tables = {"dispatch": (DispatchSection | None, None)}

    @property
    def bus(self) -> None:
        return None

    def check(self) -> None:
        scenario, strategy = self.scenario, self.section.strategy
        if scenario.plant:
            raise ValueError("a grid plant's battery follows its commitment. Remove [dispatch]")
        if strategy == "peak-shaving" and not scenario.grid:
            raise ValueError('dispatch.strategy = "peak-shaving" needs a [grid]')
        if strategy == "optimal" and not (scenario.grid or scenario.generator or scenario.fuel_cell):
            raise ValueError(
                'dispatch.strategy = "optimal" needs a [grid], a [generator] or a [fuel_cell] to plan'
            )

    @property
    def has_battery(self) -> bool:
        return has_battery(self.scenario) or self.is_drawn

    @property
    def peak_w(self) -> float | None:
        """The import to shave to, if that is known beforehand."""
        grid = self.scenario.grid
        if self.section.peak_w is not None:
            return self.section.peak_w
        is_charged = (
            grid.demand_per_kw_month or grid.tariff_file or any(p.demand_per_kw_month for p in grid.periods)
        )
        return grid.import_limit_w if grid.import_limit_w < UNLIMITED_W and not is_charged else None

    @property
    def is_planned(self) -> bool:
        """Whether its inputs are worked out while the run goes on."""
        strategy = self.section.strategy
        return self.has_battery and (
            strategy == "optimal" or (strategy == "peak-shaving" and self.peak_w is None)
        )

    @property
    def backups(self) -> list[str]:
        """The components that a plan calls on."""
        if self.scenario.grid or not self.is_planned:
            return []
        return [part.name for part in self.system if part.name in CALLS and part.section.rated_w]

    def steering(self) -> dict[str, Input]:
        section = self.section
        if section.strategy == "self-consumption" and not section.reserve_soc:
            return {}
        calls = {f"{name}.plan": CALLS[name] for name in self.backups}
        return (
            (OF_THE_BATTERY if self.has_battery else {}) | (OF_THE_GRID if self.scenario.grid else {}) | calls
        )

    def profiles(self, sources: Sources) -> dict[str, Profile]:
        section, grid = self.section, self.scenario.grid
        if section.strategy != "schedule":
            return {}
        weather = sources.weather(self.scenario.weather)

        def windows() -> dict[str, Profile]:
            clock = tariff_clock(grid, weather) if grid else weather.clock
            calendar = Calendar(weather, step_for(section.schedule), clock, grid.holidays if grid else ())
            bounds = np.tile([LOWEST.start, HIGHEST.start], (len(calendar), 1))
            for slot in section.schedule:
                bounds[calendar.within(slot)] = slot.window
            return {LOWEST.name: Profile(bounds[:, 0].copy()), HIGHEST.name: Profile(bounds[:, 1].copy())}

        return sources.remember("schedule", (section.schedule, grid, weather), windows)

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        section = self.section
        self.check_steerable(conditions, "[dispatch]")
        if (
            self.scenario.grid
            and self.is_planned
            and rates_of(conditions.columns).tariff.metering == "sell-all"
        ):
            raise InputError(
                'With grid.metering = "sell-all" the load is billed whatever the battery does, so it '
                'cannot be planned for. Use dispatch.strategy = "schedule", or another metering.'
            )
        columns = {
            one.name: one.start for one in self.steering().values() if one.name not in conditions.profiles
        }
        columns[RESERVE.name] = section.reserve_soc
        if section.strategy == "peak-shaving" and self.peak_w is not None:
            columns |= {IMPORT_TARGET.name: self.peak_w, LOWEST.name: UNLIMITED_W * section.grid_charging}
        if section.strategy == "optimal" and self.scenario.grid and not self.has_battery:
            sell = rates_of(conditions.columns).tariff.sell
            return columns | {EXPORT_TARGET.name: UNLIMITED_W * (np.append(sell, 0) >= 0)}
        return columns

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        return {name: value for backup in self.backups for name, value in _WITHOUT_THRESHOLDS[backup].items()}

    def notes(self, conditions: Conditions) -> Iterator[str]:
        section = self.section
        for key, strategies in _USED_BY.items():
            is_changed = getattr(section, key) != DispatchSection.model_fields[key].default
            if is_changed and section.strategy not in strategies:
                names = " or ".join(f'"{name}"' for name in strategies)
                yield f"dispatch.{key} is not used, since dispatch.strategy is not {names}."
        asks_to_charge = section.grid_charging and "grid_charging" in section.model_fields_set
        if asks_to_charge and section.strategy == "self-consumption":
            yield 'Self-consumption never charges from the grid. For that, set dispatch.strategy = "optimal".'
        if self.is_planned and section.forecast == "perfect":
            yield "The plan knows the future. Its savings are a bound that no real controller reaches."

    def choices(self, trace: Trace) -> Iterator[str]:
        if WEAR in trace and self.section.strategy == "optimal" and self.section.wear_cost_per_kwh is None:
            yield (
                f"The plan counts {trace[WEAR]:.3g} {self.scenario.economics.currency} of wear for each "
                "kWh from the battery; see dispatch.wear_cost_per_kwh."
            )

    def warnings(self, trace: Trace) -> Iterator[str]:
        if WEAR in trace and self.section.strategy == "optimal" and self.scenario.grid:
            cycles = trace.kwh("dischargeEnergy") * JOULES_PER_KWH / trace.final("battery.bank.nominalEnergy")
            if cycles < _FEWEST_CYCLES_A_YEAR * trace.years:
                yield "The plan hardly uses the battery: a cycle gains less than its losses and wear."
        if self.backups and trace.kwh("shedEnergy") > _NOTABLE_SHED * trace.kwh("loadEnergy"):
            yield (
                "Load was shed. The plan lets the battery run low; if the generator or the fuel cell cannot "
                "carry a peak alone, raise dispatch.reserve_soc."
            )
