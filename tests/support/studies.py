"""A short scenario for studies, and a simulation that misbehaves on request."""

import ctypes
import os
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from heliostore import Simulation, SimulationError, load_scenario

SCENARIO = """
name = "Two weeks"
[weather]
file = "weather.csv"
[pv]
parallel = 3
[battery]
cells = 18
capacity_ah = 30
[load]
daily_wh = 800
"""
BRIGHTNESS = (1, 1, 0.9, 0.2, 0.1, 0.1, 0.3, 1, 1, 0.6, 0.1, 0.8, 1, 1)


def write_weather(path, brightness=BRIGHTNESS, step="1h"):
    """Each day is a sine from 06:00 to 18:00, with a peak of 1000 W/m² times its brightness."""
    start = pd.Timestamp("2025-03-01")
    times = pd.date_range(start, start + pd.Timedelta(days=len(brightness)), freq=step, inclusive="left")
    hours = (times + pd.Timedelta(step) / 2 - start) / pd.Timedelta("1h")
    sun = 1000 * np.sin(np.pi * (hours % 24 - 6) / 12).to_numpy().clip(0)
    table = {"time": times, "poa": sun * np.array(brightness)[(hours // 24).astype(int)], "temp_air": 20}
    pd.DataFrame(table).to_csv(path, index=False, float_format="%.3f")


def fortnight(folder, **weather):
    write_weather(folder / "weather.csv", **weather)
    (folder / "scenario.toml").write_text(SCENARIO)
    return folder / "scenario.toml"


class Unruly(Simulation):
    """Does what a case's `name` says, and logs each time it is unpickled or run."""

    def __init__(self, path, delay_s=0):
        super().__init__(load_scenario(path))
        self.log, self.delay_s = Path(path).with_name("log.txt"), delay_s

    def __setstate__(self, state):
        super().__setstate__(state)
        self._note("loaded")

    def run(self, overrides=None):
        order = overrides.get("name")
        self._note(f"ran {order} {overrides.get('load.daily_wh')}")
        time.sleep(3600 if order == "hang" else self.delay_s)
        if order == "crash" or (order == "crash once" and len(self.logged("ran crash once")) == 1):
            ctypes.string_at(0)
        if order == "fail":
            raise SimulationError("The solver gave up.\nAt noon.")
        if order == "print":
            os.write(1, b"an FMU's chatter\n")
        result = super().run(overrides)
        if "rumoca" in sys.modules:
            self._note("had to compile")
        return result

    def logged(self, start):
        lines = self.log.read_text().splitlines() if self.log.exists() else []
        return [line for line in lines if line.startswith(start)]

    def _note(self, text):
        with self.log.open("a") as log:
            log.write(f"{text}\n")


def worker_processes(parent=None):
    found = []
    for child in psutil.Process(parent).children(recursive=True):
        try:
            found += [child] * ("heliostore.studies.batch.serve" in child.cmdline())
        except psutil.Error:
            continue
    return found


def have_ended(processes):
    def is_alive(process):
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return not any(map(is_alive, processes))


def wait_until(condition, limit_s=300):
    deadline = time.monotonic() + limit_s
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
