"""What a record file says, before the user's unit and step fill its gaps."""

import re
from dataclasses import dataclass

from assessment.records.numbers import fault
from regulation.units import GRAVITY, Array

UNITS = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001, "mg": GRAVITY / 1e3, "in/s2": 0.0254}
_ALIASES = {"gal": "cm/s2", "gals": "cm/s2", "g's": "g"}


@dataclass(frozen=True, eq=False)
class Series:
    component: str
    values: Array
    unit: str | None


@dataclass(frozen=True, eq=False)
class Content:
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
    """None if the file leaves it blank. Any other quantity than acceleration is refused."""
    if not text.strip():
        return None
    if unit := unit_named(text):
        return unit
    if re.fullmatch(r"(?i)\s*(c|m)?m\s*/\s*(s|sec|sn)\s*", text):
        raise not_acceleration(place, f"velocity (in {text.strip()})")
    if re.fullmatch(r"(?i)\s*(c|m)?m\s*", text):
        raise not_acceleration(place, f"displacement (in {text.strip()})")
    raise fault(place, f"the unit {text.strip()[:40]!r} is unknown; expected one of {', '.join(UNITS)} or gal")


def other_quantity(text: str) -> str | None:
    """What a title names, if that is not an acceleration history."""
    kinds = {"spectrum": r"spe[ck]tr|\bperi[oy]+[dt]", "velocity": r"\bvel|\bh[ıi]z\b"}
    kinds["displacement"] = r"\bdis(p|\b)|deplasman|yer ?de[gğ]i[sş]"
    return next((kind for kind, pattern in kinds.items() if re.search(pattern, text, re.IGNORECASE)), None)


def not_acceleration(place: str, kind: str) -> Exception:
    return fault(place, f"this is a {kind} file; expected the acceleration history")


def check_count(found: int, stated: float, place: str) -> None:
    if found < stated:
        raise fault(place, f"the file is truncated: its header gives {stated:.0f} points, and it holds {found}")
    if found != stated:
        raise fault(place, f"the header gives {stated:.0f} points, but the file holds {found}")
