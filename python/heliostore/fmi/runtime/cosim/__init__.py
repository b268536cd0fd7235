"""Co-simulation of FMI 2.0 and 3.0 FMUs from any tool, through FMPy."""

from heliostore.fmi.runtime.cosim.master import Master
from heliostore.fmi.runtime.cosim.member import Member

__all__ = ["Master", "Member"]
