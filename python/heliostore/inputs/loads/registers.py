"""The rows of a table that belong together, where it holds several registers or meters."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from heliostore.errors import InputError
from heliostore.inputs.clock import as_dates, may_change_clocks
from heliostore.inputs.loads import names as known
from heliostore.inputs.loads.choice import as_toml
from heliostore.inputs.tables.cells import Kind, is_unit, power_units_in
from heliostore.inputs.tables.table import Table, Where, listing

_MOST_LABELS = 10_000
_FEW_REPEATS = 0.05  # of the rows, which two rates may share as one takes over


def split_registers(
    table: Table, seconds: np.ndarray, taken: Sequence[str], where: Where, is_load: bool, notes: list[str]
) -> list[np.ndarray]:
    """The rows of each record that goes into the sum. `taken` are the columns of the time and the values."""
    labels = _labels(table, seconds, taken, is_load)
    if labels.empty:
        return [np.arange(len(table))]
    named = {table.column(key) for key in where}
    if is_load:
        _note_exports(table, labels, taken[-1], notes)
        labels = _without_other_flows(table, labels, named, notes)
    labels = labels.loc[:, labels.nunique() > 1]
    if labels.empty:
        return [labels.index.to_numpy()]

    groups = [rows.index.to_numpy() for _, rows in labels.groupby(list(labels), sort=False)]
    records = _joined(groups, seconds, by_turns=not any(map(known.is_identity, labels)))
    for name in labels if len(records) > 1 else ():
        values = list(labels[name].unique())
        if name in named or not _overlap(labels[name], seconds):
            continue
        is_one_flow = known.are_tariffs(values) and all(map(known.is_import, values))
        if not (is_load and is_one_flow) or known.is_identity(name):
            key = as_toml([name])
            raise InputError(
                f"{table.source} has rows of several {name!r} for the same times: {listing(values)}. Add "
                f"where = {{ {key} = {as_toml(values[:1])} }} for one of them, "
                f"or where = {{ {key} = {as_toml(values[:2])} }} for a sum."
            )
        notes.append(
            f"{table.source}: the rows of {listing(values)} were summed. Set where to choose otherwise."
        )
    return records


def _is_other_flow(label: str) -> bool:
    return known.is_no_load(label) or (len(label) > 1 and is_unit(label) and not power_units_in(label))


def _labels(table: Table, seconds: np.ndarray, taken: Sequence[str], is_load: bool) -> pd.DataFrame:
    """The columns that tell one record from another, as against those that remark on a row."""
    candidates = {}
    for name in table.names:
        is_label = (
            table.kind(name) is Kind.WORD
            or known.is_identity(name)
            or known.REGISTER.search(known.words(name))
        )
        if (
            is_label
            and name not in taken
            and 1 < (cells := table.text(name).str.strip()).nunique() <= _MOST_LABELS
        ):
            candidates[name] = cells
    frame = pd.DataFrame(candidates, index=range(len(table)))

    def is_telling(name: str) -> bool:
        flows = known.REGISTER.search(known.words(name)) and any(map(_is_other_flow, frame[name].unique()))
        return bool(is_load and flows) or (
            known.is_identity(name) and 2 * frame[name].nunique() <= len(frame)
        )

    def repeats(names: list[str]) -> int:
        is_repeat = frame[names].set_axis(range(len(names)), axis=1).assign(time=seconds).duplicated()
        return int((~may_change_clocks(as_dates(seconds[is_repeat]))).sum())

    chosen = [name for name in candidates if is_telling(name)]
    while len(chosen) < len(candidates) and (left := repeats(chosen)):
        best = min(
            (name for name in candidates if name not in chosen), key=lambda name: repeats([*chosen, name])
        )
        if repeats([*chosen, best]) > 0.8 * left:
            break
        chosen.append(best)
    return frame[chosen]


def _without_other_flows(
    table: Table, labels: pd.DataFrame, named: set[str], notes: list[str]
) -> pd.DataFrame:
    for name in labels:
        values = list(labels[name].unique())
        others = [value for value in values if _is_other_flow(value)]
        if name not in named and not known.is_identity(name) and 0 < len(others) < len(values):
            labels = labels[~labels[name].isin(others)]
            notes.append(
                f"{table.source}: of {name!r}, the rows of {listing(labels[name].unique())} were read, "
                f"not {listing(others)}. Set where to choose otherwise."
            )
    return labels


def _note_exports(table: Table, labels: pd.DataFrame, column: str, notes: list[str]) -> None:
    for name in labels:
        for value in labels[name].unique():
            if known.is_export(value) and (table.numbers(column)[labels[name] == value] > 0).any():
                notes.append(f"{table.source} also has {value!r}. {known.IMPORT_IS_NOT_LOAD}")
                return


def _overlap(labels: pd.Series, seconds: np.ndarray) -> bool:
    """Whether some of the labels are in use over the same period. A new meter merely follows the old."""
    spans = (
        pd.Series(seconds[labels.index], labels.index).groupby(labels).agg(["min", "max"]).sort_values("min")
    )
    return bool((spans["min"].to_numpy()[1:] < spans["max"].cummax().to_numpy()[:-1]).any())


def _joined(groups: list[np.ndarray], seconds: np.ndarray, by_turns: bool) -> list[np.ndarray]:
    """One record from groups that follow each other; with `by_turns`, also from a day and a night rate."""
    records: list[np.ndarray] = []
    for rows in groups:
        own = seconds[rows]
        for position, record in enumerate(records[:10]):
            other = seconds[record]
            follows = own.min() >= other.max() or own.max() <= other.min()
            if follows or (by_turns and np.isin(own, other).mean() < _FEW_REPEATS):
                records[position] = np.union1d(record, rows)
                break
        else:
            records.append(rows)
    return records
