from pathlib import Path

import typer

from heliostore.cli.options import (
    Exporter,
    ExporterOption,
    JsonOption,
    NoReportOption,
    OutFolderOption,
    Runtime,
    RuntimeOption,
    ScenarioArgument,
    SetOption,
    note,
    parse_settings,
    print_json,
    status_line,
)


def command(
    scenario: ScenarioArgument,
    settings: SetOption = None,
    out: OutFolderOption = None,
    as_json: JsonOption = False,
    no_report: NoReportOption = False,
    exporter: ExporterOption = Exporter.builtin,
    runtime: RuntimeOption = Runtime.native,
) -> None:
    """Simulate a scenario and write its summary, time series and report.

    Without --out, they go to results/NAME, after the scenario's file.
    """
    from heliostore.cli.summary import summary_table
    from heliostore.simulation.running import prepare
    from heliostore.simulation.scenario.reading import load_scenario

    folder = out or Path("results") / scenario.stem
    checked = load_scenario(scenario, parse_settings(settings))
    with status_line() as status:
        status("Building the model and reading the inputs…")
        simulation = prepare(checked, exporter=exporter, runtime=runtime)
        status("Simulating…")
        result = simulation.run()
        status("Writing the results…")
        written = result.save(folder, report=not no_report)

    for source in result.sources:
        note(f"Read: {source}")
    for choice in result.choices:
        note(f"Chosen: {choice}")
    for remark in result.notes:
        note(f"Note: {remark}")
    if no_report and (folder / "report.html").exists():
        note(f"Note: {folder / 'report.html'} is from an earlier run.")
    if as_json:
        print_json(result.summary)
    else:
        typer.echo(summary_table(result))
        typer.echo("\n".join(f"Wrote {path}" for path in written))
