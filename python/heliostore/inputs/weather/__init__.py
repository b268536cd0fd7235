"""Weather files, and the sun on a plane."""
