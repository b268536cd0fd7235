from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from heliostore.cli.cases import JobsOption, VaryOption, parse_vary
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
)
from heliostore.errors import HeliostoreError

if TYPE_CHECKING:
    from heliostore.studies.size import Sizing
    from heliostore.studies.size.study import Design


def command(
    scenario: ScenarioArgument,
    max_lpsp: Annotated[
        float,
        typer.Option(
            "--max-lpsp",
            metavar="SHARE",
            help="Most of the load that may go unserved; for a grid plant, most commitment failure.",
        ),
    ] = 0.01,
    vary: VaryOption = None,
    settings: SetOption = None,
    jobs: JobsOption = None,
    out: OutFolderOption = None,
    as_json: JsonOption = False,
    no_report: NoReportOption = False,
    exporter: ExporterOption = Exporter.builtin,
    runtime: RuntimeOption = Runtime.native,
) -> None:
    """Find the design of least lifetime cost that meets a reliability target.

    It searches the size of each array, battery, turbine, generator and hydrogen part, and may leave one out;
    --vary changes a key's values or adds a key. Without --out, the results go to results/NAME-size.
    """
    from heliostore.studies.batch.cases import Recipe
    from heliostore.studies.size.study import CHOSEN_NAME, size

    recipe = Recipe(scenario, parse_settings(settings), exporter, runtime)
    sizing = size(recipe, max_lpsp, parse_vary(vary), jobs=jobs)
    folder = out or Path("results") / f"{scenario.stem}-size"
    written = sizing.save(folder, report=not no_report)
    for path in (folder / CHOSEN_NAME, folder / "report.html"):
        if path.exists() and path not in written:
            note(f"Note: {path} is from an earlier run.")
    for remark in sizing.notes:
        note(f"Note: {remark}")
    if as_json:
        print_json(_document(sizing))
    else:
        from heliostore.cli.verdict import tell
        from heliostore.studies.size.page import comparison, verdict

        tell(verdict(sizing), comparison(sizing))
        typer.echo("\n".join(f"Wrote {path}" for path in written))
    if not sizing.feasible:
        raise HeliostoreError(
            "No feasible design: none meets the target. Widen the search with --vary, or raise --max-lpsp."
        )


def _document(sizing: "Sizing") -> dict[str, Any]:
    def fields(design: "Design | None") -> dict[str, Any] | None:
        return design and {"design": design.values, "summary": design.summary, "feasible": design.feasible}

    return {
        "design": sizing.design,
        "summary": sizing.summary,
        "feasible": sizing.feasible,
        "closest": None if sizing.feasible else fields(sizing.best),
        "rule_of_thumb": fields(sizing.rule_of_thumb),
        "designs_simulated": len(sizing.table),
        "exhaustive": sizing.exhaustive,
    }
