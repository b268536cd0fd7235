"""Print the figures as a Markdown table."""

import argparse
import os

from benchmarks import accuracy, commands, dispatch, growth, peers

PARTS = {
    part.__name__: part
    for part in (
        peers.year,
        peers.models,
        peers.case,
        peers.plant,
        dispatch.dispatch,
        growth.sweep,
        growth.length,
        growth.parts,
        accuracy.accuracy,
        commands.commands,
        commands.installation,
    )
}

parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; all by default")
chosen = parser.parse_args().parts or list(PARTS)
if unknown := set(chosen) - set(PARTS):
    parser.error(f"there is no part {unknown.pop()!r}; choose from {', '.join(PARTS)}")

os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the commands would compile their modules every time
print("| Measure | Result |\n|---|---|")
for part in chosen:
    for figure in PARTS[part]():
        print(f"| {figure.name} | {float(f'{figure.value:.3g}'):g} {figure.unit} |", flush=True)
