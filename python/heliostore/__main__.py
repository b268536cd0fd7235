"""The `heliostore` program."""

import gc
import sys

from heliostore.cli import main


def program() -> None:
    # Importing the scientific libraries makes millions of objects and no garbage; searching them is wasted.
    gc.set_threshold(500_000)
    code = main()
    gc.freeze()
    sys.exit(code)


if __name__ == "__main__":
    program()
