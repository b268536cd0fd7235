"""Fitting the parameters of a model to measurements, by running its FMU."""
