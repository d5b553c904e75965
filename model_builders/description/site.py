"""The site as the file gives it, a block for each code."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from model_builders.description.faults import InputError, Source, refusal
from model_builders.description.hazard_grid import LEVELS
from model_builders.description.values import DEGREES, NUMBERED, Entry, Recorded, Text, within
from regulation.messages import Message
from regulation.terms import MappedSite, Site, ZonedSite

Latitude = Annotated[float, within(-90, 90, DEGREES)]
Longitude = Annotated[float, within(-180, 180, DEGREES)]


class Ordinates(Entry):
    """The map's spectral accelerations of one earthquake level, in g: at short periods, and at 1 s."""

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

    @property
    def levels(self) -> dict[str, Ordinates]:
        """The ordinates of each earthquake level that is given, by its name."""
        given = zip(LEVELS, (self.dd1, self.dd2, self.dd3, self.dd4), strict=True)
        return {name: ordinates for name, ordinates in given if ordinates}

    @classmethod
    def _completed(cls, data: dict[str, Any], source: Source) -> dict[str, Any]:
        """Values that were interpolated for this same point stay, so a stored building needs no grid."""
        point = [data.get("latitude"), data.get("longitude")]
        name = data.get("hazard_grid")
        stale = [
            level
            for level in LEVELS
            if isinstance(given := data.get(level), Mapping) and given.get("interpolated_at") not in (None, point)
        ]
        absent = [level for level in LEVELS if data.get(level) is None]
        has_point_alone = absent == list(LEVELS) and any(point)
        if not (stale or has_point_alone or (absent and name is not None)):
            return data
        for word in ("latitude", "longitude", "hazard_grid"):
            if data.get(word) is None:
                raise refusal(
                    word, Message("missing; expected latitude, longitude and hazard_grid, the path of AFAD's grid")
                )
        north, east = point
        if not (isinstance(north, int | float) and isinstance(east, int | float) and isinstance(name, str)):
            return data  # validation names the value
        found = _interpolated(source, name, north, east)
        return data | {
            level: {"Ss": found[level][0], "S1": found[level][1], "interpolated_at": point} for level in stale + absent
        }


def _interpolated(source: Source, name: str, latitude: float, longitude: float) -> dict[str, tuple[float, float]]:
    if source.read_hazard_grid is None:
        raise refusal("hazard_grid", Message("no file can be read from here; expected Ss and S1 of each level"))
    path = Path(source.name).parent / name.replace("\\", "/")
    try:
        grid = source.read_hazard_grid(path)
    except InputError as error:
        raise refusal("hazard_grid", error.faults[0].sentence) from None
    if found := grid.at(latitude, longitude):
        return found
    if grid.at(longitude, latitude):
        hint = Message("are latitude and longitude swapped?")
    else:
        hint = Message("expected a point in Türkiye")
    raise refusal(
        "latitude",
        Message(
            "{latitude:g}° N, {longitude:g}° E is outside the grid of {name}; {hint}",
            latitude=latitude,
            longitude=longitude,
            name=path.name,
            hint=hint,
        ),
    )


class ZonedSiteEntry(Entry):
    """The site under DBYBHY 2007: its seismic zone and its soil class."""

    zone: Annotated[Literal[1, 2, 3, 4], NUMBERED]
    soil: Literal["Z1", "Z2", "Z3", "Z4"]


class SiteEntry(Entry):
    """The site, with a block for each code that the building is to be assessed under."""

    tbdy2018: MappedSiteEntry | None = None
    dbybhy2007: ZonedSiteEntry | None = None

    def interpolation_notes(self, hazard: str | None = None) -> list[Message]:
        """A sentence for every output, if any level (or this one) is not from AFAD's own report."""
        levels = self.tbdy2018.levels if self.tbdy2018 else {}
        names_at: dict[tuple[float, float], list[str]] = {}
        for name, level in levels.items():
            if level.interpolated_at and hazard in (None, name):
                names_at.setdefault(level.interpolated_at, []).append(name)
        return [
            Message(
                "Ss and S1 of {names} are interpolated from AFAD's grid at {north:.8g}° N, {east:.8g}° E. AFAD's own "
                "report for the site may differ, and governs.",
                names=names,
                north=north,
                east=east,
            )
            for (north, east), names in names_at.items()
        ]

    def for_regulation(self) -> Site:
        """The site as the codes' rules take it."""
        mapped, zoned = None, None
        if entry := self.tbdy2018:
            ordinates = {name: (level.Ss, level.S1) for name, level in entry.levels.items()}
            mapped = MappedSite(entry.soil, ordinates, entry.fault_distance)
        if self.dbybhy2007:
            zoned = ZonedSite(self.dbybhy2007.zone, self.dbybhy2007.soil)
        return Site(mapped, zoned)
