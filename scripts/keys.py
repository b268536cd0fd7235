"""Rewrite docs/keys.md and the JSON Schema from the classes that check a scenario."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT / "python"), str(ROOT / "tests")]

from heliostore.files import write_files  # noqa: E402
from support.key_pages import files  # noqa: E402

if __name__ == "__main__":
    write_files(files())
