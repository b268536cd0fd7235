"""The report of a sizing."""

import math
from typing import Any

from heliostore.parts.registry import parts_of
from heliostore.report import designs, provenance, style, words
from heliostore.report.designs import COST, Mark, Measure
from heliostore.report.page import Block, Headline, Page, Section, Table, Verdict
from heliostore.studies.size import rule as rules
from heliostore.studies.size.findings import Design, Findings

# Summary key: its label and how it is written.
COMPARED = {
    "outage_h": ("Outages", words.duration),
    "autonomous": ("Tank ends as full as it began", lambda does: "yes" if does else "no"),
    "self_sufficiency": ("Self-sufficiency", words.percent),
    "fuel_l": ("Fuel", lambda litres: words.quantity(litres, "litres")),
    "soc_min": ("Lowest state of charge", words.percent),
    "spilled_kwh": ("Spilled", words.energy),
    "battery_life_years": ("Battery life", lambda years: words.counted(years, "year")),
}


def page(sizing: Findings) -> Page:
    start, best = sizing._start, sizing.best
    currency, measure = start.costs.currency, designs.measure_of(best.summary)
    ran = sizing.table[sizing.table["status"] == "ok"]
    unfit = ("Not autonomous", ~ran["autonomous"].astype(bool)) if "autonomous" in ran else None
    marks = [Mark(label, design.summary, colour) for label, design, colour in _shown(sizing)[::-1]]
    trade: list[Block] = [
        designs.cost_against_reliability(ran, measure, currency, marks, sizing.max_lpsp, unfit)
    ]
    if len(fit := ran[~unfit[1]] if unfit else ran):
        trade.append(designs.front_table(fit, list(sizing._space), measure, currency))
    searched = Table("Searched", [(key, designs.span(values)) for key, values in sizing._space.items()])
    prices = "at illustrative prices" if start.costs.illustrative else ""
    return Page(
        start.scenario.name,
        f"Sizing · {words.counted(len(sizing.table), 'design')} simulated",
        verdict(sizing),
        [
            Headline(
                measure.label,
                words.percent(best.summary[measure.key]),
                f"target {words.percent(sizing.max_lpsp)}",
            ),
            Headline("Net present cost", words.money(best.summary[COST], currency), prices),
            Headline("Investment", words.money(best.summary["investment_cost"], currency), prices),
        ]
        if sizing.feasible
        else [],
        [
            Section("What reliability costs", trade),
            Section("The designs side by side", [comparison(sizing), *_rule(sizing)]),
            Section("Inputs", [provenance.scenario_table(start.scenario), searched]),
        ],
        sizing.notes,
    )


def verdict(sizing: Findings) -> Verdict:
    best, measure = sizing.best, designs.measure_of(sizing.best.summary)
    target = f"{measure.label.lower()} at {words.percent(sizing.max_lpsp)} or less"
    question = f"What is the cheapest design with {target}?"
    reasons = [*_rule_in_simulation(sizing, measure), _effort(sizing), *_edges(sizing)]
    if not sizing.feasible:
        closest = (
            f"The closest has {designs.described(best.values)}: {_fate(best, measure)}. No scenario was "
            "chosen. Widen the search with --vary, relax the target, or see with “heliostore run” what "
            "holds it back."
        )
        return Verdict(
            question,
            "Nothing is feasible: no design that was tried meets the target.",
            "poor",
            [closest, *reasons],
        )
    if best.values.get("battery.parallel") == 1 and "battery.capacity_ah" not in best.values:
        reasons.append("One string of batteries is the least. To try smaller ones, vary battery.capacity_ah.")
    if best.summary["simulated_days"] < 700:
        reasons.append(
            "Each design began with a new battery. Set years to its life to judge it with a worn one too."
        )
    if sizing._start.costs.illustrative:
        reasons.append(
            "Default prices are illustrative, and the choice depends on them: set yours in [economics]."
        )
    chosen = f"That is {designs.described(best.values)}. In simulation, {_fate(best, measure)}."
    return Verdict(question, f"{_hardware(sizing.scenario, best)}.", "good", [chosen, *reasons])


