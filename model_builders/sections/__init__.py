"""Reinforced-concrete sections and their analysis, in numpy."""
