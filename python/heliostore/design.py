"""First values for a converter's parts and a regulator's rating. Check them in a switched model."""

import math
from dataclasses import dataclass
from typing import Literal

from heliostore.errors import InputError, suggestion

Topology = Literal["buck", "boost", "buck-boost"]
_TOPOLOGIES = ("buck", "boost", "buck-boost")


@dataclass(frozen=True)
class ConverterDesign:
    duty: float
    inductance_h: float
    capacitance_f: float
    peak_current_a: float
    """What the inductor, the switch and the diode must carry."""
    lightest_continuous_load_a: float
    """Under this output current, conduction is discontinuous."""


def size_converter(
    topology: Topology,
    *,
    input_v: float,
    output_v: float,
    output_a: float,
    frequency_hz: float,
    ripple_a: float,
    ripple_v: float,
) -> ConverterDesign:
    """The inductor and output capacitor of a lossless converter in continuous conduction.

    `ripple_a` is in the inductor and `ripple_v` at the output, both peak to peak. Give the magnitude of a
    buck-boost's negative output.
    """
    _check_positive(
        input_v=input_v,
        output_v=output_v,
        output_a=output_a,
        frequency_hz=frequency_hz,
        ripple_a=ripple_a,
        ripple_v=ripple_v,
    )
    if topology not in _TOPOLOGIES:
        raise InputError(
            f"The topology is one of {', '.join(_TOPOLOGIES)}, not {topology!r}."
            + suggestion(str(topology), _TOPOLOGIES)
        )
    rising_v = input_v - output_v if topology == "buck" else input_v
    falling_v = output_v - input_v if topology == "boost" else output_v
    if min(rising_v, falling_v) <= 0:
        raise InputError(f"A {topology} cannot make {output_v:g} V from {input_v:g} V. Use a buck-boost.")
    duty = falling_v / (rising_v + falling_v)
    delivering = 1 if topology == "buck" else 1 - duty
    mean_a = output_a / delivering
    if ripple_a > 2 * mean_a:
        raise InputError(
            f"A ripple of {ripple_a:g} A makes conduction discontinuous. Keep it under {2 * mean_a:.3g} A."
        )
    peak_a = mean_a + ripple_a / 2
    # The capacitor takes whatever exceeds the load's current; this is that charge times the frequency.
    if topology == "buck":
        surplus_a = ripple_a / 8
    elif peak_a - ripple_a >= output_a:
        surplus_a = output_a * duty
    else:
        surplus_a = (peak_a - output_a) ** 2 * delivering / (2 * ripple_a)
    return ConverterDesign(
        duty=duty,
        inductance_h=rising_v * duty / (ripple_a * frequency_hz),
        capacitance_f=surplus_a / (ripple_v * frequency_hz),
        peak_current_a=peak_a,
        lightest_continuous_load_a=delivering * ripple_a / 2,
    )


def regulator_current(isc_a: float, parallel: int = 1, margin: float = 1.3) -> float:
    """The current, in A, that a regulator must take from `parallel` strings with this short-circuit current.

    The margin covers sunlight above 1000 W/m². A step-down tracker's output current is higher still.
    """
    _check_positive(isc_a=isc_a, parallel=parallel, margin=margin)
    return margin * parallel * isc_a


def _check_positive(**values: float) -> None:
    for name, value in values.items():
        if not (math.isfinite(value) and value > 0):
            raise InputError(f"{name} must be a positive number, not {value}.")
