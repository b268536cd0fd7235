"""What repeats a run: sweeps, sizing, calibration and validation."""
