"""The outcome of checking many places at once: what the verdict needs of each, and the figures behind it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from enum import StrEnum
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assessment.checks.figures import Figures, Numbers, Values, Words
from assessment.checks.locations import Locations
from regulation.terms import Zone
from regulation.units import Array, Flags, Indices, Texts

F = TypeVar("F", bound=Figures)


class Brittleness(StrEnum):
    """The ways of failing with no warning. The value is what the member table calls each."""

    CRUSHING = "axial crushing"
    TENSION = "axial tension"
    SHEAR = "shear"
    ANCHOR_SHEAR = "anchor shear"
    JOINT_SHEAR = "joint shear"
    SQUAT_WALL_BENDING = "bending of a squat wall"
    AXIAL_BUCKLING = "axial buckling"
    BENDING_WITH_AXIAL_FORCE = "bending with axial force"
    LOCAL_OR_LATERAL_BUCKLING = "local or lateral buckling"
    LOCAL_BUCKLING = "local buckling"
    CONNECTION_SHEAR = "connection shear"
    BEAM_OVERTURNING = "beam overturning"
    PIER_CRUSHING = "compression"


def first_failure(failing: dict[Brittleness, Flags], otherwise: Words = "") -> Texts:
    """For each place, the first of these ways in which it fails."""
    failure = np.asarray(otherwise)
    for way, fails in reversed(failing.items()):
        failure = np.where(fails, way.value, failure)
    return failure


class Attached(NamedTuple, Generic[F]):
    """Figures, of which the entries `offsets` belong to the checks with the serial numbers `serials + shift`."""

    figures: F
    offsets: Indices
    serials: Indices
    shift: int = 0


@dataclass(frozen=True, eq=False, kw_only=True)
class Checks(Locations):
    """Arrays with a value for each check. Taking and joining leave the figures where they are, which is quick."""

    ductile_zone: Indices  # that it would be in if it were strengthened against any brittle failure
    plane_zone: Indices  # the same, from its bending in the earthquake's plane alone
    failure: Texts  # a value of `Brittleness`, or empty
    clause: Texts  # that decides
    utilisation: Array  # of its collapse limit; zero if it has none
    shear_utilisation: Array  # zero if its shear is not checked
    direction: Texts
    combination: Texts
    counted: Flags  # it resists the earthquake in this direction
    carried_shear: Array  # kN along the earthquake, in a column, a wall or an infill
    strong_column: Flags  # it is left out of the both-ends rule
    yields_under_gravity: Flags  # which only a retrofitted building is checked for
    undetermined: Flags  # its capacity is not given
    serial: Indices  # ties each check to its figures
    serials_used: int
    attached: tuple[Attached[Any], ...]

    @cached_property
    def brittle(self) -> Flags:
        """The checks that fail with no warning."""
        found: Flags = self.failure != ""
        return found

    @property
    def zone(self) -> Indices:
        """The damage zones, in which whatever is brittle has collapsed."""
        return np.where(self.brittle, Zone.COLLAPSE, self.ductile_zone)

    def take(self, which: Flags | Indices) -> "Checks":
        """Some of the checks, each at most once."""
        return replace(self, **{name: getattr(self, name)[which] for name in _ARRAYS})

    def with_figures(self, figures: Figures, where: Flags | None = None) -> "Checks":
        """The checks with more figures, whose arrays have a value for each check. They hold only `where`."""
        offsets = np.arange(len(self)) if where is None else np.flatnonzero(where)
        return replace(self, attached=(*self.attached, Attached(figures, offsets, self.serial[offsets])))

    def figures(self, kind: type[F]) -> Iterator[tuple[F, Indices, Indices]]:
        """Each set of figures of a kind, with the checks that it belongs to and their entries in its arrays."""
        row_of = np.full(self.serials_used, -1)
        row_of[self.serial] = np.arange(len(self))
        for figures, offsets, serials, shift in self.attached:
            if isinstance(figures, kind):
                rows = row_of[serials + shift]
                yield figures, rows[rows >= 0], offsets[rows >= 0]

    def values(self, kind: type[F], read: Callable[[F], Values], absent: float | bool | str) -> NDArray[Any]:
        """One figure for every check, with `absent` for those that have no figures of this kind."""
        found = np.full(len(self), absent, dtype=object if isinstance(absent, str) else None)
        for figures, rows, offsets in self.figures(kind):
            found[rows] = entries(read(figures), offsets)
        return found


_ARRAYS = [one.name for one in fields(Checks) if one.name not in ("serials_used", "attached")]


def entries(values: Values, offsets: Indices) -> Values:
    """Some entries of a figure, which may be one value for all."""
    return values[offsets] if isinstance(values, np.ndarray) and values.ndim else values


def checks_at(
    where: Locations,
    figures: Sequence[Figures],
    *,
    clause: Words,
    zone: Indices | Zone = Zone.LIMITED,
    plane_zone: Indices | None = None,
    failure: Words = "",
    utilisation: Numbers = 0.0,
    shear_utilisation: Numbers = 0.0,
    combination: Words = "",
) -> Checks:
    """The checks of some places. What the earthquake's direction decides is filled in later."""
    count = len(where)

    def each(values: ArrayLike) -> NDArray[Any]:
        return values if isinstance(values, np.ndarray) and values.ndim else np.full(count, values)

    serial, never = np.arange(count), np.zeros(count, dtype=bool)
    return Checks(
        **vars(where),
        ductile_zone=each(zone),
        plane_zone=each(zone if plane_zone is None else plane_zone),
        failure=each(failure),
        clause=each(clause),
        utilisation=each(utilisation),
        shear_utilisation=each(shear_utilisation),
        direction=each(""),
        combination=each(combination),
        counted=~never,
        carried_shear=np.zeros(count),
        strong_column=never,
        yields_under_gravity=never,
        undetermined=never,
        serial=serial,
        serials_used=count,
        attached=tuple(Attached(one, serial, serial) for one in figures),
    )


