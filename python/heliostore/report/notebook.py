"""Results as a notebook shows them."""

from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING

from heliostore.report import tally
from heliostore.report.page import Verdict

if TYPE_CHECKING:
    from heliostore.simulation.result import Result

_LEFT = 'style="text-align: left"'


def result_html(result: "Result") -> str:
    summary, rows = result.summary, []
    for title, figures in tally.groups(result).items():
        rows.append(f'<tr><th colspan="3" {_LEFT}>{escape(title)}</th></tr>')
        for figure in figures:
            number, unit = map(escape, figure.shown(result.costs.currency))
            rows.append(
                f"<tr><td {_LEFT}>{escape(figure.label)}</td><td>{number}</td><td {_LEFT}>{unit}</td></tr>"
            )
    heading = f"<b>{escape(result.scenario.name)}</b>, {summary['simulated_days']:,.6g} days"
    return f"<p>{heading}</p><table>{''.join(rows)}</table>{_listed(result.notes)}"


def verdict_html(verdict: Verdict, table: str = "") -> str:
    return (
        f"<p>{escape(verdict.question)} <b>{escape(verdict.answer)}</b></p>{_listed(verdict.reasons)}{table}"
    )


def _listed(sentences: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(one)}</li>' for one in sentences)}</ul>"
