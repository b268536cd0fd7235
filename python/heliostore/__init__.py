"""Solar systems with storage as open equations."""

__version__ = "0.1.0"
