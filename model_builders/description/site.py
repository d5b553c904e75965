"""The site as the file gives it, a block for each code."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from model_builders.description.faults import InputError, refusal
from model_builders.description.hazard_grid import LEVELS, read_hazard_grid
from model_builders.description.values import NUMBERED, Entry, Recorded, Text, within
from regulation.terms import MappedSite, Site, ZonedSite

Latitude = Annotated[float, within(-90, 90, "degrees")]
Longitude = Annotated[float, within(-180, 180, "degrees")]


class Ordinates(Entry):
    Ss: Annotated[float, within(0.005, 5, "g")]
    S1: Annotated[float, within(0.002, 3, "g")]
    interpolated_at: Annotated[tuple[Latitude, Longitude] | None, Recorded] = None


class MappedSiteEntry(Entry):
    """A level that is not given is interpolated at `latitude` and `longitude` in the file `hazard_grid`."""

    soil: Literal["ZA", "ZB", "ZC", "ZD", "ZE", "ZF"]
    fault_distance: Annotated[float, within(0, 1000, "km")] | None = None
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    hazard_grid: Text | None = None
    dd1: Ordinates | None = Field(None, alias="DD-1")
    dd2: Ordinates | None = Field(None, alias="DD-2")
    dd3: Ordinates | None = Field(None, alias="DD-3")
    dd4: Ordinates | None = Field(None, alias="DD-4")

    @classmethod
    def _completed(cls, data: dict[str, Any], folder: Path) -> dict[str, Any]:
        """Values that were interpolated for this same point stay, so a stored building needs no grid."""
        point, name = [data.get("latitude"), data.get("longitude")], data.get("hazard_grid")
        stale = [
            level
            for level in LEVELS
            if isinstance(given := data.get(level), Mapping) and given.get("interpolated_at") not in (None, point)
        ]
        absent = [level for level in LEVELS if data.get(level) is None]
        if not stale and not (absent and (name is not None or (absent == list(LEVELS) and any(point)))):
            return data
        for word in ("latitude", "longitude", "hazard_grid"):
            if data.get(word) is None:
                raise refusal(word, "missing; expected latitude, longitude and hazard_grid, the path of AFAD's grid")
        north, east = point
        if not (isinstance(north, int | float) and isinstance(east, int | float) and isinstance(name, str)):
            return data  # validation names the value
        found = _interpolated(folder / name.replace("\\", "/"), north, east)
        return data | {
            level: {"Ss": found[level][0], "S1": found[level][1], "interpolated_at": point} for level in stale + absent
        }


def _interpolated(path: Path, latitude: float, longitude: float) -> dict[str, tuple[float, float]]:
    try:
        grid = read_hazard_grid(path)
    except InputError as error:
        raise refusal("hazard_grid", str(error.faults[0])) from None
    if found := grid.at(latitude, longitude):
        return found
    hint = "are latitude and longitude swapped?" if grid.at(longitude, latitude) else "expected a point in Türkiye"
    raise refusal("latitude", f"{latitude:g}° N, {longitude:g}° E is outside the grid of {path.name}; {hint}")


class ZonedSiteEntry(Entry):
    zone: Annotated[Literal[1, 2, 3, 4], NUMBERED]
    soil: Literal["Z1", "Z2", "Z3", "Z4"]


class SiteEntry(Entry):
    tbdy2018: MappedSiteEntry | None = None
    dbybhy2007: ZonedSiteEntry | None = None

    def interpolation_notes(self, hazard: str | None = None) -> list[str]:
        """A sentence for every output, if any level (or this one) is not from AFAD's own report."""
        entry = self.tbdy2018
        levels = zip(LEVELS, (entry.dd1, entry.dd2, entry.dd3, entry.dd4), strict=True) if entry else ()
        points = {
            name: point
            for name, level in levels
            if level and (point := level.interpolated_at) and hazard in (None, name)
        }
        return [
            f"Ss and S1 of {', '.join(name for name in points if points[name] == point)} are interpolated from AFAD's "
            f"grid at {point[0]:.8g}° N, {point[1]:.8g}° E. AFAD's own report for the site may differ, and governs."
            for point in dict.fromkeys(points.values())
        ]

    def for_regulation(self) -> Site:
        mapped, zoned = None, None
        if entry := self.tbdy2018:
            levels = enumerate((entry.dd1, entry.dd2, entry.dd3, entry.dd4), 1)
            ordinates = {f"DD-{number}": (level.Ss, level.S1) for number, level in levels if level}
            mapped = MappedSite(entry.soil, ordinates, entry.fault_distance)
        if self.dbybhy2007:
            zoned = ZonedSite(self.dbybhy2007.zone, self.dbybhy2007.soil)
        return Site(mapped, zoned)
