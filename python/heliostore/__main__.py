"""`python -m heliostore`."""

from heliostore.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
