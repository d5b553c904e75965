"""Typical frame buildings, designed to the code of their year."""
