"""From shafts to column and wall members with their clear heights."""

import itertools
from dataclasses import dataclass
from functools import cached_property

import shapely

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.grid import XY
from model_builders.description.plans import StoreyPlan
from model_builders.frame.cuts import SHORTEST_COLUMN, Cut
from model_builders.frame.frame import BOTTOM, TOP, Member, Segment
from model_builders.frame.shafts import Shaft, ShaftFinder
from model_builders.sections.section import Section
from regulation import Edition
from regulation.messages import Message


@dataclass(frozen=True)
class VerticalMaker:
    """Makes a storey's columns and walls. `joints` are those under and over each; `beams` are over them."""

    building: Description
    edition: Edition
    plan: StoreyPlan
    storey: int
    levels: tuple[float, float]
    joints: dict[Shaft, tuple[int, int]]
    beams: list[Member]
    faults: list[Fault]

    @cached_property
    def finder(self) -> ShaftFinder:
        """The storey's columns and walls, by place."""
        return ShaftFinder(list(self.joints))

    @cached_property
    def beam_tree(self) -> shapely.STRtree:
        """A spatial index of the footprints of `beams`."""
        return shapely.STRtree([beam.footprint for beam in self.beams])

    def shaft_at(self, point: XY) -> Shaft | None:
        """The column or wall at a point in plan, if there is one."""
        return self.finder.at(point)

    @cached_property
    def _beams_at(self) -> dict[int, list[tuple[float, float, bool]]]:
        """By joint: the top and the underside of each beam that ends there, above the storey's foot, and its pin."""
        found: dict[int, list[tuple[float, float, bool]]] = {}
        for beam in self.beams:
            top = beam.start[2] - self.levels[0]
            for joint, section, pinned in zip(beam.joints, beam.sections[::2], beam.pinned, strict=True):
                found.setdefault(joint, []).append((top, top - float(section.depths[1]), pinned))
        return found

    def joint_extent(self, shaft: Shaft, joint: int, rise: float) -> Cut:
        """The length of a column that a joint at `rise` m above the storey's foot makes rigid."""
        is_rigid = self.building.analysis.rigid_joints and not shaft.body.is_wall
        undersides = [low for _, low, pinned in self._beams_at.get(joint, ()) if is_rigid and not pinned]
        return Cut(min([rise, *undersides]), rise, joint)

    def head(self, shaft: Shaft) -> Cut:
        """The length of a column or wall that the joint at its head makes rigid."""
        return self.joint_extent(shaft, self.joints[shaft][1], self.levels[1] - self.levels[0])

    def members(self, shaft: Shaft, cuts: list[Cut]) -> list[Member]:
        """The pieces of a column or wall, one from each joint to the next, from the foot up."""
        borders = [Cut(0.0, 0.0, self.joints[shaft][0]), *cuts, self.head(shaft)]
        pairs = list(itertools.pairwise(borders))
        if any(upper.low - lower.high < SHORTEST_COLUMN - 1e-9 for lower, upper in pairs):
            self._refuse_height(shaft, bool(cuts))
        return [self._piece(shaft, number, *pair, pair is pairs[-1]) for number, pair in enumerate(pairs)]

    def _refuse_height(self, shaft: Shaft, has_landings: bool) -> None:
        too_high = [beam for beam in self.plan.beams if (beam.entry.level or 0) >= self.plan.height]
        if too_high:
            message = Message(
                "{level:g} m is not under the {height:g} m of storey {storey}; expected a level measured from "
                "the foot of that storey",
                level=too_high[0].entry.level,
                height=self.plan.height,
                storey=self.plan.name,
            )
            self.faults.append(Fault((*too_high[0].key, "level"), message))
        elif has_landings:
            message = Message(
                "a beam at part height leaves column {name} of storey {storey} under {least:g} m clear; "
                "expected a level, of its top, further from the floors",
                name=shaft.name,
                storey=self.plan.name,
                least=SHORTEST_COLUMN,
            )
            cutting = (beam.key for beam in self.plan.beams if beam.entry.level)
            self.faults.append(Fault((*next(cutting, self.plan.key), "level"), message))
        else:
            message = Message(
                "the beams leave column {name} no clear height; expected a storey higher than its beams",
                name=shaft.name,
            )
            self.faults.append(Fault((*self.plan.key, "height"), message))

    def _piece(self, shaft: Shaft, number: int, lower: Cut, upper: Cut, is_highest: bool) -> Member:
        assert lower.joint is not None and upper.joint is not None
        bottom = lower.high
        top = upper.low
        short = shaft.clear_height if is_highest and top - bottom >= SHORTEST_COLUMN - 1e-9 else None
        if short and short > top - bottom + 1e-6:
            message = Message(
                "expected at most {most:.2f} m, the room in storey {storey}", most=top - bottom, storey=self.plan.name
            )
            self.faults.append(Fault((*shaft.key, "clear_height"), message))
        elif short:
            bottom = top - short
        pins = [pinned for *_, pinned in self._beams_at.get(upper.joint, ())]
        held = not all(pins) or (short and not pins) or shaft.body.is_wall or not is_highest
        shear_span = (top - bottom) * (0.5 if held else 1.0)
        foot = _section_at(shaft, bottom) if number or short else shaft.foot
        start, end = ((*shaft.centre, self.levels[0] + rise) for rise in (bottom, top))
        return Member(
            name=shaft.name,
            storey=self.storey,
            kind="wall" if shaft.body.is_wall else "column",
            key=shaft.key,
            segments=(Segment((lower.joint, upper.joint), start, end),),
            sections=(foot, shaft.body, shaft.body if is_highest else _section_at(shaft, top)),
            heading=shaft.heading,
            shear_spans=(shear_span, shear_span),
            footprint=shaft.footprint,
            ends=(shaft.places[0], shaft.places[1 if shaft.legs else 0]),
            placements=tuple((self.plan.name, placed) for placed in shaft.placements),
            new=shaft.new,
            piece=number,
            end_labels=(
                Message("above {level:.2f} m", level=lower.high) if number else BOTTOM,
                TOP if is_highest else Message("below {level:.2f} m", level=upper.high),
            ),
        )


def _section_at(shaft: Shaft, rise: float) -> Section:
    return shaft.at_sill(rise) if shaft.at_sill else shaft.body
