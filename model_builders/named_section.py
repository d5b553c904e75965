"""The moment-curvature of a section that a building file names."""

import math
from typing import TYPE_CHECKING, Any

from model_builders.description.building import Description
from model_builders.description.consistency import check_section
from model_builders.description.faults import refusal, suggestion
from model_builders.description.sections import BeamSection, ColumnSection
from model_builders.description.steel import SteelSection
from model_builders.description.storeys import BeamEntry, ColumnEntry
from model_builders.plots.section import plot_section, section_html
from model_builders.resolvers import resolver_of
from model_builders.sections.beams import beam_section
from model_builders.sections.columns import column_section
from model_builders.sections.makeup import Makeup
from model_builders.sections.moment_curvature import SectionCurve, analyse_section
from model_builders.sections.section import Section
from model_builders.sections.walls import JoinedWall
from model_builders.structures import edition_named, frame_of
from regulation import DEFAULT_CODE
from regulation.messages import Message, message_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SENSES = {"x": (0, 1), "+x": (0, 1), "-x": (0, -1), "y": (1, 1), "+y": (1, 1), "-y": (1, -1)}
_BEAM_SENSES = {"sagging": 1, "hogging": -1} | {word: sign for word, (_, sign) in _SENSES.items()}


class MomentCurvature(SectionCurve):
    """A section's `curvature` in 1/m, `moment` in kNm and `strains`, up to its collapse-prevention strains."""

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draw moment against curvature. `style` is that of a matplotlib line."""
        return plot_section(self, ax, **style)

    def _repr_html_(self) -> str:
        return section_html(self)


def moment_curvature(
    building: Description, section: str, *, axial: float = 0.0, bending: str = "x", code: str = DEFAULT_CODE
) -> MomentCurvature:
    """The curve of a file's section under `axial` kN of compression, for sway along its own x or y.

    A beam is taken at its start and with no slab, `sagging` (or x) or `hogging` (or -x). A column is taken above its
    lap. A wall's length is its x, and comes from the lowest wall that has this section. An L bends with its neutral
    axis held square to the sway, as a floor holds it.
    """
    resolved = named_section(building, section, code)
    is_beam = isinstance(building.sections[section], BeamSection)
    known = _BEAM_SENSES if is_beam else _SENSES
    if bending.lower() not in known:
        raise refusal("bending", Message("expected one of {known}, got {given!r}", known=list(known), given=bending))
    axis, sign = (1, _BEAM_SENSES[bending.lower()]) if is_beam else _SENSES[bending.lower()]
    if not math.isfinite(axial):
        raise refusal("axial", Message("expected a force in kN, got {given}", given=axial))
    try:
        return MomentCurvature(**vars(analyse_section(resolved, axial, axis, sign)))
    except ValueError as error:
        raise refusal("axial", message_of(error)) from None


def named_section(building: Description, name: str, code: str = DEFAULT_CODE) -> Section:
    """The resolved column, beam or wall section that a file has under this name. Raises `InputError`."""
    cores = resolver_of(building).section_rules()
    if isinstance(building.sections.get(name), SteelSection):
        raise refusal(
            "section",
            Message("{name!r} is of steel, whose limits need no moment-curvature; expected one of concrete", name=name),
        )
    known = [key for key, given in building.sections.items() if given.kind in ("column", "beam", "wall")]
    if name not in known:
        raise refusal(
            "section",
            Message(
                "{name!r} is no column, beam or wall section; {suggestion}",
                name=name,
                suggestion=suggestion(name, known),
            ),
        )
    check_section(building, name)
    given = building.sections[name]
    edition = edition_named(code)
    if isinstance(given, ColumnSection):
        return column_section(name, given, Makeup.of(building, edition, ColumnEntry(section=name, at=()), cores=cores))
    if isinstance(given, BeamSection):
        return beam_section(name, given, Makeup.of(building, edition, BeamEntry(section=name), cores=cores), "start")
    for member in frame_of(building, code).members:
        if isinstance(wall := member.sections[1], JoinedWall) and any(leg.name == name for leg in wall.legs):
            return wall
    raise refusal(
        "section",
        Message("no wall has section {name}, so it has no length; expected it to be placed in a storey", name=name),
    )


def sections_in(building: Description, name: str, code: str = DEFAULT_CODE) -> set[str]:
    """The sections of the file that make up the one of this name: several, where walls are joined."""
    section = named_section(building, name, code)
    return {leg.name for leg in section.legs} if isinstance(section, JoinedWall) else {name}
