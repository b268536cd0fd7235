"""The report of a sweep."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from heliostore.report import designs, provenance, style, words
from heliostore.report.designs import COST, Measure
from heliostore.report.page import Block, Chart, Page, Panel, Section, Table, Verdict

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from heliostore.studies.sweep.study import Sweep

MOST_LINES = len(style.SERIES)
MOST_POINTS = 200

MOST_REASONS = 10


def page(sweep: "Sweep") -> Page:
    table, currency = sweep.table, sweep.scenario.economics.currency
    keys = list(table.columns[: table.columns.get_loc("status")])
    ran = table[table["status"] == "ok"]
    measure = designs.measure_of(table.columns)
    sections = _failures(table, keys)
    if len(ran):
        compared = ran.dropna(subset=[measure.key])
        trade: list[Block] = [
            designs.cost_against_reliability(compared, measure, currency),
            designs.front_table(compared, keys, measure, currency),
            "Prices that [economics] does not set are illustrative defaults.",
        ]

        sections += [
            Section("What the keys change", [_response(compared, keys, measure, currency)]),
            Section("What reliability costs", trade),
        ]
    varied = Table("Varied", [(key, designs.span(table[key].drop_duplicates().tolist())) for key in keys])
    sections.append(Section("Inputs", [provenance.scenario_table(sweep.scenario), varied]))
    subtitle = f"Sweep · {words.counted(len(table), 'case')}"
    return Page(
        sweep.scenario.name, subtitle, _verdict(table, keys, measure, currency), [], sections, sweep.notes
    )


def _verdict(table: pd.DataFrame, keys: list[str], measure: Measure, currency: str) -> Verdict:
    question, ran = "What do the cases show?", table[table["status"] == "ok"]
    if ran.empty:
        return Verdict(question, "No case could be simulated.", "poor", [])
    low, high = (words.percent(share) for share in ran[measure.key].agg(["min", "max"]))
    least, most = (words.money(cost, currency) for cost in ran[COST].agg(["min", "max"]))
    answer = f"{measure.label} {_range(low, high)}, and the net present cost {_range(least, most)}."
    best = designs.front(ran, measure)[keys].to_dict("records")
    reasons = [f"The cheapest case has {designs.described(best[0])}."]
    if len(best) > 1:
        reasons.append(f"The cheapest of the most reliable has {designs.described(best[-1])}.")
    if len(ran) < len(table):
        reasons.append(f"{words.counted(len(table) - len(ran), 'case')} of {len(table):,} gave no result.")
    return Verdict(question, answer, "neutral", reasons)


def _range(low: str, high: str) -> str:
    return f"is {low} throughout" if low == high else f"runs from {low} to {high}"


def _failures(table: pd.DataFrame, keys: list[str]) -> list[Section]:
    failed = table[table["status"] != "ok"]
    if failed.empty:
        return []
    counts = failed["error"].value_counts()
    rows = []
    for error, count in counts.head(MOST_REASONS).items():
        first = failed[failed["error"] == error].head(1).to_dict("records")[0]
        more = f", and {count - 1:,} more" if count > 1 else ""
        case = designs.described({key: first[key] for key in keys})
        rows.append((case + more, f"{first['status'].capitalize()}: {error}"))
    title = "Reasons" if len(counts) <= MOST_REASONS else f"The commonest of {len(counts):,} reasons"
    return [Section("Cases with no result", [Table(title, rows)])]


def _response(ran: pd.DataFrame, keys: list[str], measure: Measure, currency: str) -> Chart:
    """Along the numeric key with the most values, with a line for each choice of the others."""
    along = max(keys, key=lambda key: (ran[key].nunique() > 1, _is_number(ran[key]), ran[key].nunique()))
    others = [key for key in keys if key != along and ran[key].nunique(dropna=False) > 1]
    is_number = _is_number(ran[along])
    places, names = (ran[along], []) if is_number else pd.factorize(ran[along].map(designs.value_text))
    divisor, unit = designs.cost_scale(ran[COST], currency)
    figures = {f"{measure.label}, %": 100 * ran[measure.key]}
    if "self_sufficiency" in ran and ran["self_sufficiency"].notna().all():
        figures = (figures if ran[measure.key].max() > 0 else {}) | {
            "Self-sufficiency, %": 100 * ran["self_sufficiency"]
        }
    figures[f"Net present cost, {unit}"] = ran[COST] / divisor

    def panel(label: str, values: pd.Series, has_legend: bool) -> Panel:
        def draw(axes: "Axes") -> None:
            lines = list(_lines(ran, pd.Series(places, ran.index), values, others))
            for (name, line), colour in zip(lines, style.SERIES, strict=False):
                shown = line.iloc[:: -(-len(line) // MOST_POINTS)]
                look: dict[str, Any] = {"ls": "-" if is_number else "None", "color": colour, "mew": 0}
                look |= (
                    {"marker": "o", "ms": 4.5 if is_number else 8}
                    if len(shown) <= 30 or not is_number
                    else {}
                )
                axes.plot(shown.index, shown.to_numpy(), label=name if has_legend else "", **look)
            axes.locator_params("y", nbins=4, steps=[1, 2, 5, 10])
            if not values.any():
                axes.set_ylim(-0.05, 1)
            if is_number:
                axes.locator_params("x", nbins=8, steps=[1, 2, 5, 10], integer=bool((places % 1 == 0).all()))
            else:
                every = -(-len(names) // 10)
                axes.set_xticks(range(0, len(names), every), [_short(name) for name in names[::every]])
                axes.set_xlim(-0.5, len(names) - 0.5)

        return Panel(label, draw, 200)

    panels = [panel(label, values, rank == 0) for rank, (label, values) in enumerate(figures.items())]
    return Chart(f"Along {along}", panels, along, has_markers=True, featured=True)


def _lines(
    ran: pd.DataFrame, places: pd.Series, values: pd.Series, others: list[str]
) -> Iterator[tuple[str, pd.Series]]:
    if not others:
        yield "", values.groupby(places).mean()
        return
    choice = ran.groupby(others, sort=False, dropna=False).ngroup()
    count = choice.max() + 1
    if count > MOST_LINES and (len(others) > 1 or len(ran) < 2 * count):
        for name, statistic in (("Highest", "max"), ("Median", "median"), ("Lowest", "min")):
            yield f"{name} over the other keys", values.groupby(places).agg(statistic)
        return
    for number in np.unique(np.linspace(0, count - 1, MOST_LINES).round()):
        rows = choice == number
        name = designs.described(ran.loc[rows, others].head(1).to_dict("records")[0])
        yield _short(name, 70), values[rows].groupby(places[rows]).mean()


def _is_number(values: pd.Series) -> bool:
    return values.dtype.kind in "if" and bool(values.notna().all())


def _short(text: str, most: int = 16) -> str:
    return words.printable(text if len(text) <= most else f"…{text[1 - most :]}")
