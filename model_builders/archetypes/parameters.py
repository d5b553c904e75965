"""The few parameters that describe a typical building, and what all such buildings share."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from model_builders.description.building import Analysis
from model_builders.description.materials import ConcreteStrength
from model_builders.description.site import SiteEntry
from model_builders.description.values import Entry, within
from regulation.historic.frame_design import FIRST_YEAR, LAST_YEAR, FrameRules, frame_rules
from regulation.messages import Message
from regulation.terms import Knowledge, Use
from regulation.units import MPA

OVERHANG = 1.0  # m
SOFT_STOREY = 3.65 / 2.8  # the ground storey's height over that of the others
SLAB, COVER, INFILL = 120, 25, 200  # mm

Bays = Annotated[tuple[Annotated[float, within(2, 8, "m")], ...], Field(min_length=1, max_length=12)]


class Archetype(Entry):
    """A regular concrete frame. Spans are in m, strengths in MPa, loads in kN/m² and kN/m."""

    storeys: Annotated[int, within(1, 8)]
    bays_x: Bays
    bays_y: Bays
    year: Annotated[int, within(FIRST_YEAR, LAST_YEAR)]
    site: SiteEntry
    fc: ConcreteStrength
    design_fc: Annotated[float, within(10, 50, "MPa")] | None = None
    steel: Literal["S220", "S420"] | None = None
    ties: Literal["code", "poor"] = "code"
    infills: bool = False
    soft_storey: bool = False
    open_ground: bool = False
    overhang: Literal["none", "x", "y"] = "none"
    storey_height: Annotated[float, within(2.4, 4.5, "m")] = 2.8
    dead: Annotated[float, within(0, 10, "kN/m²")] = 1.5
    live: Annotated[float, within(0, 10, "kN/m²")] = 2.0
    wall_load: Annotated[float, within(0, 20, "kN/m")] = 4.0
    use: Use = "residential"
    knowledge: Knowledge = "comprehensive"
    analysis: Analysis = Field(default_factory=Analysis)

    @field_validator("site")
    @classmethod
    def _has_zone(cls, site: SiteEntry) -> SiteEntry:
        if site.dbybhy2007 is None:
            raise ValueError(
                Message("expected dbybhy2007: {{zone, soil}}, which the design under the older codes needs")
            )
        return site

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if self.overhang != "none" and len(self.bays["xy".index(self.overhang)]) < 2:
            raise ValueError(
                Message(
                    "an overhang along {axis} takes the beams of a frame; expected two bays or more", axis=self.overhang
                )
            )
        return self

    @property
    def bays(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The spans along x and along y, in m."""
        return self.bays_x, self.bays_y

    @property
    def overhang_axis(self) -> int | None:
        """The plan axis along which the floors overhang, if they do."""
        return None if self.overhang == "none" else "xy".index(self.overhang)

    def overhang_along(self, axis: int) -> float:
        """How far the floors reach past the last grid line along a plan axis, in m."""
        return OVERHANG if axis == self.overhang_axis else 0.0

    @property
    def heights(self) -> list[float]:
        """The height of each storey in m, from the ground up."""
        ground = round(self.storey_height * (SOFT_STOREY if self.soft_storey else 1), 2)
        return [ground] + [self.storey_height] * (self.storeys - 1)

    @property
    def rules(self) -> FrameRules:
        """The design rules of its year."""
        return frame_rules(self.year)

    @property
    def grade(self) -> str:
        """The grade of its bars: the one that is given, or else the usual one of its year."""
        return self.steel or self.rules.usual_steel

    @property
    def design_strengths(self) -> tuple[float, float]:
        """f_ck and f_yk on the drawings, in kPa. Concrete under the year's lowest class was not meant to be so."""
        concrete = self.design_fc * MPA if self.design_fc else max(self.fc * MPA, self.rules.minimums.beam_concrete)
        return concrete, float(self.grade[1:]) * MPA