def _no_checks() -> Checks:
    none, text = np.zeros(0, dtype=np.intp), np.zeros(0, dtype=str)
    nowhere = Locations(
        part=none,
        station=none,
        joint=none,
        storey=none,
        name=text,
        kind=text,
        group=text,
        end=text,
        position=np.zeros((0, 3)),
    )
    return checks_at(nowhere, (), clause="")


NO_CHECKS = _no_checks()


def join(parts: Sequence[Checks]) -> Checks:
    """One set of checks after another."""
    parts = [part for part in parts if part]
    if len(parts) <= 1:
        return parts[0] if parts else NO_CHECKS
    arrays = {name: np.concatenate([getattr(part, name) for part in parts]) for name in _ARRAYS}
    starts = np.cumsum([0, *(part.serials_used for part in parts)])
    arrays["serial"] += np.repeat(starts[:-1], [len(part) for part in parts])
    attached = tuple(
        Attached(figures, offsets, serials, shift + start)
        for part, start in zip(parts, starts.tolist(), strict=False)
        for figures, offsets, serials, shift in part.attached
    )
    return Checks(**arrays, serials_used=int(starts[-1]), attached=attached)


def worst_of(checks: Checks) -> Checks:
    """One check for each place: brittle before ductile, then by zone, then by how much of a capacity is used."""
    if not checks:
        return checks
    place = (checks.part * 3 + checks.station) * (checks.joint.max() + 1) + checks.joint
    shear = checks.shear_utilisation
    use = np.fmax(checks.utilisation, np.where(checks.brittle, shear, 0.0))
    order = np.lexsort((shear.round(6), use.round(6), checks.ductile_zone, checks.brittle, place))
    last = np.append(np.diff(place[order]) != 0, True)
    # Strengthening against the brittle combination would still leave the flexural damage of the other.
    firsts = np.append(0, np.flatnonzero(last)[:-1] + 1)
    return replace(
        checks.take(order[last]),
        ductile_zone=np.maximum.reduceat(checks.ductile_zone[order], firsts),
        plane_zone=np.maximum.reduceat(checks.plane_zone[order], firsts),
    )
