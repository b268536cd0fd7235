"""Drive a block that samples once a second."""

import numpy as np


def drive(fmu, steps, parameters=None, outputs=None):
    """Hold each `(seconds, inputs)` in turn; an input keeps its value until a later step changes it.

    Row k of the result holds the outputs after the sample that read the inputs of second k.
    """
    rows, held = [], {}
    for seconds, inputs in steps:
        held = held | inputs
        rows += [held] * seconds
    rows = [rows[0], *rows, rows[-1]]
    columns = {name: [row[name] for row in rows] for name in held}
    run = fmu.simulate(np.append(0, np.arange(len(rows) - 1) + 0.5), columns, parameters, outputs)
    return {name: column[2:] for name, column in run.items()}
