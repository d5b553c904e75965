"""The site as the file gives it, a block for each code."""

from typing import Annotated, Literal

from pydantic import Field

from model_builders.description.values import NUMBERED, Entry, within
from regulation.terms import MappedSite, Site, ZonedSite


class Ordinates(Entry):
    Ss: Annotated[float, within(0.005, 5, "g")]
    S1: Annotated[float, within(0.002, 3, "g")]


class MappedSiteEntry(Entry):
    soil: Literal["ZA", "ZB", "ZC", "ZD", "ZE", "ZF"]
    fault_distance: Annotated[float, within(0, 1000, "km")] | None = None
    dd1: Ordinates | None = Field(None, alias="DD-1")
    dd2: Ordinates | None = Field(None, alias="DD-2")
    dd3: Ordinates | None = Field(None, alias="DD-3")
    dd4: Ordinates | None = Field(None, alias="DD-4")


class ZonedSiteEntry(Entry):
    zone: Annotated[Literal[1, 2, 3, 4], NUMBERED]
    soil: Literal["Z1", "Z2", "Z3", "Z4"]


class SiteEntry(Entry):
    tbdy2018: MappedSiteEntry | None = None
    dbybhy2007: ZonedSiteEntry | None = None

    def for_regulation(self) -> Site:
        mapped, zoned = None, None
        if entry := self.tbdy2018:
            levels = enumerate((entry.dd1, entry.dd2, entry.dd3, entry.dd4), 1)
            ordinates = {f"DD-{number}": (level.Ss, level.S1) for number, level in levels if level}
            mapped = MappedSite(entry.soil, ordinates, entry.fault_distance)
        if self.dbybhy2007:
            zoned = ZonedSite(self.dbybhy2007.zone, self.dbybhy2007.soil)
        return Site(mapped, zoned)
