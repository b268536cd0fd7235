"""Print the figures as a Markdown table."""

import argparse

from benchmarks import commands, dispatch, growth, peers

PARTS = {
    part.__name__: part
    for part in (
        peers.year,
        peers.plant,
        dispatch.dispatch,
        growth.sweep,
        growth.length,
        commands.commands,
        commands.installation,
    )
}

parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; all by default")
chosen = parser.parse_args().parts or list(PARTS)
if unknown := set(chosen) - set(PARTS):
    parser.error(f"there is no part {unknown.pop()!r}; choose from {', '.join(PARTS)}")

print("| Measure | Result | Target |\n|---|---|---|")
for part in chosen:
    for figure in PARTS[part]():
        print(f"| {figure.name} | {figure.value:.3g} {figure.unit} | {figure.target} |", flush=True)
