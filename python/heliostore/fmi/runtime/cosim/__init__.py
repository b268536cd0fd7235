"""Co-simulation of FMI 2.0 and 3.0 FMUs from any tool, through FMPy."""

from heliostore.fmi.runtime.cosim.master import Master
from heliostore.fmi.runtime.cosim.member import Member
from heliostore.fmi.runtime.cosim.wiring import Link

__all__ = ["Link", "Master", "Member"]
