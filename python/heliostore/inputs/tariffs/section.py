"""The keys of `[grid]` that say what energy costs."""

import re
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from heliostore.errors import suggestion
from heliostore.files.section import FilePath, Section
from heliostore.inputs.sections import ColumnFile
from heliostore.inputs.tables.zones import parse_zone

DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAY_GROUPS = {"weekdays": DAYS[:5], "weekends": DAYS[5:]} | {
    name: (day,) for day in DAYS for name in (day, day[:3])
}
_IN_A_TARIFF_FILE = (
    *("buy_per_kwh", "buy_prices", "periods", "tiers"),
    *("demand_per_kw_month", "fixed_per_month", "minimum_per_month"),
)


def _one_or_24(prices: Any) -> Any:
    if isinstance(prices, list | tuple) and len(prices) not in (1, 24):
        raise ValueError(f"should be one price, or 24 from local midnight, not {len(prices)}")
    return prices if isinstance(prices, list | tuple) else (prices,)


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else (value,)


def _day_of_the_year(text: str) -> str:
    try:
        return date.fromisoformat(f"2000-{text}" if re.fullmatch(r"\d\d-\d\d", text) else "").strftime(
            "%m-%d"
        )
    except ValueError:
        raise ValueError(f'{text!r} is not a month and a day. Write them like "12-25"') from None


Metering = Literal["feed-in", "net-billing", "net-metering", "sell-all"]
Price = Annotated[float, Field(ge=-1e9, le=1e9)]
Prices = Annotated[tuple[Price, ...], BeforeValidator(_one_or_24)]
Charge = Annotated[float, Field(ge=0, le=1e12)]
Growth = Annotated[float, Field(gt=-0.5, lt=0.5)]
Month = Annotated[int, Field(ge=1, le=12)]


class Times(Section):
    """Some hours of some days of some months."""

    months: Annotated[tuple[Month, ...], BeforeValidator(_listed)] = Field(
        tuple(range(1, 13)), min_length=1, description="Each of its months, from 1 to 12"
    )
    days: Annotated[tuple[str, ...], BeforeValidator(_listed)] = Field(
        DAYS, min_length=1, description='"weekdays", "weekends" or names of days'
    )
    hours: tuple[float, float] = Field(
        (0, 24), description="From and until, by the clock; [22, 6] runs over midnight"
    )

    @field_validator("days")
    @classmethod
    def _named_days(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        for name in names:
            if name.lower() not in _DAY_GROUPS:
                hint = suggestion(name, _DAY_GROUPS) or ' Write "weekdays", "weekends" or "monday".'
                raise ValueError(f"{name!r} is not a day.{hint}")
        return tuple(day for name in names for day in _DAY_GROUPS[name.lower()])

    @field_validator("hours", mode="before")
    @classmethod
    def _two_hours(cls, hours: Any) -> Any:
        if not isinstance(hours, list | tuple) or len(hours) != 2:
            raise ValueError("should be the hour at which it starts and that at which it ends, as [16, 21]")
        return hours

    @field_validator("hours")
    @classmethod
    def _quarters_of_a_day(cls, hours: tuple[float, float]) -> tuple[float, float]:
        if any(not 0 <= hour <= 24 or hour % 0.25 for hour in hours):
            raise ValueError("should lie from 0 to 24, in quarters of an hour: half past six is 6.5")
        if hours[0] == hours[1] or hours == (24, 0):
            raise ValueError("should not end when it starts. Leave hours out for the whole day")
        return hours


class Period(Times):
    buy_per_kwh: Price | None = Field(None, description="The buying price within the period")
    sell_per_kwh: Price | None = Field(None, description="The selling price within the period")
    demand_per_kw_month: Charge | None = Field(
        None, description="On each month's highest import within the period, beside any other such charge"
    )

    @model_validator(mode="after")
    def _has_a_price(self) -> Self:
        if (self.buy_per_kwh, self.sell_per_kwh, self.demand_per_kw_month) == (None, None, None):
            raise ValueError("give each period a buy_per_kwh, a sell_per_kwh or a demand_per_kw_month")
        return self


class Tier(Section):
    above_kwh: Charge = Field(description="Energy bought in a month, from which the tier applies")
    extra_per_kwh: Price = Field(description="Added to the price below the first tier; negative for a rebate")


class PriceFile(ColumnFile):
    file: FilePath | None = Field(None, description="A CSV or xlsx file of prices, hourly or finer")
    unit: Literal["per kWh", "cents per kWh", "per MWh"] | None = Field(
        None, description="If the header does not say"
    )
    add_per_kwh: Price = Field(0, description="Fees and levies, added to every price")
    scale: float = Field(1, ge=0, le=1e9, description="Factor on the price with its fees, such as a tax")
    published_hour: float = Field(
        13, ge=0, le=24, description="When the next day's prices become known; 24 for its own midnight"
    )


class TariffSection(Section):
    buy_per_kwh: Prices = Field((0.25,), description="One price, or one for each hour; illustrative")
    sell_per_kwh: Prices = Field((0.08,), description="One price, or one for each hour; illustrative")
    buy_prices: PriceFile | None = Field(None, description="A file in place of buy_per_kwh")
    sell_prices: PriceFile | None = Field(None, description="A file in place of sell_per_kwh")
    periods: tuple[Period, ...] = Field((), max_length=100, description="Times with other prices")
    holidays: tuple[Annotated[str, AfterValidator(_day_of_the_year)], ...] = Field(
        (), description='Days such as "12-25" that count as Sundays'
    )
    timezone: str | float | None = Field(None, description="The tariff's clock; by default the weather's")
    tiers: tuple[Tier, ...] = Field((), max_length=20)
    demand_per_kw_month: Charge = Field(0, description="On each month's highest import")
    demand_minutes: Literal[5, 10, 15, 20, 30, 60] = Field(
        15, description="The highest import is a mean over this time, min"
    )
    fixed_per_month: Charge = Field(0, description="Paid each month, whatever is bought")
    minimum_per_month: Charge = Field(0, description="The least that a month's bill may be")
    metering: Metering = Field("feed-in", description="How exports count")
    tariff_file: FilePath | None = Field(None, description="A JSON file from the Utility Rate Database")
    escalation_per_year: Growth = Field(0, description="Growth of every price beyond inflation, a fraction")
    sell_escalation_per_year: Growth | None = Field(None, description="If exports' prices grow otherwise")

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, zone: str | float | None) -> str | float | None:
        if zone is not None:
            parse_zone(zone)
        return zone

    @field_validator("buy_prices", "sell_prices", mode="before")
    @classmethod
    def _path_alone(cls, prices: Any) -> Any:
        return {"file": prices} if isinstance(prices, str) else prices

    @field_validator("tiers")
    @classmethod
    def _rising(cls, tiers: tuple[Tier, ...]) -> tuple[Tier, ...]:
        bounds = [tier.above_kwh for tier in tiers]
        if bounds != sorted(set(bounds)):
            raise ValueError("should be listed by rising above_kwh")
        return tiers

    @model_validator(mode="after")
    def _each_price_once(self) -> Self:
        given = {key for key in self.model_fields_set if getattr(self, key) not in (None, ())}
        for key in sorted(given):
            if clash := given.intersection(TariffSection.superseded_by(self, key)):
                raise ValueError(f"give {key} or {min(clash)}, not both")
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        return {
            "buy_per_kwh": ("buy_prices",),
            "buy_prices": ("buy_per_kwh",),
            "sell_per_kwh": ("sell_prices",),
            "sell_prices": ("sell_per_kwh",),
            "tariff_file": _IN_A_TARIFF_FILE,
        }.get(key, ())
