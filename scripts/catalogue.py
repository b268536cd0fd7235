"""Rewrite the pages in fmus/ from the FMUs that the library gives today."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT / "python"), str(ROOT / "tests")]

from heliostore.files import write_files  # noqa: E402
from support.catalogue_pages import FOLDER, PACKAGES, index_page, package_page  # noqa: E402

if __name__ == "__main__":
    pages = {FOLDER / f"{package}.md": package_page(package) for package in PACKAGES}
    write_files({FOLDER / "README.md": index_page(), **pages})
