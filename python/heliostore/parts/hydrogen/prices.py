"""The tables of the hydrogen chain under `[economics]`."""

from pydantic import Field

from heliostore.parts.prices import Equipment, Hours, MachinePrices, Price, Prices, Share, Years


class ElectrolyserPrices(MachinePrices):
    label, colour = "Electrolyser", "hydrogen"

    price_per_kw: Price = 2000
    upkeep: Share = 0.02
    life_years: Years = 20
    life_hours: Hours = 60_000


class FuelCellPrices(MachinePrices):
    label, colour = "Fuel cell", "grid"

    price_per_kw: Price = 3000
    upkeep: Share = 0.02
    life_years: Years = 20
    life_hours: Hours = 10_000


class TankPrices(Prices):
    label, colour = "Tank", "pale_hydrogen"

    price_per_kg: Price = Field(730, description="For each kg of hydrogen in the full tank")
    price_per_m3: Price | None = Field(None, description="In its place, whatever the pressure")
    life_years: Years = Field(30, description="Until it is replaced")

    def price(self, equipment: Equipment) -> float:
        if self.price_per_m3 is None:
            return self.price_per_kg * equipment.content_kg
        return self.price_per_m3 * equipment.size

    def life(self, equipment: Equipment) -> float:
        return self.life_years

    def left_at_default(self) -> list[str]:
        return super().left_at_default() if self.price_per_m3 is None else []
