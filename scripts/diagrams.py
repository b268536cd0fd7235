"""Draw the diagrams of Modelica classes. With no names, redraw the pictures in docs/images."""

import argparse
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT / "python"), str(ROOT / "tests")]

from heliostore.fmi.export.model import LIBRARY  # noqa: E402
from heliostore.fmi.export.openmodelica import find_msl  # noqa: E402
from heliostore.fmi.export.outline import Library  # noqa: E402
from support.drawing import draw  # noqa: E402

IMAGES = ROOT / "docs" / "images"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="classes or packages, such as Systems.StandAlone")
    parser.add_argument("--out", type=Path, default=IMAGES, help="folder for the pictures")
    parser.add_argument("--format", choices=("png", "svg"), default="png")
    options = parser.parse_args()
    msl = find_msl() or parser.error(
        "the standard library's icons are needed: name its folder in MODELICAPATH"
    )
    library = Library([msl, LIBRARY])
    options.out.mkdir(parents=True, exist_ok=True)
    for name in options.names or sorted(file.stem for file in IMAGES.glob(f"[A-Z]*.*.{options.format}")):
        package = library.find(f"Heliostore.{name.removeprefix('Heliostore.')}")
        for found in library.walk(package or parser.error(f"there is no class {name}")):
            if found.kind in ("model", "block"):
                file = options.out / f"{found.name.removeprefix('Heliostore.')}.{options.format}"
                draw(library, found).savefig(file, dpi=110)
                print(file)


if __name__ == "__main__":
    main()