def comparison(sizing: Findings) -> Table:
    labels, shown, _ = zip(*_shown(sizing), strict=True)
    currency, measure = sizing._start.costs.currency, designs.measure_of(sizing.best.summary)

    def money(amount: float) -> str:
        return words.money(amount, currency)

    rows = [(key, *(designs.value_text(design.values.get(key)) for design in shown)) for key in sizing._space]
    rows.append(("Meets the target", *("yes" if design.feasible else "no" for design in shown)))
    figures: dict[str, Any] = {measure.key: (measure.label, words.percent), **COMPARED}
    figures |= {"investment_cost": ("Investment", money), COST: ("Net present cost", money)}
    for key, (label, text) in (figures | {"lcoe_per_kwh": ("Cost of a kWh", money)}).items():
        values = [design.summary.get(key) for design in shown]
        if any(value is not None for value in values):
            rows.append((label, *("–" if value is None else text(value) for value in values)))
    days = words.counted(sizing.best.summary["simulated_days"], "day")
    return Table(f"In simulation, over {days}", rows, ("", *labels))


def _shown(sizing: Findings) -> list[tuple[str, Design, str]]:
    by_rule = [("Rule of thumb", sizing.rule_of_thumb, style.SUN)] if sizing.rule_of_thumb else []
    best = ("Chosen" if sizing.feasible else "Closest", sizing.best, style.BATTERY)
    return [best, *by_rule, ("As given", sizing.given, style.GRID)]


def _hardware(scenario: Any, design: Design) -> str:
    phrases = []
    for part in parts_of(scenario):
        if size := part.size_in_words():
            amount, unit, phrase = size
            spell = {"W": words.power, "kWh": words.energy}.get(unit)
            phrases.append(phrase.format(spell(amount) if spell else words.quantity(amount, unit)))
    if any(key.startswith("battery.") and value == 0 for key, value in design.values.items()):
        phrases.append("no battery")
    return words.listed(phrases) or designs.described(design.values)


def _fate(design: Design, measure: Measure) -> str:
    text = f"{measure.label.lower()} is {words.percent(design.summary[measure.key])}"
    return text if design.summary.get("autonomous", True) else f"{text}, and the tank does not last"


def _rule_in_simulation(sizing: Findings, measure: Measure) -> list[str]:
    by_rule = sizing.rule_of_thumb
    if not (by_rule and sizing._rule):
        return []
    text = (
        f"The rule of thumb gives {designs.described(sizing._rule.design)}. In simulation it "
        f"{'meets' if by_rule.feasible else 'misses'} the target: {_fate(by_rule, measure)}."
    )
    extra = by_rule.summary[COST] - sizing.best.summary[COST]
    if sizing.feasible and extra:
        amount = words.money(abs(extra), sizing._start.costs.currency)
        text += f" It costs {amount} {'more' if extra > 0 else 'less'} than the chosen design."
    return [text]


def _effort(sizing: Findings) -> str:
    tried, failed = len(sizing.table), sizing.table[sizing.table["status"] != "ok"]
    if sizing.exhaustive:
        text = f"Every design in the search was simulated, {tried:,} in all."
    else:
        text = (
            f"Differential evolution tried {tried:,} of {math.prod(map(len, sizing._space.values())):,} "
            "designs, so it may have missed a better one."
        )
    if len(failed):
        text += (
            f" {len(failed):,} of them gave no result, the first for this reason: {failed['error'].iloc[0]}"
        )
    return text


def _edges(sizing: Findings) -> list[str]:
    at_the_top = [
        key
        for key, values in sizing._space.items()
        if len(values) > 2 and sizing.best.values[key] == values[-1] and isinstance(values[-1], int | float)
    ]
    if not (at_the_top and sizing.feasible):
        return []
    return [
        f"The search went no higher in {words.listed(at_the_top)}. More may be cheaper: widen it with --vary."
    ]


def _rule(sizing: Findings) -> list[Block]:
    rule = sizing._rule
    if not rule:
        return []
    load = words.energy(rule.daily_wh / 1000)
    rows = [
        (
            "Hardest month",
            f"{words.MONTHS[rule.month - 1]}: {words.quantity(rule.sun_kwh_m2, 'kWh/m²')} a day for {load}",
        ),
        (
            "Array",
            f"{words.power(rule.array_w)}, of which {words.percent(rules.PERFORMANCE)} reaches the load",
        ),
        (
            "Battery",
            f"{words.quantity(rule.capacity_ah, 'Ah')} at {words.quantity(rule.volts, 'V')}: {rules.DAYS} "
            f"days, {words.percent(rule.depth)} deep, {words.percent(rules.EFFICIENCY)} efficient",
        ),
    ]
    if rule.regulator_a:
        rows.append(
            ("Regulator", f"{words.quantity(rule.regulator_a, 'A')}, a margin over the short-circuit current")
        )
    return [Table("The rule of thumb, before rounding to whole strings", rows)]
