"""The outline of the public interface: signatures, flags and JSON keys. It runs on 0.1.0 and on every later version."""

import importlib
import inspect
import io
import json
import re
from contextlib import redirect_stdout
from functools import reduce

from assessment.cli import main

PACKAGES = ("assessment", "model_builders", "model_builders.retrofit", "regulation", "regulation.historic")
COMMANDS = (
    "assess base-shear check compare convert example export pushover record schema search section select spectrum study"
)
# Each prints JSON. A single record is not a set that the code accepts, so `select` ends with status 2.
JSON_LINES = (
    "assess hut.yaml --out hut",
    "base-shear frame.yaml --out pages --period 0.3",
    "check frame.yaml --out pages",
    "compare retrofit.yaml --out options --method equivalent-load",
    "convert frame.yaml frame.xlsx",
    "pushover frame.yaml --direction -Y --drift 0.002 --pattern triangular",
    "record motions/pulse.txt --periods 0.2,1 --unit g --dt 0.02",
    "section frame.yaml S --axial 100 --bending x",
    "select portal.yaml --records motions --unit g --dt 0.02 --code dbybhy2007 --out pages",
    "spectrum frame.yaml --periods 0.2,1 --hazard DD-2",
    "study study.yaml --out study --limit 1 --jobs 1",
)


def run(line):
    """The exit status and the standard output of a command line."""
    with redirect_stdout(io.StringIO()) as printed:
        try:
            main(line.split())
        except SystemExit as ended:
            return ended.code, printed.getvalue()


def flags_of(command):
    return sorted(set(re.findall(r"(?<![\w-])--\w[\w-]*", run(f"{command} --help")[1])))


def answer_of(line):
    """The exit status of a command line, and the keys of the JSON that it prints."""
    status, printed = run(f"{line} --json")
    return {"status": status, "keys": sorted(keys_of(json.loads(printed)))}


def keys_of(data, path=""):
    """Each value's place and kind, such as `levels[].hazard: text`. A null or an empty list has its place alone."""
    if isinstance(data, dict):
        inner = [keys_of(value, f"{path}.{key}".removeprefix(".")) for key, value in data.items()]
    elif isinstance(data, list):
        inner = [keys_of(value, f"{path}[]") for value in data]
    elif data is None:
        inner = []
    else:
        inner = [{f"{path}: " + {str: "text", bool: "flag", int: "number", float: "number"}[type(data)]}]
    return {path}.union(*inner)


def find(name):
    """What a name such as `assessment:Result.write` stands for."""
    package, path = name.split(":")
    return reduce(getattr, path.split("."), importlib.import_module(package))


def parameters_of(name):
    """The parameters that can be given by position, and those that need their name, each with its default."""
    found = {"positional": [], "keyword": []}
    for parameter in inspect.signature(find(name)).parameters.values():
        kind = "positional" if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD else "keyword"
        found[kind].append(str(parameter.replace(annotation=parameter.empty)))
    return found
