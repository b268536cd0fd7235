"""A tariff from OpenEI's Utility Rate Database, as its API or its web page gives it."""

import json
import re
from pathlib import Path
from typing import Any

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.tables.text import read_text
from heliostore.inputs.tariffs.calendar import Calendar
from heliostore.inputs.tariffs.section import Metering
from heliostore.inputs.tariffs.tariff import DemandCharge, EnergyTier, Tariff

_METERING: dict[str, Metering] = {
    "net metering": "net-metering",
    "net billing instantaneous": "feed-in",
    "net billing hourly": "net-billing",
    "buy all sell all": "sell-all",
}
_TIER_UNITS = ("kwh", "kwh daily", "kwh/kw", "kwh/kw daily")
_UNBOUNDED = 1e30
# The bulk download and older versions of the API use other names.
_OTHER_NAMES = {
    "energyratestrux": "energyratestructure",
    "demandratestrux": "demandratestructure",
    "flatdemandstrux": "flatdemandstructure",
    "energyweekdaysched": "energyweekdayschedule",
    "energyweekendsched": "energyweekendschedule",
    "demandweekdaysched": "demandweekdayschedule",
    "demandweekendsched": "demandweekendschedule",
    "demandrateunits": "demandrateunit",
    "flatdemandunits": "flatdemandunit",
    "demandreactpwrcharge": "demandreactivepowercharge",
}
_NOT_MODELLED = {
    "coincident": "a charge on demand at the utility's peak",
    "lookback": "a ratchet on earlier months' demand",
    "demandratchet": "a ratchet on earlier months' demand",
    "demandreactive": "a charge on reactive power",
    "fixedchargeeaaddl": "a charge for further meters",
    **dict.fromkeys(("energyattrs", "energykeyvals"), "terms on energy that are given in words"),
    **dict.fromkeys(("demandattrs", "demandkeyvals"), "terms on demand that are given in words"),
    **dict.fromkeys(("fixedattrs", "fixedkeyvals"), "fixed charges that are given in words"),
    "energycomments": "any terms in its comments on energy",
    "demandcomments": "any terms in its comments on demand",
}
# A description mostly says who may take the rate, but some hold a minimum, a ratchet or riders.
_PROSE = re.compile(r"description|basic.*comments")
_SPEAKS_OF_MONEY = re.compile(r"[$%]|charge|ratchet|rider|adjustment|discount|billing demand", re.IGNORECASE)
_DESCRIPTIVE = re.compile(
    r"_?id|(rate|utility)?name|label|uri|utility|eiaid|country|sector|source.*"
    r"|(start|end|effective)date|latest_update|revisions|approved|is_default|super[sc]edes|service.*|.*labels"
    r"|phasewiring|voltage.*|peakkw.*|(min|max)(demand|energy)|(demand|energy)(min|max|hist).*|demandunits"
)


def read_urdb(path: Path, calendar: Calendar, has_metering: bool) -> Tariff:
    """`has_metering` says that the scenario states it, so that the file need not."""
    rate = _Rate(path)
    periods = rate.structure("energyratestructure", ("rate", "adj", "max", "unit", "sell"))
    if not periods:
        raise rate.error("has no energyratestructure, so no price of energy. Choose a complete tariff")
    period = rate.schedule("energy", len(periods), calendar)
    if any(tier.get("sell", 0) != tiers[0].get("sell", 0) for tiers in periods for tier in tiers):
        rate.left_out.append("selling prices beyond the first tier (sell)")
    fixed, minimum = rate.charge("fixedchargefirstmeter", "fixedchargeunits"), _minimum(rate)
    older_fixed = rate.number("fixedmonthlycharge")
    return Tariff(
        buy=np.array([_price(tiers[0]) for tiers in periods])[period],
        sell=np.array([float(tiers[0].get("sell", 0)) for tiers in periods])[period],
        period=period,
        is_weekend=calendar.is_weekend,
        tiers=_energy_tiers(rate, periods),
        demand=_demand(rate, calendar),
        demand_seconds=round(60 * rate.number("demandwindow")) or 900,
        fixed_per_month=fixed.get("month", 0) + fixed.get("year", 0) / 12 if fixed else older_fixed,
        fixed_per_day=fixed.get("day", 0),
        minimum_per_month=minimum.get("month", 0),
        minimum_per_day=minimum.get("day", 0),
        minimum_per_year=minimum.get("year", 0),
        metering=_metering(rate, has_metering),
        depends_on_the_day=rate.depends_on_the_day,
        notes=rate.notes(),
    )


