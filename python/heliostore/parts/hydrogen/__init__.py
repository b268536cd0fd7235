"""Electrolyser, fuel cell and tank."""
