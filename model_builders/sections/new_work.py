"""What all strengthened sections share: the materials of new work, and how it is refused and recorded."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from model_builders.description.materials import SteelEntry
from model_builders.sections.makeup import steel_law
from model_builders.sections.section import Section, Work
from regulation import Edition, RegulationError
from regulation.materials import Steel
from regulation.messages import Message
from regulation.terms import Web
from regulation.units import MPA, Array

_ROUNDING = 1e-9


def at_least(value: float, limit: float) -> bool:
    """Whether a value reaches a limit, but for rounding."""
    return value >= limit - _ROUNDING


def require(holds: bool, key: tuple[str, ...], message: Message, clause: str) -> None:
    """Unless a rule `holds`, raise `RegulationError` at this key, with the message and its clause."""
    if not holds:
        raise RegulationError(key, Message("{fault} ({clause:clause})", fault=message, clause=clause))


def new_steel(edition: Edition, given: SteelEntry, key: tuple[str, ...]) -> Steel:
    """The law of new bars. Raises `RegulationError` at `key` if they are plain."""
    steel = steel_law(edition, given)
    require(
        steel.ribbed,
        key,
        Message("the new bars are plain; expected ribbed ones"),
        edition.retrofit.clauses["new steel"],
    )
    return steel


def new_concrete(edition: Edition, strength: float, key: tuple[str, ...]) -> float:
    """The strength of new concrete in kPa, as given. Raises `RegulationError` at `key` if it is too low."""
    rules = edition.retrofit
    message = Message(
        "the new concrete has {strength:g} MPa; expected at least {least:g}",
        strength=strength / MPA,
        least=rules.least_concrete / MPA,
    )
    require(at_least(strength, rules.least_concrete), key, message, rules.clauses["new concrete"])
    return strength


def sides_of(section: Section) -> Array:
    """The two sides of a rectangular section in m; a circle's are both its diameter."""
    return np.full(2, math.sqrt(4 * section.outline.area / math.pi)) if section.is_circular else section.depths


def perimeter_of(section: Section, growth: float = 0.0) -> float:
    """The perimeter of a column in m, with `growth` m added to each side."""
    return float((sides_of(section) + growth).sum()) * (math.pi / 2 if section.is_circular else 2)


@lru_cache(maxsize=512)
def newly_built(section: Section, name: str, area: float) -> Section:
    """A new column or beam, with what it takes. `area` is its own concrete."""
    core = section.confinement
    assert core
    ties = sum(core.ratios) * core.width * core.depth * (math.pi / 4 if core.circular else 1.0)
    work = Work(name, (area, section.bar_area + ties, 0.0), whole_storey=True)
    return replace(section, works=(work,))


def with_webs(section: Section, change: Callable[[int, Web], Web]) -> Section:
    """A section with each web changed, and its bending as it was. `change` is given the axis too."""
    end, middle = ((change(0, webs[0]), change(1, webs[1])) for webs in (section.end_webs, section.middle_webs))
    return replace(section, end_webs=end, middle_webs=middle, bare=section.bare or section)


def with_shear(section: Section, clause: str, column: str, added: Callable[[Web], float]) -> Section:
    """A section whose webs each gain `added` kN, which the member table shows under `column`."""

    def stronger(axis: int, web: Web) -> Web:
        gain = added(web)
        clauses = "; ".join(filter(None, (web.clause, clause)))
        return replace(web, added=web.added + gain, basis=(*web.basis, (column, gain)), clause=clauses)

    return with_webs(section, stronger)
