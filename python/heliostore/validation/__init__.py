"""Published check values, other tools and measurements, compared with what the FMUs give."""
