"""A stand-alone system, with or without a generator or the grid; and a user's own model of one."""

from heliostore.report import charts, provenance, sections, style, supply, words
from heliostore.report.charts import Series
from heliostore.report.outages import Outages
from heliostore.report.page import Chart, Headline, Page, Section, Verdict
from heliostore.report.record import Record


def page(record: Record) -> Page:
    outages = Outages(record)
    has_grid, has_generator = "grid_import_kwh" in record.summary, "generator_kwh" in record.summary
    if has_grid:
        kind, verdict, headlines = (
            "Grid-connected system",
            _grid_verdict(record, outages),
            _grid_headlines(record),
        )
    elif has_generator:
        kind, verdict = "Stand-alone system with a generator", _generator_verdict(record, outages)
        headlines = [supply.outage_headline(outages), *_generator_headlines(record)]
    else:
        kind, verdict = "Stand-alone system", _verdict(record, outages)
        headlines = [
            supply.outage_headline(outages),
            supply.lowest_charge_headline(record),
            _spill_headline(record),
        ]
    if record.scenario.system != "stand-alone":
        kind = record.scenario.system
    return Page(
        record.scenario.name,
        provenance.subtitle(record, kind),
        verdict,
        [
            supply.served_headline(record),
            *headlines,
            sections.battery_headline(record),
            sections.cost_headline(record),
        ],
        [
            sections.energy(record),
            supply.balance(record),
            *([_grid_section(record)] if has_grid else []),
            supply.battery(record, outages),
            supply.hardest_week(record, outages),
            *outages.section(),
            *sections.ageing(record, supply.yearly_shed(record)),
            sections.costs(record),
            provenance.section(record),
        ],
        record.result.notes,
    )


def _verdict(record: Record, outages: Outages) -> Verdict:
    answer, tone = outages.answer()
    reasons = outages.reasons() if outages else _margins(record) if tone == "good" else []
    return Verdict("Does this system keep the lights on?", answer, tone, reasons)


def _margins(record: Record) -> list[str]:
    text = (
        f"The battery was lowest on {record.date(int(record['soc'].argmin()))}, at "
        f"{words.percent(record.summary['soc_min'])}."
    )
    offer, load = record.total_kwh("pv_available"), record.total_kwh("load")
    if offer < load:
        return [f"{text} But the array offers less than the load takes, so the battery cannot last for ever."]
    text += f" The array offers {words.number(offer / load, 2)} times what the load takes"
    if _spilled_share(record) > 0.3 and record.summary["soc_min"] > 0.5:
        return [f"{text}. There is room to spare; “heliostore size” looks for a cheaper design."]
    return [f"{text}, and {words.percent(_spilled_share(record))} of that is spilled."]


def _generator_verdict(record: Record, outages: Outages) -> Verdict:
    answer, tone = outages.answer()
    reasons = [_generator_use(record)]
    if outages:
        reasons += [_backup_limit(record, outages, "generator_w", "generator"), *outages.reasons()]
    return Verdict("Does this system keep the lights on, and on how much fuel?", answer, tone, reasons)


def _generator_use(record: Record) -> str:
    summary, periods = record.summary, record.seasons
    if summary["generator_kwh"] < 1e-6:
        return "The generator never had to run."
    share = summary["generator_kwh"] / max(summary["load_kwh"], 1e-9)
    return (
        f"The generator burns {words.quantity(summary['fuel_l'] * record.yearly, 'litres')} "
        f"{record.each_year} to make {words.energy(summary['generator_kwh'] * record.yearly)}, as much as "
        f"{words.percent(share)} of the load. Its busiest {periods.kind} is "
        f"{periods.labels[periods.mean(record['generator_w']).argmax()]}."
    )


def _backup_limit(record: Record, outages: Outages, column: str, name: str) -> str:
    given, asked = (words.power(record[flow][outages.is_out].max()) for flow in (column, "load_w"))
    return f"During the outages the {name} gave {given} at most, and the load asked for up to {asked}."