class _Rate:
    """The fields of one tariff. Each is taken once, so that what is left over can be named."""

    def __init__(self, path: Path) -> None:
        self.source = path.name
        self.remarks: list[str] = []
        self.left_out: list[str] = []
        self.depends_on_the_day = False
        fields = {key.lower(): value for key, value in self._only_tariff(path).items()}
        self._fields = {_OTHER_NAMES.get(key, key): value for key, value in fields.items()}

    def _only_tariff(self, path: Path) -> dict[str, Any]:
        content = read_text(path).content
        try:
            document = json.loads(content)
            if isinstance(document, str):  # the API's answer, saved as one JSON string
                document = json.loads(document)
        except (ValueError, RecursionError) as error:
            raise self.error(
                f"is not JSON ({error}). Give a tariff from the Utility Rate Database, "
                "or name a table of prices in buy_prices"
            ) from None
        items = document.get("items", [document]) if isinstance(document, dict) else document
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise self.error("holds no tariff. Download one from the Utility Rate Database")
        if len(items) != 1:
            raise self.error(f"holds {len(items)} tariffs. Download the one that applies, by its label")
        return items[0]

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.source} {problem}.")

    def take(self, key: str) -> Any:
        return self._fields.pop(key, None)

    def number(self, key: str) -> float:
        return self._checked(self.take(key) or 0, key)

    def _checked(self, value: Any, key: str) -> float:
        if isinstance(value, str) and re.fullmatch(r"-?\d+(\.\d+)?", value):
            return float(value)
        if type(value) not in (int, float) or not abs(value) < 1e300:
            raise self.error(f"has {str(value)[:40]!r} for {key}. It should be a number")
        return float(value)

    def charge(self, key: str, unit_key: str) -> dict[str, float]:
        """An amount by the time for which it is due."""
        amount, unit = self.number(key), str(self.take(unit_key) or "$/month")
        time = unit.rpartition("/")[2].strip().lower()
        if amount and time not in ("day", "month", "year"):
            raise self.error(f"has {unit!r} for {unit_key}. It should be $/day, $/month or $/year")
        return {time: amount} if amount else {}

    def structure(self, key: str, known: tuple[str, ...]) -> list[list[dict[str, Any]]]:
        """The tiers of each period."""
        periods = self.take(key) or []
        if isinstance(periods, list):
            periods = [next(iter(p.values()), None) if isinstance(p, dict) else p for p in periods]
        if not isinstance(periods, list) or not all(
            tiers and isinstance(tiers, list) and all(isinstance(tier, dict) for tier in tiers)
            for tiers in periods
        ):
            raise self.error(f"has a broken {key}. It should list the tiers of each period")
        periods = [[{k: v for k, v in tier.items() if v is not None} for tier in tiers] for tiers in periods]
        for tier in (tier for tiers in periods for tier in tiers):
            if "rate" not in tier:
                taken = "only its adjustment (adj) is charged" if "adj" in tier else "it was taken as free"
                self.remarks.append(f"{self.source} has a tier with no rate in {key}; {taken}.")
            for name, value in tier.items():
                if name not in known:
                    self.left_out.append(f"{name} in {key}")
                elif name != "unit":
                    tier[name] = self._checked(value, f"{name} in {key}")
        return periods

    def numbering(self, key: str, shape: tuple[int, ...], periods: int) -> np.ndarray:
        try:
            table = np.array(self.take(key), dtype=float)
        except (ValueError, TypeError):
            table = np.array([])
        if table.shape != shape or not np.isin(table, np.arange(periods)).all():
            wanted = " by ".join(map(str, shape))
            raise self.error(f"needs a {key} of {wanted} periods, each from 0 to {periods - 1}")
        return table.astype(int)

    def schedule(self, kind: str, periods: int, calendar: Calendar) -> np.ndarray:
        """The period of each interval."""
        week = [self.numbering(f"{kind}{days}schedule", (12, 24), periods) for days in ("weekday", "weekend")]
        self.depends_on_the_day |= not np.array_equal(week[0], week[1])
        return np.array(week)[calendar.is_weekend.astype(int), calendar.month - 1, calendar.hour.astype(int)]

    def notes(self) -> tuple[str, ...]:
        for key, value in self._fields.items():
            if _PROSE.fullmatch(key):
                if _SPEAKS_OF_MONEY.search(str(value)):
                    self.left_out.append(f"any terms in its text ({key})")
            elif _says_something(value) and not _DESCRIPTIVE.fullmatch(key):
                meaning = next((text for start, text in _NOT_MODELLED.items() if key.startswith(start)), None)
                self.left_out.append(f"{meaning} ({key})" if meaning else key)
        if not self.left_out:
            return tuple(self.remarks)
        listed = "; ".join(dict.fromkeys(self.left_out))
        return (
            *self.remarks,
            f"{self.source} holds what is not modelled, and the bill leaves out: {listed}.",
        )


