"""What a record file says, before the user's unit and step fill its gaps."""

import re
from dataclasses import dataclass

from assessment.records.numbers import fault
from regulation.messages import Message
from regulation.units import GRAVITY, Array

UNITS = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001, "mg": GRAVITY / 1e3, "in/s2": 0.0254}
_ALIASES = {"gal": "cm/s2", "gals": "cm/s2", "g's": "g"}
# What a file may hold in place of an acceleration history, and how a title names it in English or Turkish.
_OTHER_QUANTITIES = {
    "spectrum": r"spe[ck]tr|\bperi[oy]+[dt]",
    "velocity": r"\bvel|\bh[ıi]z\b",
    "displacement": r"\bdis(p|\b)|deplasman|yer ?de[gğ]i[sş]",
}


@dataclass(frozen=True, eq=False)
class Series:
    """One component's values in the file's `unit`, which is a key of `UNITS`, or None if it is not stated."""

    component: str
    values: Array
    unit: str | None


@dataclass(frozen=True, eq=False)
class Content:
    """The components of one file and what its header says. `dt` is in s, or None if it is not stated."""

    series: tuple[Series, ...]
    dt: float | None
    earthquake: str = ""
    station: str = ""
    date: str = ""
    archive: str = ""
    artificial: bool = False


def unit_named(text: str) -> str | None:
    """The key in `UNITS` for any usual spelling of a unit of acceleration."""
    plain = re.sub(r"[\s^*]", "", text.lower()).replace("²", "2").strip(".,;")
    plain = re.sub(r"sec|sn", "s", plain).replace("/s/s", "/s2").replace("/ss", "/s2")
    plain = _ALIASES.get(plain, plain)
    return plain if plain in UNITS else None


def stated_unit(text: str, place: str) -> str | None:
    """The key in `UNITS` for the unit in a header, or None if it is blank. Any other quantity's unit is refused."""
    if not text.strip():
        return None
    if unit := unit_named(text):
        return unit
    if re.fullmatch(r"(?i)\s*(c|m)?m\s*/\s*(s|sec|sn)\s*", text):
        raise not_acceleration(place, "velocity", text.strip())
    if re.fullmatch(r"(?i)\s*(c|m)?m\s*", text):
        raise not_acceleration(place, "displacement", text.strip())
    message = Message(
        "the unit {unit!r} is unknown; expected one of {units} or gal", unit=text.strip()[:40], units=UNITS
    )
    raise fault(place, message)


def other_quantity(text: str) -> str | None:
    """What a title names, if that is not an acceleration history: spectrum, velocity or displacement."""
    return next((kind for kind, pattern in _OTHER_QUANTITIES.items() if re.search(pattern, text, re.IGNORECASE)), None)


def not_acceleration(place: str, kind: str, unit: str = "") -> Exception:
    """The error for a file of another `kind` of quantity; `unit` is given where that is what shows it."""
    if unit:
        message = Message(
            "this is a {kind:word} (in {unit}) file; expected the acceleration history", kind=kind, unit=unit
        )
    else:
        message = Message("this is a {kind:word} file; expected the acceleration history", kind=kind)
    return fault(place, message)


def check_count(found: int, stated: float, place: str) -> None:
    """Refuse a file that holds another count of points than its header states."""
    if found < stated:
        message = Message(
            "the file is truncated: its header gives {stated:.0f} points, and it holds {found}",
            stated=stated,
            found=found,
        )
        raise fault(place, message)
    if found != stated:
        message = Message(
            "the header gives {stated:.0f} points, but the file holds {found}", stated=stated, found=found
        )
        raise fault(place, message)
