"""What the user gave and what was assumed, in words. Entries are described key by key, so a new key shows too."""

from collections.abc import Iterator, Mapping
from typing import Any

from assessment.findings.assessment import Assessment
from assessment.report.language import Language, data_file
from model_builders.description.building import Description
from model_builders.description.column_layout import face_bars
from model_builders.description.plain_data import plain_data
from model_builders.description.sections import AnySection, BeamSection, ColumnSection
from model_builders.description.usage import used_sections
from model_builders.frame.frame import Frame
from model_builders.masonry.structure import MasonryStructure

_PLACES = ("at", "along", "from", "to", "over", "outline", "offset", "name", "kind")
_NAMES = ("section", "like", "hazard_grid")
_MOST_ENTRIES = 12


def setting(value: object) -> str:
    """As the building file would have it."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.5g}" if isinstance(value, float) else str(value)


def described(value: Any, _: Language) -> str:
    if isinstance(value, Mapping):
        if _is_bars(value):
            rest = described({k: v for k, v in value.items() if k not in ("diameter", "spacing")}, _)
            return f"Ø{value['diameter']}/{value['spacing']}" + f" ({rest})" * bool(rest)
        # A number is no place: `along` is also a connection's capacity.
        shown = {key: item for key, item in value.items() if key not in _PLACES or isinstance(item, int | float)}
        return ", ".join(_pair(key, item, _) for key, item in shown.items())
    if isinstance(value, list):
        return ", ".join(described(item, _) for item in value)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return _.stored(value, "word") if isinstance(value, str) else setting(value)


def _is_bars(value: Mapping[str, Any]) -> bool:
    return "diameter" in value and "spacing" in value


def _pair(key: str, value: Any, _: Language) -> str:
    if key == "span" and value in ("x", "y"):
        return _("one way along {axis}", axis=value.upper())
    if key == "members":
        return f"[{', '.join(value)}]"
    text = value if key in _NAMES else described(value, _)
    bracketed = isinstance(value, list) or (isinstance(value, Mapping) and not _is_bars(value))
    return f"{key_name(key, _)} {f'({text})' if bracketed else text}"


def key_name(key: str, _: Language) -> str:
    return _.stored(key.replace("_", " "), "key")


def site_and_materials(result: Assessment, _: Language) -> dict[str, str]:
    building = result.building
    site = {_("Site"): described(given, _)} if (given := plain_data(building.site).get(result.code)) else {}
    materials = plain_data(building.materials) or {}
    grid = {
        _("Grid along {axis} (m)", axis=axis): ", ".join(f"{name} = {at:g}" for name, at in lines.items())
        for axis, lines in (("X", building.grid.x), ("Y", building.grid.y))
    }
    return site | {f"{_('Material')}: {key_name(key, _)} (MPa)": described(v, _) for key, v in materials.items()} | grid


def sections(building: Description, _: Language) -> list[tuple[str, str, str]]:
    """The name, kind and description of each section in use."""
    return [
        (name, _.stored(section.kind, "word"), described(plain_data(section) | _as_read(section), _))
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
    renamed = {"walls": "masonry walls"} if building.system == "masonry" else {}

    def lines(storey: Mapping[str, Any]) -> Iterator[str]:
        if "like" in storey:
            yield _("Like {storey}", storey=storey["like"])
        if "keeps" in storey:
            groups = ", ".join(key_name(group, _) for group in storey["keeps"])
            yield _("Copied, under its own entries: {groups}", groups=groups)
        if storey.get("basement") and building.system != "masonry":
            yield _("Rigid basement")
        if "diaphragm" in storey:
            yield f"{key_name('diaphragm', _)}: {described(storey['diaphragm'], _)}"
        for group, entries in storey.items():
            if isinstance(entries, list) and group != "keeps":
                distinct = list(dict.fromkeys(described(entry, _) for entry in entries))
                text = "; ".join(distinct[:_MOST_ENTRIES]) or "–"
                if len(distinct) > _MOST_ENTRIES:
                    text = _("{names} and {count} more", names=text, count=len(distinct) - _MOST_ENTRIES)
                yield f"{key_name(renamed.get(group, group), _)}: {text}"

    return {storey.name: list(lines(plain_data(storey))) for storey in building.storeys}


def options(result: Assessment, _: Language) -> list[tuple[str, str, str]]:
    """Key, meaning and value of every option and default that was used."""
    meanings = data_file("assumptions.toml")["options"]
    meanings = meanings | data_file("assumptions.toml").get(f"{result.building.system}_options", {})
    return [
        (key, _.pick(meanings[key]) if key in meanings else "", described(value, _))
        for key, value in result.options.items()
    ]


def _parts_of(frame: Frame) -> set[str]:
    """What the building has of the parts that come with a reading of their own."""
    plans = [floor.plan for floor in frame.floors]
    slabs = [slab.entry for plan in plans for slab in plan.slabs]
    heads = [(member, frame.joints[member.joints[1]]) for member in frame.members if not member.is_beam]
    present = {
        "infill": bool(frame.infills),
        "infill opening": any(infill.openings for infill in frame.infills),
        "landing": any(beam.entry.level for plan in plans for beam in plan.beams),
        "low wall": bool(frame.low_walls),
        "stairs": any(plan.stairs for plan in plans),
        "pitched roof": any(plan.roofs for plan in plans),
        "one-way slab": any(slab.span for slab in slabs),
        "ribbed slab": any(slab.ribs for slab in slabs),
        "mixed uses": any(use != frame.building.use for _, use in frame.building.part_uses),
        "unheld column": any(
            member.floors_passed or (not head.is_held and head.position[2] >= frame.floors[member.storey].level)
            for member, head in heads
        ),
    }
    return {part for part, is_there in present.items() if is_there}


def readings(result: Assessment, _: Language) -> list[str]:
    """The fixed readings of the code that bear on this result."""
    if isinstance(frame := result.structure, MasonryStructure):
        return [
            _.pick(one) for one in data_file("assumptions.toml")["masonry"] if one.get("code") in (None, result.code)
        ]
    facts = {result.code, result.method, result.model, *(member.kind for member in frame.parts)}
    facts |= {frame.building.system, f"{frame.building.roof} roof"}
    facts |= _parts_of(frame)
    facts |= {"plane"} if len(frame.axes) == 1 else {"spatial"}
    facts |= set() if result.model == "elastic" else {"nonlinear"}
    facts |= {"cores"} if result.building.materials and result.building.materials.concrete.cores else set()
    held = (one for one in data_file("assumptions.toml")["reading"] if facts >= set(one.get("when", ())))
    return [_.pick(one) for one in held if facts.isdisjoint(one.get("unless", ()))]
