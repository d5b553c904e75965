"""What a length of concrete beam is made of, and the sections that a whole beam is checked with."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from model_builders.description.sections import BeamSection
from model_builders.description.storeys import BeamEntry
from model_builders.sections.beams import Flange, beam_section
from model_builders.sections.makeup import Makeup
from model_builders.sections.profiles import ProfileSection
from model_builders.sections.section import Section
from model_builders.sections.strengthened import strengthened_beam
from regulation import ts500

STATIONS = ("start", "span", "end")  # of a column: bottom, middle, top
Sections = tuple[Section, Section, Section]


@dataclass(frozen=True, eq=False)
class BeamMake:
    """The entry, section, materials and flange of a length of concrete beam."""

    entry: BeamEntry
    given: BeamSection
    makeup: Makeup
    flange: Flange | None

    def bare_sections(self) -> Sections:
        """The sections at the stations, without any strengthening."""
        start, span, end = (
            beam_section(self.entry.section, self.given, self.makeup, at, self.flange) for at in STATIONS
        )
        return start, span, end

    def sections(self) -> Sections:
        """The sections at the stations. Raises `RegulationError` for strengthening that the code does not allow."""
        start, span, end = (strengthened_beam(one, self.entry, self.makeup.edition) for one in self.bare_sections())
        return start, span, end


def checked_sections(stretches: Sequence[tuple[Section, ...]], lengths: Sequence[float]) -> Sections:
    """The sections at the stations of a beam whose stretches, of these lengths in m, may differ.

    Shear is checked from each end, so an end answers for the weakest web that begins in its half of the beam.
    """
    if len(set(stretches)) == 1:
        return stretches[0][0], stretches[0][1], stretches[0][2]
    borders = np.cumsum([0.0, *lengths]) / sum(lengths)
    middles = [one[1] for one in stretches]
    steel = [one for one in middles if isinstance(one, ProfileSection)]
    if steel:
        return stretches[0][0], min(steel, key=lambda one: one.profile.plastic_moments[0]), stretches[-1][2]
    from_start = [one for one, border in zip(middles, borders, strict=False) if border < 0.5 - 1e-9]
    from_end = [one for one, border in zip(middles, borders[1:], strict=True) if border > 0.5 + 1e-9]
    span = min(from_start[-1], from_end[0], key=_shear_resistance)
    start = _with_middle_webs(stretches[0][0], min(from_start, key=_shear_resistance))
    return start, span, _with_middle_webs(stretches[-1][2], min(from_end, key=_shear_resistance))


def _shear_resistance(section: Section) -> float:
    """A measure by which to compare webs: that of TS 500, in kN."""
    web = section.middle_webs[1]
    concrete = 0.52 * ts500.web_tensile_strength(web)
    return web.width * web.depth * (concrete + web.tie_ratio * web.tie_strength)


@lru_cache(maxsize=512)
def _with_middle_webs(section: Section, weakest: Section) -> Section:
    if section.middle_webs == weakest.middle_webs:
        return section
    return replace(section, middle_webs=weakest.middle_webs)
