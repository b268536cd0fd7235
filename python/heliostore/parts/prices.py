"""What equipment costs. Every default is illustrative."""

import math
from dataclasses import dataclass
from typing import Annotated, ClassVar

from pydantic import Field

from heliostore.files.section import Section

Price = Annotated[float, Field(ge=0, le=1e15)]
Share = Annotated[float, Field(ge=0, le=10)]
Years = Annotated[float, Field(ge=0.1, le=1000)]
Hours = Annotated[float, Field(ge=100, le=1e7)]


@dataclass(frozen=True)
class Equipment:
    """Something that is bought, and what the simulation found about its wear."""

    kind: str
    """Its table under `[economics]`."""
    size: float
    """kWh for a battery, m³ for a tank, kW for the rest."""
    hours_per_year: float = 0
    life_years: float = math.inf
    starts_per_year: float = 0
    content_kg: float = 0
    usual_price: float | None = None
    """For each unit of size, where the default depends on the product."""


class Prices(Section):
    label: ClassVar[str]
    colour: ClassVar[str] = "other"

    upkeep: Share = Field(0.01, description="Yearly upkeep, as a fraction of the price")
    replacement: Share = Field(1, description="Price of a replacement, as a fraction of the first price")
    salvage: Share = Field(1, description="Worth of an unused part, as a fraction of the first price")

    def price(self, equipment: Equipment) -> float:
        raise NotImplementedError

    def life(self, equipment: Equipment) -> float:
        raise NotImplementedError

    def yearly_upkeep(self, equipment: Equipment) -> float:
        return self.upkeep * self.price(equipment)

    def left_at_default(self) -> list[str]:
        """The prices that were used without being given."""
        used = (name for name in type(self).model_fields if getattr(self, name) is not None)
        return [name for name in used if "price" in name and name not in self.model_fields_set]


class PowerPrices(Prices):
    """Equipment that is bought by the kilowatt, and lasts a given time."""

    price_per_kw: Price = Field(description="For each rated kW")
    life_years: Years = Field(15, description="Until it is replaced")

    def price(self, equipment: Equipment) -> float:
        return self.price_per_kw * equipment.size

    def life(self, equipment: Equipment) -> float:
        return self.life_years


class MachinePrices(PowerPrices):
    """Equipment that running wears out, unless age does so first."""

    life_years: Years = 25
    life_hours: Hours = Field(description="Running hours until it is replaced")
    upkeep_per_kw_hour: Price = Field(0, description="Upkeep for each rated kW and running hour")

    def life(self, equipment: Equipment) -> float:
        if equipment.hours_per_year <= 0:
            return self.life_years
        return min(self.life_years, self.life_hours / equipment.hours_per_year)

    def yearly_upkeep(self, equipment: Equipment) -> float:
        running = self.upkeep_per_kw_hour * equipment.size * equipment.hours_per_year
        return super().yearly_upkeep(equipment) + running
