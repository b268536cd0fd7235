"""The connection to the public grid: `[grid]`."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from heliostore.inputs.outages import OutageSection, grid_available, outage_profile
from heliostore.inputs.tariffs.billing import Bill, bill
from heliostore.inputs.tariffs.section import TariffSection
from heliostore.inputs.tariffs.tariff import Rates, Tariff
from heliostore.inputs.timeline import Profile
from heliostore.inputs.weather.weather import Weather
from heliostore.parts.base import Component, Figure, Flow, Input, Part
from heliostore.parts.battery.part import Battery, has_battery
from heliostore.parts.conditions import Conditions, Sources
from heliostore.parts.devices import Device
from heliostore.parts.generator import Generator, has_generator
from heliostore.parts.hydrogen.part import FuelCell
from heliostore.parts.loads import Consumers
from heliostore.parts.trace import JOULES_PER_KWH, Trace

UNLIMITED_W = 1e12
AVAILABLE = Input("gridAvailable", "1", 1, "0 while the grid is down")
LOAD_ALLOWED = Input("loadAllowed", "1", 1, "Share of the load that is switched on")
# What the trace holds beside the FMU's variables.
RATES, RIDE_THROUGH = "rates", "rideThrough"
_NOTABLE_SHED = 1e-6  # of the load
_LEAST_SHOWN_KWH = 0.05


class GridSection(OutageSection, TariffSection):
    import_limit_w: float = Field(UNLIMITED_W, ge=0, le=UNLIMITED_W, description="Most that the grid gives")
    export_limit_w: float = Field(UNLIMITED_W, ge=0, le=UNLIMITED_W, description="Most that the grid takes")
    critical_share: float = Field(1, gt=0, le=1, description="Of the load: what stays on in an outage")

    @property
    def may_fail(self) -> bool:
        return self.has_outages or "critical_share" in self.model_fields_set


class Bills(NamedTuple):
    with_system: Bill
    without_system: Bill
    unserved_without_kwh: np.ndarray
    """In each interval: what outages and the import limit would cut off."""


class Grid(Part):
    table, title, order, marker = "grid", "Grid", 70, "imported"
    tables = {"grid": (GridSection | None, None)}
    gives = takes = True
    figures = (
        Figure("grid_peak_w", "Highest import", "W"),
        Figure("bill", "Bill", "money"),
        Figure("bill_without_system", "Bill without the system", "money"),
        Figure("grid_down_h", "Time without the grid", "h"),
        Figure("critical_shed_kwh", "Critical load shed in that time", "kWh"),
        Figure("ride_through_h", "Usual ride-through", "hours"),
        Figure("ride_through_min_h", "Shortest ride-through", "hours"),
    )
    _billed: tuple[Trace, Bills] | None = None

    def components(self) -> list[Component]:
        outputs = {
            "importEnergy": ("Energy", f"{self.name}.imported"),
            "exportEnergy": ("Energy", f"{self.name}.exported"),
        }
        return [self.on_bus("Grid", self.title, outputs=outputs)]

    def steering(self) -> dict[str, Input]:
        if not self.section.may_fail:
            return {}
        loads = {f"{load.name}.allowed": LOAD_ALLOWED for load in self.others(Consumers)}
        return {f"{self.name}.available": AVAILABLE, **loads}

    def share_in_outage(self, conditions: Conditions) -> float:
        """Inverters that only follow the grid stop with it."""
        scenario = self.scenario
        forms_a_grid = has_battery(scenario) or has_generator(scenario) or scenario.fuel_cell
        if self.is_drawn and not forms_a_grid:
            kinds = (Battery, FuelCell, Device, *([] if scenario.generator else [Generator]))
            markers = tuple(f".{kind.marker}" for kind in kinds)
            forms_a_grid = any(name.endswith(markers) for name in conditions.fmu().variables)
        return self.section.critical_share if forms_a_grid else 0

    def profiles(self, sources: Sources) -> dict[str, Profile]:
        return self._read(sources)[1]

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        tariff = self._read(conditions.sources)[0]
        columns: dict[str, Any] = {
            RATES: conditions.remember(RATES, tariff, lambda: tariff.on(conditions.timeline))
        }
        if self.section.may_fail:
            self.check_steerable(conditions, "outages")
            up = np.append(self._outages(conditions)[0], True)
            allowed = np.where(up, 1.0, self.share_in_outage(conditions))
            columns |= {AVAILABLE.name: 1.0 * up, LOAD_ALLOWED.name: allowed}
        return columns

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        return self.named(
            {"importLimit": self.section.import_limit_w, "exportLimit": self.section.export_limit_w}
        )

    def tolerance(self) -> float:
        return 3e-4

    def flows(self) -> Sequence[Flow]:
        return [
            Flow("grid_import", f"{self.name}.imported", "the grid", "backup", "grid"),
            Flow("grid_export", f"{self.name}.exported", "the grid", "use", "grid"),
        ]

    def is_fitted(self, trace: Trace) -> bool:
        return self.section is not None or any(trace.final(flow.meter) > 0 for flow in self.flows())

    def bills(self, trace: Trace) -> Bills:
        if self._billed is None or self._billed[0] is not trace:
            rates = rates_of(trace.values)
            imported, exported = (_kwh(trace, flow.meter) for flow in self.flows())
            load = _kwh(trace, "loadEnergy")
            alone = np.minimum(load, self.section.import_limit_w / 1000 * rates.hours) * _is_up(trace)
            with_system = bill(rates, imported, exported, _kwh(trace, "servedEnergy") * _is_up(trace))
            self._billed = trace, Bills(with_system, bill(rates, alone, 0 * alone, alone), load - alone)
        return self._billed[1]

    def summary(self, trace: Trace) -> dict[str, Any]:
        if self.section is None:
            return {}
        bills = self.bills(trace)
        figures = {
            "grid_peak_w": 1000 * float(bills.with_system.peak_kw.max()),
            "bill": bills.with_system.total,
            "bill_without_system": bills.without_system.total,
        }
        if self.section.may_fail:
            is_down = ~_is_up(trace)
            short = self.section.critical_share * _kwh(trace, "loadEnergy") - _kwh(trace, "servedEnergy")
            figures["grid_down_h"] = float(is_down.sum() * trace.timeline.step / 3600)
            figures["critical_shed_kwh"] = max(0.0, round(float(short[is_down].sum()), 6))
        if RIDE_THROUGH in trace:
            hours = trace[RIDE_THROUGH][~np.isnan(trace[RIDE_THROUGH])]
            figures |= {"ride_through_h": float(np.median(hours)), "ride_through_min_h": float(hours.min())}
        return figures

    def timeseries(self, trace: Trace) -> dict[str, Any]:
        if self.section is None:
            return {}
        rates = rates_of(trace.values)
        tariff = rates.tariff
        columns = {
            "buy_per_kwh": tariff.buy * ((1 + tariff.escalation) ** rates.years)[rates.month],
            "sell_per_kwh": tariff.sell * ((1 + tariff.sell_escalation) ** rates.years)[rates.month],
        }
        return columns | ({"grid_available": 1.0 * _is_up(trace)} if self.section.may_fail else {})

    def payments(self, trace: Trace) -> dict[str, ArrayLike]:
        if self.section is None:
            return {}
        bills, years = self.bills(trace), self.scenario.economics.project_years
        bought, sold = bills.with_system.over_project(years)
        return {
            "bought": bought,
            "sold": sold,
            "bought_without": bills.without_system.over_project(years)[0],
            "unserved_without_kwh": trace.yearly(np.append(0, bills.unserved_without_kwh.cumsum())),
            "usual_per_kwh": max(float(rates_of(trace.values).tariff.buy.mean()), 0),
        }

    def notes(self, conditions: Conditions) -> Iterator[str]:
        rates = rates_of(conditions.columns)
        yield from rates.notes
        section, economics = self.section, self.scenario.economics
        if section.tariff_file and "currency" not in economics.model_fields_set:
            yield (
                f"The tariff file's prices were taken as {economics.currency}, and nothing is converted. "
                'For a rate from the United States, set economics.currency = "USD".'
            )
        if not section.outages_per_year and {"outage_hours", "outage_seed"} & section.model_fields_set:
            yield "grid.outage_hours and grid.outage_seed are not used without grid.outages_per_year."
        for load in self.others(Consumers):
            if not conditions.profiles[load.demand.name].keeps_weekdays and rates.tariff.depends_on_the_day:
                yield (
                    "The tariff depends on the day of the week, and the load's days do not fall on the "
                    f"weather's. Set {load.table}.keep_weekdays = true."
                )
        if self.section.may_fail:
            yield from self._outages(conditions)[1]
            has_sources = any(part.gives and part is not self for part in self.system)
            if has_sources and not self.share_in_outage(conditions):
                yield "With no battery or generator, the system stops in an outage, even in sunshine."

    def warnings(self, trace: Trace) -> Iterator[str]:
        if self.section is None:
            return
        shed = _kwh(trace, "shedEnergy")
        notable = max(_NOTABLE_SHED * trace.kwh("loadEnergy"), _LEAST_SHOWN_KWH)
        is_limited = self.section.import_limit_w < UNLIMITED_W
        if (cut := shed[_is_up(trace)].sum()) > notable and is_limited and has_battery(self.scenario):
            advice = self._against_shedding(rates_of(trace.values).tariff)
            yield f"{cut:,.1f} kWh above the import limit were shed; the battery fell short. {advice}"
        if (lapsed := self.bills(trace).with_system.lapsed_kwh) > notable:
            yield (
                f"{lapsed:,.0f} kWh of net-metering credit were left at a year's end, and earned nothing. "
                "Credit stays within its time of use. Set grid.sell_per_kwh if your tariff pays for it."
            )
        if shed.sum() > notable and self.scenario.economics.unserved_per_kwh is None:
            yield "Shed load lowers the bill and the cost. Give it a price with economics.unserved_per_kwh."

    def _against_shedding(self, tariff: Tariff) -> str:
        dispatch = self.scenario.dispatch
        if dispatch and not dispatch.grid_charging and dispatch.strategy in ("peak-shaving", "optimal"):
            return "With dispatch.grid_charging = true the grid can fill it before a peak."
        if self._is_kept_for_the_limit(tariff):
            return "It needs more capacity or power, or the grid a higher limit."
        limit = f"{self.section.import_limit_w:.0f}"
        return f'With dispatch.strategy = "peak-shaving" and peak_w = {limit} it is kept for that alone.'

    def _is_kept_for_the_limit(self, tariff: Tariff) -> bool:
        dispatch = self.scenario.dispatch
        if not dispatch or dispatch.strategy != "peak-shaving":
            return False
        return (
            not tariff.demand if dispatch.peak_w is None else dispatch.peak_w >= self.section.import_limit_w
        )

    def _read(self, sources: Sources) -> tuple[Tariff, dict[str, Profile]]:
        weather = sources.weather(self.scenario.weather)
        section = self.section
        series = [
            sources.given.for_table(key, getattr(section, key)) for key in ("buy_prices", "sell_prices")
        ]
        return sources.prepare("tariff", _tariff_and_profiles, section, weather, data=series)

    def _outages(self, conditions: Conditions) -> tuple[np.ndarray, tuple[str, ...]]:
        return conditions.remember(
            "outages",
            self.section,
            lambda: grid_available(self.section, conditions.weather, conditions.timeline),
        )


def _tariff_and_profiles(
    section: GridSection, weather: Weather, *series: Any
) -> tuple[Tariff, dict[str, Profile]]:
    from heliostore.inputs.tariffs.reading import load_tariff

    tariff = load_tariff(section, weather, *series)
    return tariff, {"buyPrice": tariff.profile, "outageStep": outage_profile(section, weather)}


def rates_of(columns: Any) -> Rates:
    return columns[RATES]


def _kwh(trace: Trace, meter: str) -> np.ndarray:
    if meter not in trace:
        return np.zeros(len(trace.timeline))
    return trace.rate(meter) * (trace.timeline.step / JOULES_PER_KWH)


def _is_up(trace: Trace) -> np.ndarray:
    return (
        trace.at_starts(AVAILABLE.name) > 0 if AVAILABLE.name in trace else np.ones(len(trace.timeline), bool)
    )
