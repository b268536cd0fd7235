# %% [markdown]
# # From a battery's log to a sized system and its FMU
# Editors such as VS Code and Jupytext open this file as a notebook. It also runs as a script, from the
# project's folder. `battery-log.csv` is simulated, with noise: put your own log in its place.

# %%
import pandas as pd

import heliostore

log = pd.read_csv("examples/battery-log.csv")
log.head()

# %% Fit the chemistry's model to the log.
fit = heliostore.fit_battery(log, chemistry="lfp", cells=4, capacity_ah=100)
parameters = fit.save("results/battery")[0]
fit.plot()

# %% Put that battery in the cabin, and find the cheapest design that serves 99 % of the load.
battery = {"parameters": str(parameters.absolute()), "voltage_v": 48, "capacity_kwh": 5, "temperature_c": 15}
cabin = heliostore.load_scenario("examples/cabin.toml", {"battery": battery})
sizes = {"pv.rated_w": [820, 1230, 1640], "battery.capacity_kwh": [2.5, 5, 7.5]}
sizing = heliostore.size(cabin, max_lpsp=0.01, vary=sizes)
print(sizing.design)

# %% Export it, with its weather and load inside.
print(*heliostore.export_scenario(sizing.scenario, "fmu", "results", "Cabin", with_inputs=True))
