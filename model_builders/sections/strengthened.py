"""The sections of a column or a beam with all that its entry adds. Each function may raise `RegulationError`."""

from dataclasses import replace
from functools import lru_cache

from model_builders.description.sections import ColumnSection
from model_builders.description.storeys import CASINGS, BeamEntry, ColumnEntry
from model_builders.sections.jackets import enlarged, jacketed, steel_jacketed, with_stirrups
from model_builders.sections.new_work import newly_built, require
from model_builders.sections.section import Section
from model_builders.sections.wraps import Wrapped, check_layers, wrapped_beam, wrapped_column
from regulation import Edition
from regulation.messages import Message


def structural_column(section: Section, entry: ColumnEntry, edition: Edition) -> Section:
    """A column's section with any enlargement, but with no casing."""
    section = _new_column(section) if entry.new else section
    return enlarged(section, entry.enlargement, edition) if entry.enlargement else section


@lru_cache(maxsize=512)
def _new_column(section: Section) -> Section:
    """A new column with what it takes, which for an L or a T includes the hoop of its second leg."""
    built = newly_built(section, "new column", section.outline.area)
    others = (core for core in section.confinements if core is not section.confinement)
    (work,) = built.works
    hoops = sum(sum(core.ratios) * core.width * core.depth for core in others)
    concrete, steel, fabric = work.per_metre
    return replace(built, works=(replace(work, per_metre=(concrete, steel + hoops, fabric)),))


def check_column(foot: Section, given: ColumnSection, entry: ColumnEntry, edition: Edition) -> None:
    """Raise `RegulationError` for strengthening that does not suit a column. `foot` is its old section there."""
    casings = [key for key in CASINGS if getattr(entry, key)]
    if not casings and not entry.enlargement:
        return
    clause = edition.retrofit.clauses["columns"]
    key = casings[-1] if casings else "enlargement"
    require(len(casings) < 2, (key,), Message("expected only one of {keys} on a column", keys=CASINGS), clause)
    message = Message(
        "{section} is as long as a wall; expected a column, which is all that these measures are for", section=foot.name
    )
    require(not foot.is_wall, (key,), message, clause)
    if entry.wrap:
        check_layers(Wrapped(structural_column(foot, entry, edition), given, entry.wrap, edition), entry.wrap.layers)


def restores_lap(entry: ColumnEntry) -> bool:
    """Whether a column's wrap or steel jacket lets its lapped bars reach their full strength."""
    return bool((entry.wrap and "lap" in entry.wrap.purposes) or (entry.steel_jacket and entry.steel_jacket.lap_bolts))


def strengthened_column(section: Section, given: ColumnSection, entry: ColumnEntry, edition: Edition) -> Section:
    """A column's section with its enlargement and its casing, if its entry has any."""
    section = structural_column(section, entry, edition)
    if entry.jacket:
        return jacketed(section, entry.jacket, edition)
    if entry.steel_jacket:
        return steel_jacketed(section, entry.steel_jacket, edition)
    return wrapped_column(section, given, entry.wrap, edition) if entry.wrap else section


def strengthened_beam(section: Section, entry: BeamEntry, edition: Edition) -> Section:
    """A beam's section with its external stirrups and its wrap, if its entry has any."""
    if entry.new:
        section = newly_built(section, "new beam", section.end_webs[1].gross_area)
    section = with_stirrups(section, entry.stirrups, edition) if entry.stirrups else section
    return wrapped_beam(section, entry.wrap, edition) if entry.wrap else section
