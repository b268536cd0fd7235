"""Photovoltaic modules: from a name, a datasheet or a fitted file to Modelica parameters."""

from heliostore.parts.pv.datasheet import Datasheet
from heliostore.parts.pv.section import PVSection

__all__ = ["Datasheet", "PVSection"]
