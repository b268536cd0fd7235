"""One look for every plot. Use `with plot_style():` around the code that makes a figure."""

from contextlib import AbstractContextManager
from typing import Any

INK = "#1d2733"
MUTED = "#5d6b7a"
RULE = "#e3e7ec"
SUN = "#f0ab2e"
PALE_SUN = "#f9e2ae"
BATTERY = "#2a9d8f"
PALE_BATTERY = "#a9dad3"
GRID = "#4479c4"
PALE_GRID = "#b3c9ea"
HYDROGEN = "#8661c1"
PALE_HYDROGEN = "#cdbde8"
GENERATOR = "#96694a"
WIND = "#4fb3d9"
OTHER = "#d9739f"
ALARM = "#d63f3f"
LOSS = "#8d99a6"
PALE_LOSS = "#c8cfd7"
SERIES = (GRID, SUN, BATTERY, ALARM, HYDROGEN, GENERATOR, LOSS, INK)

_SETTINGS: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": PALE_LOSS,
    "axes.formatter.limits": (-5, 9),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.labelcolor": MUTED,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "axes.titleweight": "bold",
    "font.size": 9.5,
    "grid.color": RULE,
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "svg.hashsalt": "heliostore",  # the same result gives the same file
    "text.color": INK,
    "text.parse_math": False,  # a dollar sign in a user's text is a dollar sign
    "text.usetex": False,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
}


def colour(name: str, pale: bool = False) -> str:
    """The colour that a part names, such as "sun". Paler, it shows a flow the other way."""
    full = globals().get(name.upper(), OTHER)
    return "#" + bytes(round(0.6 * 255 + 0.4 * part) for part in rgb(full)).hex() if pale else full


def rgb(colour: str) -> bytes:
    return bytes.fromhex(colour.removeprefix("#"))


def plot_style() -> AbstractContextManager[None]:
    import matplotlib
    from matplotlib.rcsetup import cycler

    return matplotlib.rc_context(_SETTINGS | {"axes.prop_cycle": cycler(color=SERIES)})
