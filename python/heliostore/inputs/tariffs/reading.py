"""From the keys of `[grid]`, and the files that they name, to a tariff over the weather's period."""

import math
from dataclasses import replace
from datetime import tzinfo
from pathlib import Path
from typing import Any

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.durations import HOUR
from heliostore.inputs.tables.zones import parse_zone
from heliostore.inputs.tariffs.calendar import Calendar, step_for
from heliostore.inputs.tariffs.price_files import read_prices
from heliostore.inputs.tariffs.section import DAYS, TariffSection
from heliostore.inputs.tariffs.tariff import DemandCharge, EnergyTier, Tariff
from heliostore.inputs.tariffs.urdb import read_urdb
from heliostore.inputs.weather.weather import Weather


def tariff_clock(section: TariffSection, weather: Weather) -> tzinfo | None:
    return weather.clock if section.timezone is None else parse_zone(section.timezone)


def load_tariff(section: TariffSection, weather: Weather, buy: Any = None, sell: Any = None) -> Tariff:
    """`buy` and `sell` are series that take the place of the files of prices."""
    given = section.model_fields_set
    files = {"buy": (section.buy_prices, buy), "sell": (section.sell_prices, sell)}
    read = {side: read_prices(file, weather, series) for side, (file, series) in files.items() if file}
    length = len(weather) * weather.step
    steps = [length // len(prices) for prices, _ in read.values()]
    if section.periods or section.tariff_file or len(section.buy_per_kwh + section.sell_per_kwh) > 2:
        steps.append(step_for(section.periods))
    calendar = Calendar(weather, math.gcd(*steps), tariff_clock(section, weather), section.holidays)

    def prices(side: str) -> np.ndarray:
        hour = calendar.standard_hour if section.timezone is None else calendar.hour.astype(int)
        if side in read:
            values = np.repeat(read[side][0], len(calendar) // len(read[side][0]))
        else:
            values = np.resize(np.array(getattr(section, f"{side}_per_kwh"), dtype=float), 24)[hour]
        for period in section.periods:
            if (price := getattr(period, f"{side}_per_kwh")) is not None:
                values[calendar.within(period)] = price
        return values

    if section.tariff_file:
        tariff = read_urdb(Path(section.tariff_file), calendar, "metering" in given)
        if "sell" in read or "sell_per_kwh" in given:
            tariff = replace(tariff, sell=prices("sell"))
    else:
        tariff = _written(section, calendar, prices("buy"), prices("sell"))
    sell_escalation = section.sell_escalation_per_year
    tariff = replace(
        tariff,
        metering=section.metering if "metering" in given else tariff.metering,
        demand_seconds=60 * section.demand_minutes if "demand_minutes" in given else tariff.demand_seconds,
        escalation=section.escalation_per_year,
        sell_escalation=section.escalation_per_year if sell_escalation is None else sell_escalation,
        buy_published=section.buy_prices.published_hour if section.buy_prices else None,
        sell_published=section.sell_prices.published_hour if section.sell_prices else None,
    )
    if tariff.metering == "net-metering" and section.buy_prices:
        raise InputError(
            "Net metering offsets kWh within a time of use, and a file of prices has none. "
            "To credit exports at the price of their hour, give the file as grid.sell_prices too, with "
            'metering = "net-billing".'
        )
    notes = [*tariff.notes, *(note for _, remarks in read.values() for note in remarks)]
    return replace(tariff, notes=tuple(dict.fromkeys(notes + _notes(section, weather, calendar, tariff))))


def _written(section: TariffSection, calendar: Calendar, buy: np.ndarray, sell: np.ndarray) -> Tariff:
    period = np.zeros(len(buy), int) if section.buy_prices else np.unique(buy, return_inverse=True)[1]
    alike, never = np.ones(period.max() + 1), np.zeros(period.max() + 1, bool)
    rises = np.diff([0, *(tier.extra_per_kwh for tier in section.tiers)])
    charges = [(np.ones(len(buy), bool), section.demand_per_kw_month)]
    charges += [(calendar.within(times), times.demand_per_kw_month or 0) for times in section.periods]
    return Tariff(
        buy,
        sell,
        period,
        calendar.is_weekend,
        tiers=tuple(
            EnergyTier(rise * alike, tier.above_kwh * alike, never, never)
            for tier, rise in zip(section.tiers, rises, strict=True)
        ),
        demand=tuple(DemandCharge(applies, ((0, price),)) for applies, price in charges if price),
        fixed_per_month=section.fixed_per_month,
        minimum_per_month=section.minimum_per_month,
        depends_on_the_day=any(set(p.days) != set(DAYS) for p in section.periods),
    )


def _notes(section: TariffSection, weather: Weather, calendar: Calendar, tariff: Tariff) -> list[str]:
    notes = []
    given = section.model_fields_set
    is_priced = [given & {f"{side}_per_kwh", f"{side}_prices", "tariff_file"} for side in ("buy", "sell")]
    if not all(is_priced):
        notes.append("Default grid prices are illustrative. Set grid.buy_per_kwh and grid.sell_per_kwh.")
    if section.tariff_file and tariff.metering != "net-metering" and not tariff.sell.any():
        notes.append("The tariff pays nothing for exports. Set grid.sell_per_kwh if yours does.")
    if section.tariff_file:
        same_date = calendar.month[1:] == calendar.month[:-1]
        has_hours = bool(tariff.demand) or (np.diff(tariff.period)[same_date] != 0).any()
    else:
        has_hours = any(period.hours != (0, 24) for period in section.periods)
    if has_hours and tariff_clock(section, weather) is None:
        notes.append(
            "The tariff's hours were taken as standard time all year. If they follow daylight saving, "
            'set grid.timezone to a name such as "America/New_York".'
        )
    has_24 = max(len(set(section.buy_per_kwh)), len(set(section.sell_per_kwh))) > 1
    is_shifted = calendar.step <= HOUR and (calendar.hour.astype(int) != calendar.standard_hour).any()
    if has_24 and is_shifted and section.timezone is None:
        notes.append("The 24 prices are in standard time all year. Set grid.timezone to follow the clock.")
    return notes
