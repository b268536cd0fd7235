"""Compact results of the examples: each output's mean over 40 equal parts of the run.

A mean does not depend on the side of a jump from which a solver happens to take one sample.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from heliostore.fmi.export.openmodelica.exporter import ask
from heliostore.fmi.export.openmodelica.session import quoted
from heliostore.studies.experiments.feed import even_grid
from support.library import CATALOGUE, CLASSES

FOLDER = Path(__file__).resolve().parents[1] / "modelica" / "references"
PARTS = 40
TOLERANCE = 0.005


def reference_file(example):
    return FOLDER / f"{example.removeprefix('Examples.')}.csv"


def compact(signals):
    part = np.arange(len(signals)) * min(PARTS, len(signals)) // len(signals)
    return signals.astype(float).reset_index().groupby(part).mean().set_index("time")


def differences(result, reference):
    """Each output's largest error, as a share of its largest value."""
    assert sorted(result) == sorted(reference), "the outputs have changed"
    np.testing.assert_allclose(result.index, reference.index, rtol=1e-5, err_msg="the experiment has changed")
    errors = np.abs(result[reference.columns].to_numpy() - reference.to_numpy()).max(axis=0)
    return errors / reference.abs().max().clip(lower=1e-4)


def assert_matches_reference(example, signals):
    file = reference_file(example)
    assert file.is_file(), f"store a reference with: python scripts/references.py {example}"
    errors = differences(compact(signals), pd.read_csv(file, index_col="time"))
    assert (errors <= TOLERANCE).all(), errors[~(errors <= TOLERANCE)].to_dict()


def simulate_in_openmodelica(example, folder):
    """The outputs from omc's own simulator, which shares no code with Heliostore's runtimes."""
    found = CLASSES[example]
    types = {name: (part, CATALOGUE.type_of(part)) for name, part in CATALOGUE.components(found).items()}
    outputs = [
        name
        for name, (part, kind) in types.items()
        if "output" in (part.prefixes | getattr(kind, "prefixes", set()))
    ]
    wanted = quoted(f"({'|'.join(outputs)})([[].*)?")
    options = f'outputFormat="csv", variableFilter={wanted}, fileNamePrefix="example", cflags="-O0"'
    (reply,) = ask([f"simulate({found.name}, {options})"], folder)
    assert "The simulation finished successfully" in reply.value, reply.value + reply.messages
    rows = pd.read_csv(folder / "example_res.csv", index_col="time")
    experiment = CATALOGUE.experiment(found)
    grid = even_grid(experiment.get("StartTime", 0.0), experiment["StopTime"], experiment["Interval"])
    # The file also has rows before and after each event; take the last one at each point of the grid.
    last = np.searchsorted(rows.index, grid + 1e-6 * experiment["Interval"], side="right") - 1
    columns = [name for name in rows if name.partition("[")[0] in outputs]
    return rows[columns].iloc[last].set_axis(pd.Index(grid, name="time"))
