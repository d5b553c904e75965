"""Nonlinear time history (5.7; 7.6.7 of 2007)."""
