"""How large an input may be. Each limit lies well above real use and is checked before the work starts."""

MAX_FILE_BYTES = 250_000_000
MAX_ROWS = 3_000_000  # five years of minutes, or three centuries of hours
MAX_COLUMNS = 1_000
MAX_YEARS = 100
MAX_STEPS = 6_000_000  # in one run: ten years of minutes
