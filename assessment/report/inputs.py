"""What the user gave and what was assumed, in words. Entries are described key by key, so a new key shows too."""

from collections.abc import Iterator, Mapping
from typing import Any

from assessment.findings.assessment import Assessment
from assessment.report.formats import setting
from assessment.systems.choice import system_of
from model_builders.description.building import Description
from model_builders.description.column_layout import face_bars
from model_builders.description.plain_data import plain_data
from model_builders.description.sections import AnySection, BeamSection, ColumnSection
from model_builders.description.storeys import NO_SECTION
from model_builders.description.usage import used_sections
from regulation.messages import Language
from regulation.messages.wording import AND_MORE

_PLACES = ("at", "along", "from", "to", "over", "outline", "offset", "name", "kind")
_NAMES = ("section", "like", "hazard_grid")
_MOST_ENTRIES = 12


def described(value: Any, _: Language) -> str:
    """The plain data of an entry as one line, without the keys that only place it."""
    if isinstance(value, Mapping):
        if _is_bars(value):
            bars = f"Ø{value['diameter']}/{value['spacing']}"
            rest = described({key: item for key, item in value.items() if key not in ("diameter", "spacing")}, _)
            return f"{bars} ({rest})" if rest else bars
        # A number is no place: `along` is also a connection's capacity.
        shown = {key: item for key, item in value.items() if key not in _PLACES or isinstance(item, int | float)}
        return ", ".join(_pair(key, item, _) for key, item in shown.items())
    if isinstance(value, list):
        return ", ".join(described(item, _) for item in value)
    if isinstance(value, bool):
        return _.term("yes" if value else "no")
    return _.term(value) if isinstance(value, str) else setting(value)


def _is_bars(value: Mapping[str, Any]) -> bool:
    return "diameter" in value and "spacing" in value


def _pair(key: str, value: Any, _: Language) -> str:
    if key == "span" and value in ("x", "y"):
        return _("one way along {axis}", axis=value.upper())
    if (key, value) == ("section", NO_SECTION):
        return _("left out in some places")
    if key == "members":
        return f"[{', '.join(value)}]"
    text = value if key in _NAMES else described(value, _)
    bracketed = isinstance(value, list) or (isinstance(value, Mapping) and not _is_bars(value))
    return f"{key_name(key, _)} {f'({text})' if bracketed else text}"


def key_name(key: str, _: Language) -> str:
    """A key of the building file, in words."""
    return _.term(key.replace("_", " "), "key")


def site_and_materials(result: Assessment, _: Language) -> dict[str, str]:
    """The site as the result's code reads it, the materials and the grid, each under its heading."""
    building = result.building
    rows = {}
    if site := plain_data(building.site).get(result.structure.edition.site_key):
        rows[_("Site")] = described(site, _)
    for key, material in (plain_data(building.materials) or {}).items():
        rows[f"{_('Material')}: {key_name(key, _)} (MPa)"] = described(material, _)
    for axis, lines in (("X", building.grid.x), ("Y", building.grid.y)):
        rows[_("Grid along {axis} (m)", axis=axis)] = ", ".join(f"{name} = {at:g}" for name, at in lines.items())
    return rows


def sections(building: Description, _: Language) -> list[tuple[str, str, str]]:
    """The name, kind and description of each section in use."""
    return [
        (name, _.term(section.kind), described(plain_data(section) | _as_read(section), _))
        for name, section in used_sections(building).items()
    ]


def _as_read(section: AnySection) -> dict[str, Any]:
    """What was made of bars that are given as on a drawing: a column's layout, or a beam's sums."""
    if isinstance(section, ColumnSection) and isinstance(section.bars, str) and not section.diameter:
        return {"laid_out": plain_data(face_bars(section))}
    if isinstance(section, BeamSection) and (summed := section.added_up()) != section:
        return {"added_up": plain_data({"top": summed.top, "bottom": summed.bottom})}
    return {}


def storey_entries(building: Description, _: Language) -> dict[str, list[str]]:
    """For each storey, the distinct entries of its file without their places, which the plans show."""
    report = system_of(building).report

    def lines(storey: Mapping[str, Any]) -> Iterator[str]:
        if "like" in storey:
            yield _("Like {storey}", storey=storey["like"])
        if "keeps" in storey:
            groups = ", ".join(key_name(group, _) for group in storey["keeps"])
            yield _("Copied, under its own entries: {groups}", groups=groups)
        if storey.get("basement") and report.basement:
            yield _.of(report.basement)
        if "diaphragm" in storey:
            yield f"{key_name('diaphragm', _)}: {described(storey['diaphragm'], _)}"
        for group, entries in storey.items():
            if isinstance(entries, list) and group != "keeps":
                distinct = list(dict.fromkeys(described(entry, _) for entry in entries))
                text = "; ".join(distinct[:_MOST_ENTRIES]) or "–"
                if len(distinct) > _MOST_ENTRIES:
                    text = _.template(AND_MORE).format(names=text, count=len(distinct) - _MOST_ENTRIES)
                yield f"{key_name(report.group_names.get(group, group), _)}: {text}"

    return {storey.name: list(lines(plain_data(storey))) for storey in building.storeys}


def options(result: Assessment, _: Language) -> list[tuple[str, str, str]]:
    """Key, meaning and value of every option and default that was used."""
    meanings = system_of(result.building).report.option_meanings
    return [
        (key, _.of(meanings[key]) if key in meanings else "", described(value, _))
        for key, value in result.options.items()
    ]


def readings(result: Assessment, _: Language) -> list[str]:
    """The fixed readings of the code that bear on this result. Those of another version are not known."""
    if result.is_of_another_version:
        return [_("The readings of the code are those of the version that computed this result, and are not repeated.")]
    return [_.of(reading) for reading in system_of(result.building).report.readings(result)]
