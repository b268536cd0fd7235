"""The findings as a Markdown page with its pictures, and as JSON."""

import io
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from heliostore import __version__
from heliostore.files import write_files
from heliostore.validation.check import Check, Finding

FORMAT_VERSION = 1
_INTRODUCTION = """\
# Validation

{tally}

`heliostore validate{option}` wrote this page with Heliostore {version}. Every result comes from an FMU of the
built-in exporter, except the sunlight on the array. A check passes if its result is within the tolerance of
the reference; for an error, the reference is 0. A known miss is counted, but does not fail the command."""
_OF_FITS = """\
Fits use the defaults of `heliostore fit` and are judged on data that they left out. "Generic" is the
library's own record, scaled to the device but not fitted. Each data set is named by its GitHub repository."""


def tally(findings: Mapping[str, Finding]) -> str:
    checks = [check for finding in findings.values() for check in finding.checks]
    text = f"{sum(check.passed for check in checks)} of {len(checks)} checks pass."
    if misses := sum(not (check.passed or check.failed) for check in checks):
        text += f" Known misses: {misses}."
    if failed := [finding.title for finding in findings.values() if finding.failed]:
        text += f" Failed: {'; '.join(failed)}."
    if idle := [finding.title for finding in findings.values() if not finding.checks and not finding.failed]:
        text += f" Not run: {'; '.join(idle)}."
    return text


def check_cells(check: Check) -> tuple[str, ...]:
    digits = 6 if check.reference else 3
    numbers = f"{check.reference:.6g}", f"{check.result:.{digits}g}", f"{check.tolerance:.2g}"
    return (
        check.name,
        *(f"{float(number):g}" for number in numbers),
        check.unit,
        "pass" if check.passed else "FAIL" if check.failed else f"known miss: {check.known_miss}",
    )


def as_json(findings: Mapping[str, Finding]) -> dict[str, Any]:
    return {
        "format_version": FORMAT_VERSION,
        "passed": not any(finding.failed for finding in findings.values()),
        "checks": [
            {
                "suite": name,
                "name": check.name,
                "reference": float(check.reference),
                "result": float(check.result) if math.isfinite(check.result) else None,
                "tolerance": float(check.tolerance),
                "unit": check.unit,
                "passed": check.passed,
                "known_miss": None if check.passed or check.failed else check.known_miss,
            }
            for name, finding in findings.items()
            for check in finding.checks
        ],
        "not_run": {name: finding.remark for name, finding in findings.items() if not finding.checks},
    }


def write_report(findings: Mapping[str, Finding], folder: Path) -> Path:
    has_fits = any(name.startswith("measured.") for name in findings)
    option = " --data FOLDER" if has_fits else ""
    parts = [
        _INTRODUCTION.format(tally=tally(findings), option=option, version=__version__),
        *[_OF_FITS] * has_fits,
    ]
    files: dict[Path, str | bytes] = {}
    for name, finding in findings.items():
        parts += [f"## {finding.title}", finding.source and f"Reference: {finding.source}.", finding.remark]
        if finding.checks:
            header = ("Check", "Reference", "Result", "Tolerance", "Unit", "")
            parts.append(_table([header, *map(check_cells, finding.checks)]))
        if finding.table:
            parts.append(_table(finding.table))
        if finding.figure:
            picture, link = io.BytesIO(), f"images/validation-{name.rpartition('.')[2].replace('_', '-')}.png"
            finding.figure.savefig(picture, format="png", dpi=80)
            files[folder / link] = picture.getvalue()
            parts.append(f"![{finding.title}: measured and predicted]({link})")
    page = folder / "validation.md"
    write_files(files | {page: "\n\n".join(filter(None, parts)) + "\n"})
    return page


def _table(rows: Sequence[Sequence[str]]) -> str:
    header, *body = rows
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *body))
