"""The member table, which is made only for output."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from numpy.typing import NDArray

from assessment.checks.checks import Checks, entries, join
from assessment.checks.figures import Column, Figures, Values
from assessment.checks.locations import Locations
from assessment.findings.assessment import LEADING_COLUMNS
from assessment.findings.members import MemberRef
from model_builders.frame.frame import Frame
from regulation.storey_rules import Group
from regulation.terms import UNDETERMINED, Zone
from regulation.units import Array, Flags, Indices, Texts

if TYPE_CHECKING:
    import pandas as pd

_ZONE_NAMES = np.array([zone.name.lower() for zone in Zone])


@dataclass(frozen=True, eq=False, kw_only=True)
class PartInVerdict(Figures):
    """What the table says of every check of a frame."""

    zone_if_strengthened: Annotated[Texts, Column("zone_if_strengthened")]
    assumed: Annotated[Texts, Column("assumed")]
    counted: Annotated[Flags, Column("counted")]
    carried_shear: Annotated[Array, Column("carried_shear_kN")]
    combination: Annotated[Texts, Column("combination")]
    yields_under_gravity: Annotated[Flags | None, Column("yields_under_gravity")]


def with_part_in_verdict(frame: Frame, checks: Checks) -> Checks:
    """The checks of a frame, ready for `member_table`."""
    if not checks:
        return checks
    carries = checks.of(Group.VERTICALS) | checks.of(Group.INFILLS)
    return checks.with_figures(
        PartInVerdict(
            zone_if_strengthened=_zone_names(checks, checks.ductile_zone),
            assumed=_assumed(frame, checks),
            counted=checks.counted,
            carried_shear=np.where(carries, checks.carried_shear, np.nan),
            combination=checks.combination,
            yields_under_gravity=checks.yields_under_gravity if frame.is_retrofitted else None,
        )
    )


def member_table(storeys: Sequence[str], by_hazard: Mapping[str, Checks]) -> "pd.DataFrame":
    """A row for each check under each earthquake level. A figure that a check does not have is left empty."""
    import pandas as pd

    if not (checks := join(list(by_hazard.values()))):
        return pd.DataFrame({name: [] for name in LEADING_COLUMNS})
    columns: dict[str, NDArray[Any]] = {
        "hazard": np.repeat(list(by_hazard), [len(one) for one in by_hazard.values()]),
        "direction": checks.direction,
        "storey": np.array(storeys)[checks.storey],
        "member": checks.name,
        "kind": checks.kind,
        "end": checks.end,
        "zone": _zone_names(checks, checks.zone),
        "brittle": checks.brittle,
        "failure": checks.failure,
        "clause": checks.clause,
        **dict(zip(("x_m", "y_m", "z_m"), checks.position.T.round(6) + 0.0, strict=True)),
    }
    found = sorted(checks.figures(Figures), key=lambda one: not isinstance(one[0], PartInVerdict))
    for figures, rows, offsets in found:
        for name, values in figures.columns():
            if name not in columns:
                columns[name] = _empty_column(len(checks), values)
            columns[name][rows] = entries(values, offsets)
    texts = {name: values.astype(str) for name, values in columns.items() if values.dtype == object}
    return pd.DataFrame(columns | texts)


def members_among(storeys: Sequence[str], checks: Locations, which: Flags) -> tuple[MemberRef, ...]:
    """The members and joints of some checks, each once, in the order of the structure."""
    order = np.flatnonzero(which)[np.argsort(checks.part[which], kind="stable")]
    places = dict.fromkeys(
        zip(*(own[order].tolist() for own in (checks.storey, checks.name, checks.kind)), strict=True)
    )
    return tuple(MemberRef(storey=storeys[storey], member=name, kind=kind) for storey, name, kind in places)


def _empty_column(count: int, example: Values) -> NDArray[Any]:
    kind = np.asarray(example).dtype.kind
    if kind in "UO":
        return np.full(count, "", dtype=object)
    return np.zeros(count, dtype=bool) if kind == "b" else np.full(count, np.nan)


def _zone_names(checks: Checks, zones: Indices) -> Texts:
    return np.where(checks.undetermined, UNDETERMINED, _ZONE_NAMES[zones])


def _assumed(frame: Frame, checks: Checks) -> Texts:
    """The reinforcement behind each check that was not surveyed. A joint's demand rests on its beams' bars."""
    beams = (member for member in frame.members if {"top", "bottom"} & set(member.sections[1].assumed))
    joints = {joint for beam in beams for joint in beam.joints}
    of_members = np.array([", ".join(member.sections[1].assumed) or "nothing" for member in frame.parts])
    of_joints = np.array(["beam bars" if member.joints[1] in joints else "nothing" for member in frame.parts])
    assumed = np.where(checks.of(Group.JOINTS), of_joints[checks.part], of_members[checks.part])
    return np.where(checks.of(Group.INFILLS), "", assumed)
