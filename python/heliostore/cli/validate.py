"""`heliostore validate`: compare the models with published values, other tools and measurements."""

from pathlib import Path
from typing import Annotated

import typer

from heliostore.cli.options import JsonOption, OutFolderOption, note, print_json


def command(
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Folder of the measured sets, to fit and check too."),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="WORD", help="Only suites with this in their name. Repeatable."),
    ] = None,
    out: OutFolderOption = None,
    json: JsonOption = False,
) -> None:
    """Check the models against published values, other tools and measurements.

    The report goes to results/validation unless --out is given. The exit code is 1 if a check fails.
    """
    from heliostore.validation.report import as_json, check_cells, tally, write_report
    from heliostore.validation.run import findings

    if data:
        note("Fitting the measured sets takes a few minutes.")
    found = {}
    say = note if json else typer.echo
    for name, finding in findings(data, only or ()):
        found[name] = finding
        verdict = "FAIL" if finding.failed else "pass" if finding.checks else "skip"
        if verdict == "pass" and not all(check.passed for check in finding.checks):
            verdict = "miss"
        outcome = f"{sum(check.passed for check in finding.checks)} of {len(finding.checks)}"
        say(f"{verdict}  {finding.title} ({name}): {outcome if finding.checks else finding.remark}")
        for check in finding.checks:
            if not check.passed:
                say("      {}: reference {}, result {}, tolerance {} {}; {}".format(*check_cells(check)))
    page = write_report(found, out or Path("results/validation"))
    say(tally(found))
    note(f"Wrote {page}.")
    if json:
        print_json(as_json(found))
    if any(finding.failed for finding in found.values()):
        raise typer.Exit(1)
