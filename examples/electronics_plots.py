"""Draw modules, converters and regulators at work. Usage: python examples/electronics_plots.py [FOLDER]"""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import heliostore
from heliostore import Fmu, Model, build_fmu
from heliostore.report.style import plot_style

HOUR = 3600


def simulate(example: str, times: np.ndarray, *variables: str, **redeclare: str) -> dict[str, np.ndarray]:
    fmu = Fmu(build_fmu(Model(f"Heliostore.Examples.Electronics.{example}", redeclare=redeclare)))
    return fmu.simulate(times, outputs=[*fmu.outputs, *variables])


def families() -> Figure:
    return heliostore.plot_curves(heliostore.iv_curves("Siemens SM110-24", [200, 600, 1000], [10, 60]))


def ripple() -> Figure:
    times = np.linspace(0, 0.002, 4001)
    run = simulate("BuckBoost", times)
    figure = Figure(figsize=(9, 3), layout="constrained")
    labels = {"i": "Inductor current (A)", "v": "Output voltage (V)"}
    for axes, (symbol, label) in zip(figure.subplots(1, 2), labels.items(), strict=True):
        axes.plot(1000 * times, run[f"{symbol}Switched"], linewidth=0.7, label="switched")
        axes.plot(1000 * times, run[f"{symbol}Averaged"], label="averaged")
        axes.set(xlabel="Time (ms)", title=label)
    axes.legend()
    return figure


def shade() -> Figure:
    figure = Figure(figsize=(9, 3), layout="constrained")
    curve, history = figure.subplots(1, 2, sharey=True)
    volts = np.linspace(0, 43, 431)
    tracer = Fmu(build_fmu("Heliostore.PV.Blocks.ShadedCurve"))
    for label, shadow in (("full sun", 0), ("a third in shade", 0.7)):
        current = tracer.simulate(volts, {"v": volts, "TCell": 304.4}, {"shade": [0, 0, shadow]})["i"]
        curve.plot(volts, volts * current, label=label)
    times = np.arange(0, 370, 0.1)
    for tracker, label in (("Sweep", "sweep"), ("PerturbAndObserve", "perturb and observe")):
        run = simulate("ShadedTracking", times, tracker=f"Heliostore.Control.Trackers.{tracker}")
        history.plot(times, run["power"], label=label)
    curve.set(xlabel="Voltage (V)", title="Power curve (W)", ylim=(0, 115))
    history.set(xlabel="Time (s)", title="Tracked power (W)")
    curve.legend()
    history.legend()
    return figure


def days() -> Figure:
    times = np.arange(0, 22 * HOUR, 31.0)
    hours = times / HOUR
    figure = Figure(figsize=(9, 5.4), layout="constrained")
    grid = figure.subplots(3, 2, sharex=True)
    regulated, boost = simulate("RegulatedSystem", times), simulate("BoostSystem", times)
    for column, run, title in ((0, regulated, "12 V regulator"), (1, boost, "550 W boost")):
        grid[0, column].plot(hours, run["vBattery"], linewidth=1)
        grid[0, column].set(title=title, ylabel="Battery (V)")
        grid[2, column].plot(hours, run["soc"])
        grid[2, column].set(xlabel="Time (h)", ylabel="State of charge", ylim=(0, 1))
    grid[1, 0].plot(hours, regulated["iBattery"], linewidth=1)
    grid[1, 0].set(ylabel="Battery (A)")
    grid[1, 1].plot(hours, boost["pvPower"], linewidth=1, label="taken")
    grid[1, 1].plot(hours, boost["pvAvailable"], linewidth=1, label="available")
    grid[1, 1].set(ylabel="Array (W)")
    grid[1, 1].legend()
    return figure


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    drawings = {"pv-curves": families, "ripple": ripple, "shaded-tracking": shade, "sampled-days": days}
    with plot_style():
        for name, draw in drawings.items():
            draw().savefig(folder / f"{name}.png", dpi=90)


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "."))