def _says_something(value: Any) -> bool:
    return any(map(_says_something, value)) if isinstance(value, list) else bool(value)


def _price(tier: dict[str, Any]) -> float:
    return float(tier.get("rate", 0) + tier.get("adj", 0))


def _steps(rate: _Rate, tiers: list[dict[str, Any]]) -> list[tuple[float, float]]:
    """The bound at which each tier after the first starts, and the rise of the price there."""
    bounds = [min(tier.get("max", _UNBOUNDED), _UNBOUNDED) for tier in tiers[:-1]]
    if bounds != sorted(bounds) or (bounds and all("max" not in tier for tier in tiers)):
        raise rate.error("has tiers whose bounds (max) are missing or do not rise. Correct them")
    if any("max" not in tier for tier in tiers[:-1]):
        rate.left_out.append("tiers after one that has no bound (max)")
    rises = np.diff([_price(tier) for tier in tiers]).tolist()
    return list(zip(bounds, rises, strict=True))


def _energy_tiers(rate: _Rate, periods: list[list[dict[str, Any]]]) -> tuple[EnergyTier, ...]:
    table = np.zeros((max(map(len, periods)) - 1, 4, len(periods)))
    for period, tiers in enumerate(periods):
        units = {str(tier.get("unit", "kWh")).strip().lower() for tier in tiers[:-1]}
        if len(units) > 1 or not units.issubset(_TIER_UNITS):
            raise rate.error(
                f"bounds the tiers of one period in {' and '.join(sorted(units))}, which is not modelled. "
                "Write the tariff in [grid] instead"
            )
        unit = "".join(units)
        for number, (bound, rise) in enumerate(_steps(rate, tiers)):
            table[number, :, period] = rise, bound, "daily" in unit, "/kw" in unit
    return tuple(EnergyTier(rise, bound, daily > 0, per_kw > 0) for rise, bound, daily, per_kw in table)


def _demand(rate: _Rate, calendar: Calendar) -> tuple[DemandCharge, ...]:
    known = ("rate", "adj", "max", "unit")
    charged: list[tuple[np.ndarray, list[dict[str, Any]]]] = []
    if flat := rate.structure("flatdemandstructure", known):
        period = rate.numbering("flatdemandmonths", (12,), len(flat))[calendar.month - 1]
        first_alike = np.array([flat.index(tiers) for tiers in flat])[period]
        charged += [(first_alike == number, tiers) for number, tiers in enumerate(flat)]
    if timed := rate.structure("demandratestructure", known):
        period = rate.schedule("demand", len(timed), calendar)
        charged += [(period == number, tiers) for number, tiers in enumerate(timed)]
    units = {rate.take("flatdemandunit") if flat else None, rate.take("demandrateunit") if timed else None}
    for key in ("flatdemandunit", "demandrateunit", "flatdemandmonths"):
        rate.take(key)
    for unit in map(str, units.union(tier.get("unit") for _, tiers in charged for tier in tiers) - {None}):
        if unit.lower() == "kva":
            rate.remarks.append(f"{rate.source} charges demand in kVA; a power factor of 1 was taken.")
        elif unit.lower() != "kw":
            raise rate.error(f"charges demand in {unit}, which is not modelled. Write the tariff in [grid]")
    return tuple(
        DemandCharge(applies, ((0, _price(tiers[0])), *_steps(rate, tiers)))
        for applies, tiers in charged
        if applies.any() and any(map(_price, tiers))
    )


def _minimum(rate: _Rate) -> dict[str, float]:
    older = {"month": rate.number("minmonthlycharge"), "year": rate.number("annualmincharge")}
    return older | rate.charge("mincharge", "minchargeunits")


def _metering(rate: _Rate, is_overridden: bool) -> Metering:
    rule, is_netted = rate.take("dgrules"), rate.take("usenetmetering")
    if str(rule).lower() in _METERING:
        return _METERING[str(rule).lower()]
    if is_overridden or (rule is None and is_netted is not None):
        return "net-metering" if is_netted else "feed-in"
    if rule is not None:
        raise rate.error(f"has the unknown rule {str(rule)[:40]!r} for exports. Set grid.metering")
    rate.remarks.append(
        f"{rate.source} does not say how exports count; net metering was taken. Set grid.metering."
    )
    return "net-metering"
