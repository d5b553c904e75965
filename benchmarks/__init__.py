"""Long runs and timings. Each module is run from the root of the repository with `python -m`."""
