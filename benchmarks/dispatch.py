"""A year under a plan, and one under a controller in Python, beside PySAM's plain battery year."""

from collections.abc import Callable, Iterator

import heliostore
from benchmarks.measure import EXAMPLES, Figure, best_seconds
from benchmarks.other_tools import PySam


def _stepped(simulation: heliostore.Simulation) -> object:
    run = simulation.start()
    while not run.finished:
        state = run.state
        run.step(battery_w=2000 if state.soc < 0.2 else state.pv_w - state.load_w)
    return run.result()


def dispatch() -> Iterator[Figure]:
    home, shop = (heliostore.prepare(EXAMPLES / name) for name in ("dynamic-home.toml", "shop.toml"))
    series, perfect = home.run().timeseries, {"dispatch.forecast": "perfect"}
    contenders: dict[str, Callable[[], object]] = {
        "The home planned from the past": home.run,
        "The home planned with foresight": lambda: home.run(perfect),
        "The shop planned from the past": shop.run,
        "The shop planned with foresight": lambda: shop.run(perfect),
        "The home stepped from Python": lambda: _stepped(home),
        "PySAM": PySam(home, series).contender,
    }
    seconds = best_seconds(contenders, rounds=5)
    theirs = seconds.pop("PySAM")
    for name, ours in seconds.items():
        label = f"{name} ({1e3 * ours:.0f} ms) over PySAM's year ({1e3 * theirs:.0f} ms)"
        yield Figure(label, ours / theirs, "times")
