"""A system that burns fuel when sun and battery fall short."""

from heliostore.report import supply, words
from heliostore.report.outages import Outages
from heliostore.report.page import Headline, Verdict
from heliostore.report.record import Record
from heliostore.report.topics.topic import Topic


def topic(record: Record, outages: Outages) -> Topic | None:
    if "generator_kwh" not in record.summary:
        return None
    return Topic(
        "Stand-alone system with a generator",
        _generator_verdict(record, outages),
        [supply.served_headline(record), supply.outage_headline(outages), *_generator_headlines(record)],
        remarks=[_generator_use(record)],
    )


def _generator_verdict(record: Record, outages: Outages) -> Verdict:
    answer, tone = outages.answer()
    reasons = [_generator_use(record)]
    if outages:
        reasons += [outages.backup_limit("generator_w", "generator"), *outages.reasons()]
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
