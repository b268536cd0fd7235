"""A fit as a notebook shows it."""

import base64
import io
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from heliostore.calibration.optimiser import Estimate

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def fit_html(summary: Mapping[str, Any], estimates: Sequence[Estimate], unit: str, figure: "Figure") -> str:
    scale, shown = (1000, "mV") if unit == "V" else (1, unit)
    files = (
        (
            file["file"],
            "held out" if file["holdout"] else "fitted",
            f"{scale * file[f'rmse_{unit.lower()}']:.3g} {shown}",
            f"{file['rmse_percent']:.2f} %",
        )
        for file in summary["files"]
    )
    parameters = (
        (
            each.name.removeprefix("data."),
            f"{each.value:.5g}",
            "" if each.error is None else f"{each.error:.2g}",
            each.unit,
            flags(each),
        )
        for each in estimates
    )
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=80)
    return (
        f"<p><b>Fit of {escape(summary['model'])}</b></p>"
        + _table(("Data", "", "RMSE", "Relative"), files)
        + "".join(f"<p>{escape(note)}</p>" for note in summary["notes"])
        + '<img alt="The measurements, the fit and their difference" style="max-width:100%" '
        + f'src="data:image/png;base64,{base64.b64encode(picture.getvalue()).decode()}">'
        + _table(("Parameter", "Value", "±", "Unit", ""), parameters)
    )


def flags(estimate: Estimate) -> str:
    return ", ".join(
        ["on a bound"] * estimate.is_on_bound + ["not determined by the data"] * (not estimate.is_determined)
    )


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(row("td", each) for each in rows)
    return f"<table><thead>{row('th', headings)}</thead><tbody>{body}</tbody></table>"
