"""Tests the tests: how many small faults, put into the regulation and the checks on purpose, they catch."""
