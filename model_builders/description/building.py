"""The building file: what the user said, in the user's units."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import ConfigDict, Field, PrivateAttr, ValidationInfo, ValidatorFunctionWrapHandler, field_validator

from model_builders.description.faults import Fault, Key, Source
from model_builders.description.materials import Materials, Realisation
from model_builders.description.precast import Roof
from model_builders.description.sections import AnySection
from model_builders.description.site import SiteEntry
from model_builders.description.storeys import MEMBER_GROUPS, RETROFIT_KEYS, Storey
from model_builders.description.unknown_bars import with_minimums, with_stand_ins
from model_builders.description.values import NUMBERED, Coordinate, Entry, Name, within
from regulation.least_reinforcement import minimums_of
from regulation.masonry import Reduction
from regulation.messages import Message
from regulation.terms import Knowledge, Use

MAX_STOREYS = 60
MAX_MEMBERS = 20_000
MAX_GRID_LINES = 200


GridLines = Annotated[dict[Name, Coordinate], Field(min_length=1, max_length=MAX_GRID_LINES)]


class Grid(Entry):
    """The coordinate of each grid line by its name, in m."""

    x: GridLines
    y: GridLines


class Analysis(Entry):
    """Modelling choices, and our readings of what the codes leave open; docs/assumptions.md explains each."""

    self_weight: bool = True
    rigid_joints: bool = True
    flanges: bool = True
    p_delta: bool = True
    vertical_earthquake: bool = True
    stiffness: Literal["table", "yield"] = "table"
    both_ends_zone: Literal["significant", "advanced"] = "significant"
    concrete_shear: Literal["kept", "design-rule"] = "kept"
    check_joints: bool = True
    strong_foundation: bool = False
    lap_factor: Annotated[float, within(1, 2)] = 1.5
    steps: Annotated[int, within(10, 5000)] = 30
    time_limit: Annotated[float, within(0.001, 86_400, "s")] = 1800.0
    masonry_reduction: Reduction = "code"
    masonry_sliding: Literal["compressed", "whole"] = "compressed"
    masonry_targets: Literal["by-use", "ordinary"] = "by-use"


class Description(Entry):
    """A building as its file describes it."""

    model_config = ConfigDict(title="Building")  # of the workbook's first sheet, and of the JSON schema

    format: Annotated[Literal[1], NUMBERED]
    name: Name = "Unnamed building"
    system: Literal["concrete", "masonry", "precast", "steel"] = "concrete"
    roof: Roof | None = None  # of a precast hall
    use: Use
    knowledge: Knowledge
    year: Annotated[int, within(1850, 2100)] | None = None  # of construction
    retrofitted: bool = False  # needed only where no entry shows it, as when mass alone was removed
    connections_verified: bool = False  # the strength of steel connections has been checked by other means
    site: SiteEntry
    materials: Materials | None = None  # of a system that has concrete
    realisation: Realisation = Field(default_factory=Realisation)
    grid: Grid
    sections: dict[Name, AnySection]
    storeys: Annotated[tuple[Storey, ...], Field(min_length=1, max_length=MAX_STOREYS)]
    analysis: Analysis = Field(default_factory=Analysis)

    _source: Source = PrivateAttr(default_factory=Source)

    @field_validator("sections", mode="wrap")
    @classmethod
    def _assume_unknown_bars(cls, given: object, read: ValidatorFunctionWrapHandler, info: ValidationInfo) -> object:
        if not isinstance(given, Mapping):
            return read(given)
        patched = {name: with_stand_ins(section) for name, section in given.items()}
        sections = read({name: section for name, (section, _) in patched.items()})
        unknown = {str(name): keys for name, (_, keys) in patched.items()}
        least = minimums_of(year) if (year := info.data.get("year")) else None
        return {
            name: with_minimums(section, unknown[name], least, info.data.get("materials"))
            for name, section in sections.items()
        }

    @property
    def concrete_materials(self) -> Materials:
        """The materials of the concrete members. Raises `InputError` if the building gives none."""
        if self.materials is None:
            raise self.source.refuse([Fault(("materials",), Message("missing; expected concrete and steel"))])
        return self.materials

    @property
    def is_retrofitted(self) -> bool:
        """Whether the file says so, or any member is new or strengthened."""
        entries = (
            entry for storey in self.storeys for group in MEMBER_GROUPS for entry in getattr(storey, group) or ()
        )
        return self.retrofitted or any(getattr(entry, key, None) for entry in entries for key in RETROFIT_KEYS)

    @property
    def part_uses(self) -> list[tuple[Key, Use]]:
        """The uses that slabs, stairs and point loads have of their own, each with its key."""
        return [
            (("storeys", index, group, number, "use"), entry.use)
            for index, storey in enumerate(self.storeys)
            for group in ("slabs", "stairs", "loads")
            for number, entry in enumerate(getattr(storey, group) or ())
            if entry.use
        ]

    @property
    def source(self) -> Source:
        """Where the building was read from, so that a later fault can name its line."""
        return self._source
