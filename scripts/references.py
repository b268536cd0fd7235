"""Store the reference results of examples, as OpenModelica simulates them."""

import argparse
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT / "python"), str(ROOT / "tests")]

from heliostore.files import write_files  # noqa: E402
from support.library import EXAMPLES  # noqa: E402
from support.references import compact, reference_file, simulate_in_openmodelica  # noqa: E402


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", help="examples or their packages; by default, those with no reference"
    )
    names = parser.parse_args().names
    chosen = [example for example in EXAMPLES if any(f"{example}.".startswith(f"{name}.") for name in names)]
    if names and not chosen:
        parser.error("no example has such a name; write it as in Examples.PV")
    for example in chosen or [example for example in EXAMPLES if not reference_file(example).exists()]:
        with tempfile.TemporaryDirectory() as folder:
            signals = simulate_in_openmodelica(example, Path(folder))
        write_files(
            {reference_file(example): compact(signals).to_csv(float_format="%.6g", lineterminator="\n")}
        )
        print(reference_file(example))


if __name__ == "__main__":
    main()
