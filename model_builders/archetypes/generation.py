"""From an archetype's parameters to an ordinary building."""

import itertools
from collections.abc import Mapping
from string import ascii_uppercase
from typing import Any

from model_builders.archetypes.analysis import CANTILEVER, EDGE
from model_builders.archetypes.layout import Crossing, Layout
from model_builders.archetypes.parameters import INFILL, SLAB, Archetype
from model_builders.archetypes.reinforcement import POOR_TIES
from model_builders.archetypes.sizing import design_members
from model_builders.description.building import Description
from model_builders.description.checking import building_from_data
from model_builders.description.faults import Source
from model_builders.description.validation import validate

Data = dict[str, Any]


def described_archetype(parameters: Mapping[str, object], source: Source | None = None) -> Description:
    """A frame designed to the code of its year. docs/studies.md lists the parameters. Raises `InputError`."""
    return building_of(validate(Archetype, parameters, source))


def building_of(archetype: Archetype) -> Description:
    """The building of an archetype, with its members designed. Raises `InputError`."""
    layout = Layout(archetype)
    sections: Data = {
        # Poor ties are what was built in place of those on the drawings.
        name: (one.model_copy(update={"ties": POOR_TIES}) if archetype.ties == "poor" else one).model_dump()
        for name, one in design_members(layout).sections.items()
    }
    if archetype.infills:
        sections["D"] = {"kind": "infill", "thickness": INFILL, "masonry": "hollow-brick"}
    x, y = layout.lines
    return building_from_data(
        {
            "format": 1,
            "name": f"{archetype.storeys}-storey frame of {archetype.year}",  # no message
            **{key: getattr(archetype, key) for key in ("use", "knowledge", "year", "site", "analysis")},
            "materials": {"concrete": {"fc": archetype.fc}, "steel": {"grade": archetype.grade}},
            "grid": {"x": dict(zip(ascii_uppercase, x, strict=False)), "y": {str(n): at for n, at in enumerate(y, 1)}},
            "sections": sections,
            "storeys": [_storey(layout, storey) for storey in range(archetype.storeys)],
        }
    )


def _place(at: Crossing) -> str:
    return f"{ascii_uppercase[at[0]]}{at[1] + 1}"


def _storey(layout: Layout, storey: int) -> Data:
    archetype = layout.archetype
    beams = [beam for beam in layout.beams if beam.storey == storey]
    lines = [{"from": _place(beam.start), "to": _place(beam.end), "section": beam.section} for beam in beams]
    x, y = (line[-1] + archetype.overhang_along(axis) for axis, line in enumerate(layout.lines))
    slab = {"thickness": SLAB, "dead": archetype.dead, "live": archetype.live}
    filled = archetype.infills and not (archetype.open_ground and storey == 0)
    return {
        "name": str(storey + 1),
        "height": archetype.heights[storey],
        "columns": [{"at": _place(one.at), "section": one.section} for one in layout.columns if one.storey == storey],
        "beams": [line | {"wall_load": layout.wall_load(storey)} for line in (*lines, *_overhang(layout))],
        "slabs": [{"outline": [[0, 0], [x, 0], [x, y], [0, y]], **slab}],
        "infills": [
            line | {"section": "D"}
            for beam, line in zip(beams, lines, strict=True)
            if filled and _is_solid_panel(layout, beam.axis, beam.start)
        ],
    }


def _is_solid_panel(layout: Layout, axis: int, start: Crossing) -> bool:
    """Every second panel of the outer frames, counted from the corners. The rest have windows, and make no strut."""
    from_corner = min(start[axis], len(layout.archetype.bays[axis]) - 1 - start[axis])
    return layout.from_edge(1 - axis, start[1 - axis]) == 0 and from_corner % 2 == 0


def _overhang(layout: Layout) -> list[Data]:
    if (axis := layout.archetype.overhang_axis) is None:
        return []
    roots = [at for at in layout.crossings if at[axis] == len(layout.lines[axis]) - 1]
    tips = [[layout.lines[way][at[way]] + layout.archetype.overhang_along(way) for way in (0, 1)] for at in roots]
    return [
        *({"from": _place(at), "to": tip, "section": CANTILEVER} for at, tip in zip(roots, tips, strict=True)),
        *({"from": start, "to": end, "section": EDGE} for start, end in itertools.pairwise(tips)),
    ]
