"""Photovoltaic modules: from a name, a datasheet or a fitted file to Modelica parameters."""

from heliostore.pv.datasheet import Datasheet
from heliostore.pv.section import PVSection

__all__ = ["Datasheet", "PVSection"]
