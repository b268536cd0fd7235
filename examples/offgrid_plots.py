"""The pictures of the off-grid home in the README and the docs: python examples/offgrid_plots.py FOLDER"""

import sys
from pathlib import Path

import heliostore

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
home = heliostore.prepare(Path(__file__).with_name("offgrid-home.toml"))
home.run().plot().savefig(folder / "offgrid-home.png", dpi=100)

alaska = home.scenario.with_overrides({"weather.file": "pvlib:sand-point", "battery.capacity_ah": 30})
heliostore.size(alaska, max_lpsp=0.01).plot().savefig(folder / "sizing.png", dpi=90)
