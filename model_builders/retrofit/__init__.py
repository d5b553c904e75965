"""Strengthening: each measure is a function from Building to Building."""
