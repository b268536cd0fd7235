"""Draw the diagrams of Modelica classes. With no names, redraw the pictures in docs/images."""

import argparse
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT / "python"), str(ROOT / "tests")]

from heliostore import export_scenario  # noqa: E402
from heliostore.fmi.export.model import LIBRARY  # noqa: E402
from heliostore.fmi.export.openmodelica import find_msl  # noqa: E402
from heliostore.fmi.export.outline import Library  # noqa: E402
from support.drawing import draw  # noqa: E402

IMAGES = ROOT / "docs" / "images"
SCENARIOS = ("village", "hydrogen-hybrid")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", help="classes or packages, such as Systems.StandAlone, or scenario files"
    )
    parser.add_argument("--out", type=Path, default=IMAGES, help="folder for the pictures")
    parser.add_argument("--format", choices=("png", "svg"), default="png")
    options = parser.parse_args()
    msl = find_msl() or parser.error(
        "the standard library's icons are needed: name its folder in MODELICAPATH"
    )
    library = Library([msl, LIBRARY])
    options.out.mkdir(parents=True, exist_ok=True)
    drawn = sorted(file.stem for file in IMAGES.glob(f"[A-Z]*.*.{options.format}"))
    drawn += [str(ROOT / "examples" / f"{name}.toml") for name in SCENARIOS]
    for name in options.names or drawn:
        if name.endswith(".toml"):
            with tempfile.TemporaryDirectory() as folder:
                (package_file,) = export_scenario(name, "modelica", folder, "Site")
                exported = Library([msl, LIBRARY, package_file.parent])
                file = options.out / f"{Path(name).stem}-diagram.{options.format}"
                draw(exported, exported.find("Site.Run")).savefig(file, dpi=80)
            print(file)
            continue
        package = library.find(f"Heliostore.{name.removeprefix('Heliostore.')}")
        for found in library.walk(package or parser.error(f"there is no class {name}")):
            if found.kind in ("model", "block"):
                file = options.out / f"{found.name.removeprefix('Heliostore.')}.{options.format}"
                draw(library, found).savefig(file, dpi=110)
                print(file)


if __name__ == "__main__":
    main()
