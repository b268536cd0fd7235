"""Lifetime cost of any system, as a pure function of its operating statistics."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, create_model

from heliostore.files.section import Section
from heliostore.parts.prices import Equipment, Price, Prices
from heliostore.parts.registry import kinds
from heliostore.simulation.returns import internal_rate_of_return, payback_years

CATEGORIES = ("investment", "replacement", "upkeep", "fuel", "bought", "sold", "salvage", "unserved")
_SHORTEST_LIFE_YEARS = 1 / 8760


@dataclass(frozen=True)
class Operation:
    """A flow is one amount a year, or one for each simulated year; these repeat to fill the project."""

    equipment: Sequence[Equipment]
    delivered_kwh: ArrayLike
    fuel: ArrayLike = 0
    """Money paid for fuel."""
    bought: ArrayLike = 0
    """Money paid for energy."""
    sold: ArrayLike = 0
    """Money received for surplus energy. It lowers the levelised cost."""
    revenue: ArrayLike = 0
    """Money received for the delivered energy itself. It leaves the levelised cost alone."""
    unserved_kwh: ArrayLike = 0
    bought_without: ArrayLike | None = None
    """Money paid to the grid if there were no system; None off the grid."""
    unserved_without_kwh: ArrayLike = 0
    usual_per_kwh: float = 0
    """The grid's mean price: that of unserved load in the gains, unless it has its own."""


class _Project(Section):
    currency: str = Field("EUR", min_length=1, max_length=12, description="A label; nothing is converted")
    project_years: int = Field(20, ge=1, le=100, description="The years over which costs are counted")
    discount_rate: float = Field(0.05, gt=-0.5, lt=1, description="Real rate a year, as a fraction")
    fixed_cost: Price = Field(0, description="Paid once, whatever the size")
    fixed_upkeep: Price = Field(0, description="Paid every year, whatever the size")
    unserved_per_kwh: Price | None = Field(None, description="What a kWh of unserved load costs you")


if TYPE_CHECKING:

    class _Prices(_Project):
        def __getattr__(self, table: str) -> Any: ...

else:
    _Prices = create_model(
        "_Prices",
        __base__=_Project,
        **{
            name: (table, Field(default_factory=table))
            for kind in kinds()
            for name, table in kind.prices.items()
        },
    )


class Economics(_Prices):
    """The `[economics]` section, with a table for each kind of equipment."""


@dataclass(frozen=True)
class Gains:
    """What one choice gains over another, in year 0 (the purchase) to the project's last year."""

    yearly: NDArray[np.float64]
    salvage: float
    """The part of the last year's gain that is no cash, but the worth of what is left."""
    net_present_value: float

    def over(self, other: "Gains") -> "Gains":
        """Both are gains over the same third choice."""
        return Gains(
            self.yearly - other.yearly,
            self.salvage - other.salvage,
            self.net_present_value - other.net_present_value,
        )

    @property
    def cash(self) -> NDArray[np.float64]:
        return np.append(self.yearly[:-1], self.yearly[-1] - self.salvage)

    def summary(self) -> dict[str, float | None]:
        is_an_investment = self.yearly[0] < 0
        return {
            "net_present_value": self.net_present_value,
            "payback_years": payback_years(self.cash) if is_an_investment else None,
            "irr": internal_rate_of_return(self.yearly) if is_an_investment else None,
        }


@dataclass(frozen=True)
class Costs:
    """Costs count as positive, income and salvage as negative."""

    currency: str
    cash_flows: dict[str, NDArray[np.float64]]
    """For each of `CATEGORIES`, the amount in year 0 (the purchase) to the project's last year."""
    discounted: dict[str, NDArray[np.float64]]
    by_equipment: dict[str, float]
    """Present cost of owning each part, without fuel."""
    net_present_cost: float
    annual_cost: float
    """The constant yearly payment that has the same present cost."""
    lcoe_per_kwh: float | None
    illustrative: tuple[str, ...]
    """Scenario keys of the prices that were used at their defaults."""
    gains: Gains | None = None
    """Over buying everything from the grid; None off the grid."""

    def summary(self) -> dict[str, float | None]:
        return {
            "investment_cost": float(self.cash_flows["investment"][0]),
            "net_present_cost": self.net_present_cost,
            "annual_cost": self.annual_cost,
            "lcoe_per_kwh": self.lcoe_per_kwh,
            **(self.gains.summary() if self.gains else {}),
        }


