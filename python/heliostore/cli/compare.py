from pathlib import Path
from typing import Annotated

import typer

from heliostore.cli.options import (
    Exporter,
    ExporterOption,
    JsonOption,
    NoReportOption,
    OutFolderOption,
    Runtime,
    RuntimeOption,
    SetOption,
    console,
    note,
    parse_settings,
    print_json,
)


def command(
    scenarios: Annotated[list[Path], typer.Argument(metavar="SCENARIO...", help="One TOML file or more.")],
    settings: SetOption = None,
    out: OutFolderOption = None,
    as_json: JsonOption = False,
    no_report: NoReportOption = False,
    exporter: ExporterOption = Exporter.builtin,
    runtime: RuntimeOption = Runtime.native,
) -> None:
    """Put scenarios side by side, or one beside itself with no battery and with no system.

    --set changes every scenario. Without --out, the results go to results/NAME-compare, after the first.
    """
    from heliostore.cli.verdict import tell
    from heliostore.simulation.running import prepare
    from heliostore.simulation.scenario.reading import load_scenario
    from heliostore.studies.compare import compare
    from heliostore.studies.compare.page import side_by_side, verdict

    checked = [load_scenario(path, parse_settings(settings)) for path in scenarios]
    if len({scenario.name for scenario in checked}) < len(checked):  # copies of one file often keep its name
        checked = [
            one.with_overrides({"name": path.stem[:200]})
            for one, path in zip(checked, scenarios, strict=True)
        ]
    folder = out or Path("results") / f"{scenarios[0].stem}-compare"
    with console(stderr=True).status("Building the models and simulating"):
        comparison = compare([prepare(one, exporter=exporter, runtime=runtime) for one in checked])
        written = comparison.save(folder, report=not no_report)
    for remark in comparison.notes:
        note(f"Note: {remark}")
    if no_report and (folder / "report.html").exists():
        note(f"Note: {folder / 'report.html'} is from an earlier run.")
    if as_json:
        summaries = {name: result.summary for name, result in comparison.results.items()}
        print_json({"scenarios": summaries, "battery": comparison.battery})
    else:
        tell(verdict(comparison), side_by_side(comparison))
        typer.echo("\n".join(f"Wrote {path}" for path in written))