def _grid_verdict(record: Record, outages: Outages) -> Verdict:
    summary, periods = record.summary, record.seasons
    bought, sold = (
        words.energy(record.total_kwh(flow) * record.yearly) for flow in ("grid_import", "grid_export")
    )
    hour = record.hours.labels[record.hours.mean(record["grid_import_w"]).argmax()]
    reason = f"It buys {bought} and sends {sold} to the grid {record.each_year}."
    if record.total_kwh("grid_import") > 1e-6:
        reason += (
            f" It leans on the grid most in the hour from {hour}:00, and its neediest {periods.kind} is "
            f"{periods.labels[periods.mean(record['grid_import_w']).argmax()]}."
        )
    reasons = [reason, *([_generator_use(record)] if "generator_kwh" in summary else [])]
    answer = (
        f"Sun and battery cover {words.percent(summary['self_sufficiency'])} of the load, and "
        f"{words.percent(summary['self_consumption'])} of the solar energy is used on site."
    )
    if summary["load_kwh"] <= 0:
        answer = outages.answer()[0]
    if outages:
        answer += f" But {words.percent(summary['lpsp'])} of the load went unserved."
        reasons += [_backup_limit(record, outages, "grid_import_w", "grid"), *outages.reasons()]
    tone = outages.answer()[1] if outages else "neutral"
    return Verdict("How far does this system get without the grid?", answer, tone, reasons)


def _grid_section(record: Record) -> Section:
    exchange = [
        Series("From the grid", record["grid_import_w"], style.GRID),
        Series("From the battery", record["battery_discharge_w"], style.BATTERY),
        Series("To the battery", -record["battery_charge_w"], style.PALE_BATTERY),
        Series("To the grid", -record["grid_export_w"], style.PALE_GRID),
    ]
    divisor, unit = words.scale(5 * max(abs(record.hours.mean(flow.values)).max() for flow in exchange), "W")
    means = [flow._replace(values=record.hours.mean(flow.values) / divisor) for flow in exchange]
    chart = Chart(
        "Exchange on an average day", [charts.bars(unit, record.hours.labels, means)], "Hour of the day"
    )
    costs = record.result.costs
    bought, sold = (
        words.money(abs(costs.cash_flows[flow][1:].mean()), costs.currency) for flow in ("bought", "sold")
    )
    peak_in, peak_out = (words.power(record[flow].max()) for flow in ("grid_import_w", "grid_export_w"))
    text = (
        f"Energy bought costs {bought} a year, and energy sold earns {sold}. "
        f"The connection carries up to {peak_in} in and {peak_out} out."
    )
    return Section("The grid", [text, chart])


def _grid_headlines(record: Record) -> list[Headline]:
    summary = record.summary
    bought = words.energy(record.total_kwh("grid_import") * record.yearly)
    return [
        Headline("Self-sufficiency", words.percent(summary["self_sufficiency"]), "of the load, from own sun"),
        Headline("Self-consumption", words.percent(summary["self_consumption"]), "of the sun, used on site"),
        Headline("Bought", bought, record.each_year),
    ]


def _generator_headlines(record: Record) -> list[Headline]:
    hours, starts, fuel = (
        record.summary[key] * record.yearly for key in ("generator_h", "generator_starts", "fuel_l")
    )
    return [
        Headline(
            "Generator", words.duration(hours), f"and {words.counted(starts, 'start')} {record.each_year}"
        ),
        Headline("Fuel", words.quantity(fuel, "litres"), record.each_year),
    ]


def _spill_headline(record: Record) -> Headline:
    offer = words.energy(record.total_kwh("pv_available") * record.yearly)
    return Headline("Sun spilled", words.percent(_spilled_share(record)), f"of {offer} {record.each_year}")


def _spilled_share(record: Record) -> float:
    return record.total_kwh("spilled") / max(record.total_kwh("pv_available"), 1e-9)
