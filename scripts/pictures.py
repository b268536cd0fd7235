"""Redraw the pictures of results in docs/images."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "python"))

import heliostore  # noqa: E402

EXAMPLES, IMAGES = ROOT / "examples", ROOT / "docs" / "images"

if __name__ == "__main__":
    for name in ("cabin", "two-roofs", "village"):
        heliostore.run(EXAMPLES / f"{name}.toml").plot().savefig(IMAGES / f"{name}.png", dpi=90)
    heliostore.size(EXAMPLES / "cabin.toml", max_lpsp=0.01).plot().savefig(IMAGES / "sizing.png", dpi=90)
    fit = heliostore.fit_battery(EXAMPLES / "battery-log.csv", chemistry="lfp", cells=4, capacity_ah=100)
    fit.plot().savefig(IMAGES / "battery-log.png", dpi=90)
