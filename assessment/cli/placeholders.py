"""The words that stand for a value in the help, as in `--out DIR`."""

from regulation.messages import in_context

ADDRESS = in_context("placeholder", "ADDRESS")
DIR = in_context("placeholder", "DIR")
FILE = in_context("placeholder", "FILE")
LEVEL = in_context("placeholder", "LEVEL")
LIST = in_context("placeholder", "LIST")
NAME = in_context("placeholder", "NAME")
PATH = in_context("placeholder", "PATH")
RATIO = in_context("placeholder", "RATIO")
RETROFIT = in_context("placeholder", "RETROFIT.yaml")
STUDY = in_context("placeholder", "STUDY")
TARGET = in_context("placeholder", "TARGET")
WAY = in_context("placeholder", "WAY")
