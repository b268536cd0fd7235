"""A file of prices, as a market or a supplier gives it."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.readers import read_column
from heliostore.inputs.tariffs.section import PriceFile
from heliostore.inputs.weather.weather import Weather

_PER_KWH = {"per kWh": 1, "cents per kWh": 0.01, "per MWh": 0.001}
_CENTS = re.compile(
    r"(?<![a-z])(?:c|cts?|(?:euro?)?c(?:t|[eé]nt(?:s|imes?|imos?|esimi|avos?)?)|snt|senti?"
    r"|p|pence|¢|(?:[øöo]|oe)re|gr|rp|rappen)(?![a-z]).{0,8}kwh"
)
_DEAREST_USUAL = 5


def read_prices(file: PriceFile, weather: Weather, series: Any = None) -> tuple[np.ndarray, tuple[str, ...]]:
    """Prices of a kWh in even steps over the weather's period, and notes."""
    if file.file is None and series is None:
        raise InputError(
            "grid.buy_prices and grid.sell_prices each need a file. Name one, or remove the table."
        )
    column = read_column(file.model_copy(update={"scale": 1}), weather, series)
    name, unit = (
        Path(file.file or "").name if series is None else "The series of prices",
        file.unit or _unit_in(column.header.lower()),
    )
    typical = np.median(np.abs(column.values))
    if unit is None and typical > _DEAREST_USUAL:
        raise InputError(
            f"{name} does not say what its prices are for, and {typical:g} is a lot for a "
            f"kWh. Set unit to one of {', '.join(map(repr, _PER_KWH))}."
        )
    guessed = () if unit else (f"{name} gives no unit; its prices were taken to be for a kWh.",)
    if file.unit is None and unit == "per kWh" and typical > _DEAREST_USUAL:
        guessed = (
            f"{name} has prices of about {typical:.3g} a kWh, which were taken as whole units of the "
            'currency. Set unit to "cents per kWh" if they are hundredths, and else to "per kWh".',
        )
    prices = (column.values * _PER_KWH[unit or "per kWh"] + file.add_per_kwh) * file.scale
    return prices, (*column.notes, *guessed)


def _unit_in(header: str) -> str | None:
    if "mwh" in header:
        return "per MWh"
    return "cents per kWh" if _CENTS.search(header) else "per kWh" if "kwh" in header else None
