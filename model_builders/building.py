"""The building as users hold it, and the ways of getting one."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from model_builders.description.building import Description
from model_builders.description.checking import building_from_data
from model_builders.description.faults import refusal
from model_builders.description.variation import changed_data
from model_builders.plots.spectrum import SiteSpectrum
from model_builders.readers.building_file import read_building
from model_builders.readers.hazard_file import with_hazard_files
from model_builders.structures import edition_named, further_checks, site_spectrum
from regulation import DEFAULT_CODE, RegulationError
from regulation.messages import Message

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Building(Description):
    """A building as its file describes it."""

    @classmethod
    def of(cls, description: Description) -> "Building":
        """The building of a description that has been checked."""
        if isinstance(description, Building):
            return description
        building = cls.model_construct(description.model_fields_set, **dict(description))
        building._source = description.source
        return building

    def with_changes(self, changes: Mapping[Any, object]) -> "Building":
        """A copy with other values at paths such as `materials.concrete.fc`, checked as a file would be.

        A storey goes by its name or its position. None removes a key. `*` stands for every entry that has
        the rest of the path, as in `sections.*.ties.spacing`. A key replaces its alternative, as `fc` does `cores`.
        A path may be a tuple, for names with dots or a star; its wildcard is `...`. Raises `InputError`.
        """
        return make_building(changed_data(self, changes))

    def save(self, path: str | PathLike[str]) -> None:
        """Write a YAML file that loads as an equal building."""
        from model_builders.readers.writer import save_building

        save_building(self, path)

    def plot(self, ax: "Axes | None" = None, *, storey: str | None = None) -> "Axes":
        """Draw the whole structure, or the plan of one storey."""
        from model_builders.plots.building import plot_building

        return plot_building(self, ax, storey)

    def _repr_html_(self) -> str:
        from model_builders.plots.building import building_html

        return building_html(self)


def load_building(path: str | Path, *, code: str | None = None) -> Building:
    """Read a building file. Raises `InputError` with all its faults; with `code`, also what that code lacks."""
    return Building.of(read_building(Path(path), further_checks(code)))


def make_building(data: Mapping[str, object], *, code: str | None = None) -> Building:
    """The building of a mapping that is laid out like the file, in its units. It is checked as `load_building` does."""
    return Building.of(building_from_data(data, with_hazard_files(), further_checks(code)))


def make_archetype(**parameters: object) -> Building:
    """A regular concrete frame, designed to the code of its year. Raises `InputError`.

    It needs the number of `storeys`, the spans `bays_x` and `bays_y` in m, the `year`, a `site` as in a building file,
    and the existing concrete's `fc` in MPa. It may have `design_fc` (MPa), `steel` (S220 or S420), `ties` (code or
    poor), `infills`, `soft_storey` and `open_ground` (true or false), `overhang` (none, x or y), `storey_height` (m),
    `dead` and `live` (kN/m²), `wall_load` (kN/m), `use`, `knowledge` and `analysis`.
    """
    from model_builders.archetypes.generation import described_archetype

    return Building.of(described_archetype(parameters, with_hazard_files()))


def spectrum_of(building: Description, *, code: str = DEFAULT_CODE, hazard: str | None = None) -> SiteSpectrum:
    """The elastic spectrum of a building's site; by default at the code's standard earthquake level."""
    edition = edition_named(code)
    try:
        level = edition.spectra.hazard_name(hazard or edition.spectra.DEFAULT_HAZARD)
    except RegulationError as error:
        raise refusal("hazard", error.message) from None
    return SiteSpectrum(
        site_spectrum(building, edition, level), Message("{code}, {level:hazard}", code=edition.title, level=level)
    )
