"""Many assessments at once: retrofit options, and building stocks."""
