"""The page of one run, from whatever parts the system has."""

from heliostore.report import provenance, sections, supply
from heliostore.report.outages import Outages
from heliostore.report.page import Page, Section, Verdict
from heliostore.report.record import Record
from heliostore.report.topics import autonomy, commitment, generator, grid, hydrogen
from heliostore.report.topics.topic import Topic

TOPICS = (commitment, grid, hydrogen, generator, autonomy)


def page(record: Record) -> Page:
    outages = Outages(record)
    topics = [topic for module in TOPICS if (topic := module.topic(record, outages))]
    lead, verdict = topics[0], topics[0].verdict
    reasons = [*verdict.reasons, *(remark for topic in topics[1:] for remark in topic.remarks)]
    return Page(
        record.scenario.name,
        provenance.subtitle(record, lead.kind if record.scenario.package is None else record.scenario.system),
        Verdict(verdict.question, verdict.answer, verdict.tone, reasons),
        [*lead.headlines, *sections.battery_headline(record), sections.cost_headline(record)],
        [
            *(section for topic in topics for section in topic.opening),
            sections.energy(record),
            *_operation(record, outages, topics),
            sections.costs(record),
            sections.parts(record),
            provenance.section(record),
        ],
        record.result.notes,
    )


def _operation(record: Record, outages: Outages, topics: list[Topic]) -> list[Section]:
    of_topics = [section for topic in topics for section in topic.sections]
    if "load_w" not in record:
        return of_topics
    week = supply.hardest_rows(record, outages)
    return [
        supply.balance(record),
        *of_topics,
        *([supply.battery(record, outages)] if "soc" in record else []),
        supply.hardest_week(record, outages, [draw(week) for topic in topics for draw in topic.week_panels]),
        *outages.section(),
        *sections.ageing(record, supply.yearly_shed(record)),
    ]
