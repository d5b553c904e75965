"""Plots and notebook displays. The classes that offer them load this package's modules only when asked."""
