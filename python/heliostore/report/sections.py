"""The sections that every kind of system shares."""

from collections.abc import Sequence

import numpy as np

from heliostore.report import charts, style, words
from heliostore.report.charts import Series
from heliostore.report.page import Block, Chart, Headline, Part, Section, Split
from heliostore.report.record import Record

CASH_FLOWS = {
    "investment": ("Investment", style.GRID),
    "replacement": ("Replacements", style.SUN),
    "upkeep": ("Upkeep", style.LOSS),
    "fuel": ("Fuel", style.GENERATOR),
    "bought": ("Energy bought", style.HYDROGEN),
    "sold": ("Energy sold", style.BATTERY),
    "salvage": ("Salvage", style.PALE_BATTERY),
}
EQUIPMENT = {
    "pv": ("Array", style.SUN),
    "battery": ("Battery", style.BATTERY),
    "controller": ("Charge controller", style.LOSS),
    "inverter": ("Inverter", style.PALE_GRID),
    "generator": ("Generator", style.GENERATOR),
    "electrolyser": ("Electrolyser", style.HYDROGEN),
    "fuel_cell": ("Fuel cell", style.GRID),
    "tank": ("Tank", style.PALE_HYDROGEN),
}
# Summary key without `_kwh`: its label and colour.
SUPPLIES = {
    "pv_available": ("Available from the array", style.SUN),
    "generator": ("Generator", style.GENERATOR),
    "fuel_cell": ("Fuel cell", style.HYDROGEN),
    "grid_import": ("Bought from the grid", style.GRID),
}
USES = {
    "served": ("Served to the load", style.BATTERY),
    "grid_export": ("Sent to the grid", style.GRID),
    "electrolyser": ("Electrolyser", style.HYDROGEN),
    "spilled": ("Spilled for want of a use", style.PALE_SUN),
}
LOSSES = {
    "mismatch": ("Lost off the maximum power point", style.GENERATOR),
    "converter_loss": ("Lost in DC conversion", style.PALE_LOSS),
    "inverter_loss": ("Lost in the inverter", style.LOSS),
    "dumped": ("Dumped at the generator's minimum load", style.INK),
}
SMALLEST_SHARE = 5e-5


def energy(record: Record) -> Section:
    def flows(names: dict[str, tuple[str, str]]) -> list[tuple[str, float, str]]:
        return [(label, record.total_kwh(flow), colour) for flow, (label, colour) in names.items()]

    def split(title: str, rows: Sequence[tuple[str, float, str]]) -> Split:
        least = SMALLEST_SHARE * sum(max(kwh, 0) for _, kwh, _ in rows)
        parts = [Part(label, kwh, words.energy(kwh * record.yearly), colour) for label, kwh, colour in rows]
        return Split(f"{title} {record.in_a_year}", [part for part in parts if part.amount > least])

    kept = record.total_kwh("battery_charge") - record.total_kwh("battery_discharge")
    itemised = sum(map(record.total_kwh, LOSSES))
    other = ("Other losses" if itemised else "Lost in conversion", record.total_kwh("losses") - itemised)
    supplies = [*flows(SUPPLIES), ("The battery's initial charge", -kept, style.PALE_BATTERY)]
    uses = [
        *flows(USES),
        *flows(LOSSES),
        (*other, style.MUTED),
        ("Lost or left in the battery", kept, style.PALE_BATTERY),
    ]
    sunlight = words.quantity(record.summary["poa_kwh_m2"] * record.yearly, "kWh/m²")
    text = (
        f"The array received {sunlight} of sunlight {record.each_year}. The battery took in "
        f"{words.energy(record.total_kwh('battery_charge') * record.yearly)} and gave back "
        f"{words.energy(record.total_kwh('battery_discharge') * record.yearly)}."
    )
    return Section("Where the energy went", [text, split("Supplied", supplies), split("Used", uses)])


def ageing(record: Record, trouble: Series) -> list[Section]:
    """`trouble` is a figure for each year, in percent, that an ageing battery makes worse."""
    if not record.spans_years or "soh" not in record:
        return []
    summary = record.summary
    life, replacements = summary.get("battery_life_years"), summary.get("battery_replacements", 0)
    text = f"At this rate of wear a battery lasts {words.counted(life, 'year')}. " if life else ""
    text += (
        f"It was replaced {'once' if replacements == 1 else f'{replacements:,} times'}, and the last one"
        if replacements
        else "It was never replaced, and"
    )
    text += (
        f" ends the run with a state of health of {words.percent(summary['soh'])}, "
        "where 100 % is new and 0 % is the end of its life."
    )
    health = Series("State of health", 100 * record["soh"], style.BATTERY)
    panel = charts.state(record, slice(0, len(record)), health, "%", 100, 170)
    blocks: list[Block] = [text, Chart("Health of the battery", [panel], featured=True)]
    if trouble.values.max() > 1e-4:
        blocks.append(
            Chart("Year by year", [charts.bars("%", record.years.labels, [trouble], height=140)], "Year")
        )
    return [Section("Ageing", blocks)]


def costs(record: Record) -> Section:
    costs, economics = record.result.costs, record.scenario.economics

    def money(amount: float) -> str:
        return words.money(amount, costs.currency)

    present = costs.net_present_cost
    text = (
        f"Buying the system takes {money(record.summary['investment_cost'])}. Over "
        f"{words.counted(economics.project_years, 'year')}, discounted at "
        f"{words.percent(economics.discount_rate)}, it {'costs' if present >= 0 else 'earns'} "
        f"{money(abs(present))} in all, which is {money(abs(costs.annual_cost))} a year."
    )
    if record.days < 365:
        text += f" These figures stretch {record.length} of operation to whole years: treat them as rough."
    blocks: list[Block] = [text]
    if costs.illustrative:
        blocks.append(
            f"Default prices are illustrative. For your own, set {words.listed(costs.illustrative)}."
        )

    largest = max(np.abs(flow).max() for flow in costs.cash_flows.values())
    divisor, prefix = (1e6, "million ") if largest >= 1e6 else (1, "")
    flows = [
        Series(label, costs.cash_flows[key] / divisor, colour) for key, (label, colour) in CASH_FLOWS.items()
    ]
    years = [str(year) for year in range(economics.project_years + 1)]
    panel = charts.bars(prefix + costs.currency, years, flows)
    blocks.append(Chart("Cash flow before discounting: costs up, income down", [panel], "Year"))

    owning = [(*EQUIPMENT.get(kind, (kind, style.LOSS)), cost) for kind, cost in costs.by_equipment.items()]
    owning += [(*CASH_FLOWS[key], costs.discounted[key].sum()) for key in ("fuel", "bought")]
    parts = [Part(label, cost, money(cost), colour) for label, colour, cost in owning if cost > 0]
    return Section("Cost", [*blocks, Split("Present cost of each part, with upkeep and replacements", parts)])


def cost_headline(record: Record) -> Headline:
    costs = record.result.costs
    remark = "at illustrative prices" if costs.illustrative else "levelised"
    if costs.lcoe_per_kwh is None:
        return Headline("Net present cost", words.money(costs.net_present_cost, costs.currency), remark)
    return Headline("Cost of a kWh", words.money(costs.lcoe_per_kwh, costs.currency), remark)


def battery_headline(record: Record) -> Headline:
    summary = record.summary
    if life := summary.get("battery_life_years"):
        return Headline("Battery life", words.counted(life, "year"), "at this rate of wear")
    given = words.energy(record.total_kwh("battery_discharge") * record.yearly)
    return Headline("From the battery", given, record.each_year)
