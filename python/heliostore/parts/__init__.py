"""The parts that a system is assembled from."""
