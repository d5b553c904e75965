"""Ties and meshes as drawings write them: `Ø8/200`, `Ø8/20`, `Ø8/10/20`."""

import re
from typing import Any

from model_builders.description.faults import shown
from model_builders.description.values import CLEAR_GAP, with_our_sign
from regulation.messages import Message

_NUMBER = r"\d{1,6}(?:\.\d+)?"
_SPACED = re.compile(rf"Ø({_NUMBER})/({_NUMBER}(?: ?[-–—−/] ?{_NUMBER}){{0,2}}) ?(mm|cm)?", re.IGNORECASE)
_SURELY_MM = 45  # no tie of a drawing is this many cm from the next
_CLOSEST_IN_CM, _WIDEST_IN_CM = 5, 50


def spaced_ties(value: Any) -> Any:
    """The mapping that `Ø8/10/20` is short for. The closer spacing is that of the end zones."""
    if not isinstance(value, str):
        return value
    diameter, closest, widest = _read(value)
    middle = {"middle_spacing": widest} if widest > closest else {}
    return {"diameter": diameter, "spacing": closest, **middle}


def spaced_bars(value: Any) -> Any:
    """The mapping that `Ø8/200` is short for, where there are no end zones to take a second spacing."""
    mapping = spaced_ties(value)
    if isinstance(value, str) and "middle_spacing" in mapping:
        raise ValueError(
            Message(
                "{given} has two spacings, which only the ties of a column or beam section take; expected the one "
                "that holds here",
                given=shown(value),
            )
        )
    return mapping


def _read(typed: str) -> tuple[float, float, float]:
    """The diameter, and the closest and the widest spacing, all in mm."""
    match = _SPACED.fullmatch(with_our_sign(typed))
    if not match:
        raise ValueError(
            Message("expected a diameter and a spacing such as Ø8/200 or Ø8/10/20, got {given}", given=shown(typed))
        )
    diameter, spacings = float(match[1]), [float(number) for number in re.findall(_NUMBER, match[2])]
    if len(spacings) == 3 and not spacings[0] == spacings[2] <= spacings[1]:
        raise ValueError(
            Message(
                "{given} does not say where each of its three spacings holds; expected that of the end zones and that "
                "of the middle, as in Ø8/10/20",
                given=shown(typed),
            )
        )
    unit = (match[3] or _evident_unit(typed, diameter, spacings)).lower()
    scale = 10 if unit == "cm" else 1
    return diameter, round(scale * min(spacings), 6), round(scale * max(spacings), 6)


def _evident_unit(typed: str, diameter: float, spacings: list[float]) -> str:
    """Spacings are in cm only if in mm the bars would leave no room for the concrete between them."""
    closest, widest = min(spacings), max(spacings)
    if not _CLOSEST_IN_CM <= closest < _SURELY_MM:
        return "mm"
    if widest > _WIDEST_IN_CM:
        raise ValueError(
            Message("the spacings of {given} seem to mix cm and mm; expected both in one unit", given=shown(typed))
        )
    if closest < diameter + CLEAR_GAP:
        return "cm"
    in_mm = f"Ø{diameter:g}/" + "/".join(f"{10 * spacing:g}" for spacing in spacings)
    raise ValueError(
        Message(
            "the spacing of {given} looks like cm; expected mm, as in {in_mm}, or cm or mm written after it, as "
            "{closest:g} mm is possible too",
            given=shown(typed),
            in_mm=in_mm,
            closest=closest,
        )
    )
