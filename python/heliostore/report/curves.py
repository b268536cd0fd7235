"""A module's curves as a figure."""

from typing import TYPE_CHECKING

from heliostore.parts.pv.curves import CONDITIONS

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


def plot_curves(curves: "pd.DataFrame") -> "Figure":
    """The I-V and P-V families of a table from `iv_curves`, side by side."""
    import matplotlib.pyplot as plt

    from heliostore.report.style import plot_style

    with plot_style():
        figure, (current, power) = plt.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
    for (irradiance, cell_c), curve in curves.groupby(CONDITIONS):
        current.plot(curve["voltage_v"], curve["current_a"])
        power.plot(curve["voltage_v"], curve["power_w"], label=f"{irradiance:g} W/m², {cell_c:g} °C")
    for axes, label in ((current, "Current (A)"), (power, "Power (W)")):
        axes.set(xlabel="Voltage (V)", ylabel=label, xlim=(0, None), ylim=(0, None))
    power.legend(frameon=False, fontsize="small")
    return figure