class _Ledger:
    """Payments by category and year, as paid and as discounted to the day of purchase."""

    def __init__(self, economics: Economics) -> None:
        self.years = economics.project_years
        self._growth = 1 + economics.discount_rate
        self._year_numbers = np.arange(self.years)
        self._discounts = self._growth ** -(self._year_numbers + 1.0)
        self.paid = {category: np.zeros(self.years + 1) for category in CATEGORIES}
        self.discounted = {category: np.zeros(self.years + 1) for category in CATEGORIES}

    def pay(self, category: str, amounts: ArrayLike, times: ArrayLike) -> float:
        """Book payments made at `times`, in years, and return their present value."""
        times = np.asarray(times, dtype=float)
        present = amounts * self._growth**-times
        year = np.ceil(times).astype(int)
        np.add.at(self.paid[category], year, amounts)
        np.add.at(self.discounted[category], year, present)
        return float(present.sum())

    def pay_yearly(self, category: str, amounts: ArrayLike) -> float:
        yearly = self._every_year(amounts)
        self.paid[category][1:] += yearly
        self.discounted[category][1:] += yearly * self._discounts
        return float(yearly @ self._discounts)

    def present_value(self, yearly: ArrayLike) -> float:
        return float(self._every_year(yearly) @ self._discounts)

    def _every_year(self, amounts: ArrayLike) -> np.ndarray:
        return np.asarray(amounts, dtype=float).take(self._year_numbers, mode="wrap")


def appraise(economics: Economics, operation: Operation) -> Costs:
    ledger = _Ledger(economics)
    by_equipment: dict[str, float] = {}
    for part in operation.equipment:
        cost = _own(ledger, part, getattr(economics, part.kind))
        by_equipment[part.kind] = by_equipment.get(part.kind, 0) + cost
    ledger.pay("investment", economics.fixed_cost, 0)
    ledger.pay_yearly("upkeep", economics.fixed_upkeep)
    ledger.pay_yearly("fuel", operation.fuel)
    ledger.pay_yearly("bought", operation.bought)
    ledger.pay_yearly("sold", np.negative(operation.sold))
    cost_of_supply = float(sum(flow.sum() for flow in ledger.discounted.values()))
    revenue = -ledger.pay_yearly("sold", np.negative(operation.revenue))
    unserved = ledger.pay_yearly(
        "unserved", np.multiply(operation.unserved_kwh, economics.unserved_per_kwh or 0)
    )
    present_cost = cost_of_supply + unserved - revenue
    discounted_kwh = ledger.present_value(operation.delivered_kwh)
    return Costs(
        currency=economics.currency,
        cash_flows=ledger.paid,
        discounted=ledger.discounted,
        by_equipment=by_equipment,
        net_present_cost=present_cost,
        annual_cost=present_cost / ledger.present_value(1),
        lcoe_per_kwh=cost_of_supply / discounted_kwh if discounted_kwh > 1e-6 else None,
        illustrative=tuple(_default_prices(economics, by_equipment)),
        gains=_gains(economics, operation, ledger),
    )


def _gains(economics: Economics, operation: Operation, ledger: _Ledger) -> Gains | None:
    if operation.bought_without is None:
        return None
    without = _Ledger(economics)
    spared = without.pay_yearly("bought", operation.bought_without)
    price = economics.unserved_per_kwh
    if price is None:
        price = operation.usual_per_kwh
        spared += without.pay_yearly("unserved", np.multiply(operation.unserved_kwh, -price))
    spared += without.pay_yearly("unserved", np.multiply(operation.unserved_without_kwh, price))
    return Gains(
        np.sum([without.paid[category] - ledger.paid[category] for category in CATEGORIES], axis=0),
        -float(ledger.paid["salvage"].sum()),
        spared - float(sum(flow.sum() for flow in ledger.discounted.values())),
    )


def _own(ledger: _Ledger, part: Equipment, prices: Prices) -> float:
    """Book the purchase, upkeep, replacements and salvage of one part; return their present cost."""
    price = prices.price(part)
    life = max(prices.life(part), _SHORTEST_LIFE_YEARS)
    lives_used = ledger.years / life
    # A life that ends with the project needs no replacement, whichever way it was rounded.
    purchases = max(1, math.ceil(lives_used - 1e-9))
    life_left = max(0, purchases - lives_used)
    return (
        ledger.pay("investment", price, 0)
        + ledger.pay_yearly("upkeep", prices.yearly_upkeep(part))
        + ledger.pay("replacement", prices.replacement * price, np.arange(1, purchases) * life)
        + ledger.pay("salvage", -prices.salvage * price * life_left, ledger.years)
    )


def _default_prices(economics: Economics, bought: dict[str, float]) -> Iterator[str]:
    for kind in bought:
        yield from (f"economics.{kind}.{name}" for name in getattr(economics, kind).left_at_default())
