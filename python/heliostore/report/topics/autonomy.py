"""A system with nothing to fall back on."""

from heliostore.report import supply, words
from heliostore.report.outages import Outages
from heliostore.report.page import Headline, Verdict
from heliostore.report.record import Record
from heliostore.report.topics.topic import Topic


def topic(record: Record, outages: Outages) -> Topic | None:
    if "load_w" not in record:
        return None
    lowest = [supply.lowest_charge_headline(record)] if "soc" in record else []
    headlines = [supply.served_headline(record), supply.outage_headline(outages), *lowest]
    return Topic("Stand-alone system", _verdict(record, outages), [*headlines, _spill_headline(record)])


def _verdict(record: Record, outages: Outages) -> Verdict:
    answer, tone = outages.answer()
    reasons = outages.reasons() if outages else _margins(record) if tone == "good" and "soc" in record else []
    return Verdict("Does this system keep the lights on?", answer, tone, reasons)


def _margins(record: Record) -> list[str]:
    text = (
        f"The battery was lowest on {record.date(int(record['soc'].argmin()))}, at "
        f"{words.percent(record.summary['soc_min'])}."
    )
    offer, load = record.kwh(record.offer_w), record.total_kwh("load")
    if offer < load:
        return [f"{text} But {record.offerer} less than the load takes, so the battery cannot last for ever."]
    text += f" {record.offerer.capitalize()} {words.number(offer / load, 2)} times what the load takes"
    if _spilled_share(record) > 0.3 and record.summary["soc_min"] > 0.5:
        return [f"{text}. There is room to spare; “heliostore size” looks for a cheaper design."]
    return [f"{text}, and {words.percent(_spilled_share(record))} of that is spilled."]


def _spill_headline(record: Record) -> Headline:
    offer = words.energy(record.kwh(record.offer_w) * record.yearly)
    return Headline("Spilled", words.percent(_spilled_share(record)), f"of {offer} {record.each_year}")


def _spilled_share(record: Record) -> float:
    return record.total_kwh("spilled") / max(record.kwh(record.offer_w), 1e-9)
