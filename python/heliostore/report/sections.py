"""The sections that every system has."""

from collections.abc import Sequence

import numpy as np

from heliostore.report import charts, style, words
from heliostore.report.charts import Series
from heliostore.report.page import Block, Chart, Headline, Part, Section, Split, Table
from heliostore.report.record import Record
from heliostore.report.tally import Entry, balance, of_parts

CASH_FLOWS = {
    "investment": ("Investment", style.GRID),
    "replacement": ("Replacements", style.SUN),
    "upkeep": ("Upkeep", style.LOSS),
    "fuel": ("Fuel", style.GENERATOR),
    "bought": ("Energy bought", style.HYDROGEN),
    "sold": ("Energy sold", style.BATTERY),
    "unserved": ("Unserved load", style.ALARM),
    "salvage": ("Salvage", style.PALE_BATTERY),
}
SMALLEST_SHARE = 5e-5


def energy(record: Record) -> Section:
    def split(title: str, rows: Sequence[Entry]) -> Split:
        least = SMALLEST_SHARE * sum(row.kwh for row in rows)
        shown = [
            Part(row.label, row.kwh, words.energy(row.kwh * record.yearly), style.colour(row.colour))
            for row in rows
            if row.kwh > least
        ]
        return Split(f"{title} {record.in_a_year}", shown)

    def yearly(flow: str) -> str:
        return words.energy(record.total_kwh(flow) * record.yearly)

    sentences = []
    if record.total_kwh("pv_available"):
        sunlight = words.quantity(record.summary["poa_kwh_m2"] * record.yearly, "kWh/m²")
        sentences.append(f"The modules received {sunlight} of sunlight {record.each_year}.")
    if "soc" in record:
        sentences.append(
            f"The battery took in {yearly('battery_charge')} and gave back {yearly('battery_discharge')}."
        )
    supplies, uses = balance(record.result)
    text = [" ".join(sentences)] if sentences else []
    return Section("Where the energy went", [*text, split("Supplied", supplies), split("Used", uses)])


def parts(record: Record) -> Section:
    currency = record.result.costs.currency
    tables: list[Block] = [
        Table(title, [(row.label, " ".join(row.shown(currency)).strip()) for row in rows])
        for title, rows in of_parts(record.result).items()
    ]
    chosen = [f"Chosen for you: {sentence}" for sentence in record.result.choices]
    return Section(f"The parts over {record.length}", [*tables, *chosen])


def ageing(record: Record, trouble: Series) -> list[Section]:
    """`trouble` is a figure for each year, in percent, that an ageing battery makes worse."""
    if not record.spans_years or "capacity_left" not in record:
        return []
    summary = record.summary
    life, replacements = summary.get("battery_life_years"), summary.get("battery_replacements", 0)
    text = f"At this rate of wear a battery lasts {words.counted(life, 'year')}. " if life else ""
    text += (
        f"It was replaced {'once' if replacements == 1 else f'{replacements:,} times'}, and the last one"
        if replacements
        else "It was never replaced, and"
    )
    text += f" ends the run with {words.percent(summary['capacity_left'])} of its first capacity."
    health = Series("Capacity left", 100 * record["capacity_left"], style.BATTERY)
    panel = charts.state(record, slice(0, len(record)), health, "%", 100, 170)
    blocks: list[Block] = [text, Chart("Capacity of the battery", [panel], featured=True)]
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

    tables = {kind: getattr(economics, kind) for kind in costs.by_equipment}
    owning = [(one.label, style.colour(one.colour), costs.by_equipment[kind]) for kind, one in tables.items()]
    owning += [(*CASH_FLOWS[key], costs.discounted[key].sum()) for key in ("fuel", "bought", "unserved")]
    shares = [Part(label, cost, money(cost), colour) for label, colour, cost in owning if cost > 0]
    return Section(
        "Cost", [*blocks, Split("Present cost of each part, with upkeep and replacements", shares)]
    )


def cost_headline(record: Record) -> Headline:
    costs = record.result.costs
    remark = "at illustrative prices" if costs.illustrative else "levelised"
    if costs.lcoe_per_kwh is None:
        return Headline("Net present cost", words.money(costs.net_present_cost, costs.currency), remark)
    return Headline("Cost of a kWh", words.money(costs.lcoe_per_kwh, costs.currency), remark)


def battery_headline(record: Record) -> list[Headline]:
    if life := record.summary.get("battery_life_years"):
        return [Headline("Battery life", words.counted(life, "year"), "at this rate of wear")]
    given = words.energy(record.total_kwh("battery_discharge") * record.yearly)
    return [Headline("From the battery", given, record.each_year)] if "soc" in record else []
