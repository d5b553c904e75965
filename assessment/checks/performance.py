"""From the checks of one direction to storey percentages and a performance level."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from assessment.checks.checks import Checks
from assessment.checks.locations import secondary_parts
from assessment.checks.storey_verticals import StoreyVerticals
from assessment.findings.cases import StoreyCheck
from model_builders.frame.frame import Frame
from regulation.storey_rules import Group, RuleCheck, StoreyDamage
from regulation.terms import COLLAPSE, Zone
from regulation.units import Flags, Indices, Texts


@dataclass(frozen=True, eq=False)
class _Held:
    """A rule held against a storey, with the names of the members of the group that it counts."""

    storey: str
    rule: RuleCheck
    names: Texts


@dataclass(frozen=True, eq=False)
class Judgement:
    """The level of one direction, and the rules behind it."""

    performance: str
    _held: list[_Held]

    @property
    def checks(self) -> tuple[StoreyCheck, ...]:
        """Every rule in every storey, as a result stores it."""
        return tuple(
            StoreyCheck(
                level=one.rule.level,
                clause=one.rule.clause,
                storey=one.storey,
                measure=one.rule.measure,
                value=one.rule.value,
                limit=one.rule.limit,
                satisfied=one.rule.satisfied,
                members=tuple(dict.fromkeys(one.names[one.rule.members].tolist())),
                group=one.rule.group,
            )
            for one in self._held
        )


def judge(frame: Frame, checks: Checks, strengthened: bool = False, both_ends_zone: Zone | None = None) -> Judgement:
    """The best level whose every rule holds in every storey. Unless `strengthened`, what is brittle has collapsed."""
    reading = Zone[frame.building.analysis.both_ends_zone.upper()] if both_ends_zone is None else both_ends_zone
    held = list(_Storeys(frame, checks, strengthened).held_to_rules(reading))
    failed = {one.rule.level for one in held if not one.rule.satisfied}
    # A level is granted only with all the levels below it, so that better never asks for less.
    performance = COLLAPSE
    for level in reversed(frame.edition.performance_levels):
        if level in failed:
            break
        performance = level
    return Judgement(performance, held)


class _Storeys:
    def __init__(self, frame: Frame, checks: Checks, strengthened: bool) -> None:
        self.frame, self.checks = frame, checks
        broken = checks.brittle & (not strengthened)
        self.zones = np.where(broken, Zone.COLLAPSE, checks.ductile_zone)
        self.plane_zones = np.where(broken, Zone.COLLAPSE, checks.plane_zone)
        self.counts = checks.counted | ~secondary_parts(frame)[checks.part]
        self.groups: dict[Group, Flags] = {group: checks.of(group) for group in Group}

    def held_to_rules(self, both_ends_zone: Zone) -> Iterator[_Held]:
        for storey, floor in enumerate(self.frame.floors):
            damage, rows = self._damage(storey)
            names = {group: self.checks.name[own] for group, own in rows.items()}
            for rule in self.frame.edition.performance.storey_checks(damage, both_ends_zone):
                yield _Held(floor.name, rule, names[rule.group])

    def _damage(self, storey: int) -> tuple[StoreyDamage, dict[Group, Indices]]:
        """The damage in a storey, and for each group in it a check that names each of its members."""
        frame, checks, zones = self.frame, self.checks, self.zones
        here = (checks.storey == storey) & self.counts
        rows = {group: np.flatnonzero(here & own) for group, own in self.groups.items()}
        stations = rows[Group.BEAMS]
        _, first, of_beam = np.unique(checks.part[stations], return_index=True, return_inverse=True)
        beam_zones = np.zeros(len(first), dtype=np.intp)
        np.maximum.at(beam_zones, of_beam, zones[stations])
        columns = self._verticals(storey)
        rows |= {Group.BEAMS: stations[first], Group.VERTICALS: columns.at_cut}
        damage = StoreyDamage(
            beams=beam_zones,
            resisting=checks.counted[rows[Group.BEAMS]],
            verticals=zones[columns.own].max(axis=1),
            in_plane=columns.worst_pair(self.plane_zones),
            shears=checks.carried_shear[columns.at_cut],
            others=zones[rows[Group.JOINTS]],
            is_top=storey == len(frame.floors) - 1,
            system=frame.building.system,
            others_are="connections" if "connection" in checks.kind[rows[Group.JOINTS]] else "joints",
            walls=checks.kind[columns.at_cut] == "wall",
            exempt=np.all(checks.strong_column[columns.own], axis=(1, 2)),
            infills=zones[rows[Group.INFILLS]],
            braces=zones[rows[Group.BRACES]],
            least_shear=self._base_shear() if storey < frame.basements else 0.0,
            infill_shear=float(checks.carried_shear[rows[Group.INFILLS]].sum()),
        )
        return damage, rows

    def _verticals(self, storey: int) -> StoreyVerticals:
        return StoreyVerticals.of(self.frame, storey, self.checks, self.groups[Group.VERTICALS])

    def _base_shear(self) -> float:
        """What the columns and walls of the storey on the basement carry, in kN."""
        return abs(float(self.checks.carried_shear[self._verticals(self.frame.basements).at_cut].sum()))
