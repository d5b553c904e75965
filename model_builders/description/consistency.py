"""Faults that no single value shows: sizes that contradict each other, and names that do not resolve."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence

from model_builders.description.building import Description, Grid
from model_builders.description.column_layout import face_bars, legs_of, thicknesses
from model_builders.description.faults import Fault, InputError, Key
from model_builders.description.placement import survey
from model_builders.description.plans import StoreyPlan
from model_builders.description.sections import (
    AnySection,
    BeamSection,
    ColumnSection,
    FaceBars,
    LegThicknesses,
    Mesh,
    Ties,
    WallSection,
)
from model_builders.description.spelt_out import spelt_out
from model_builders.description.storeys import NO_SECTION
from model_builders.description.systems import system_of
from model_builders.description.usage import used_sections
from model_builders.description.values import CLEAR_GAP, bar_diameters
from regulation.messages import Message, joined, message_of

_WIDEST_BAY = 100.0
_SAME_LINE = 0.001
_LOWEST_STOREY = 0.5


def check_building(building: Description) -> None:
    """Raises `InputError` with every inconsistency of a building, whether it was read or made in code."""
    if faults := building_faults(building):
        raise building.source.refuse(faults)


def check_section(building: Description, name: str) -> None:
    """Raises `InputError` with the faults of one section, whether or not a storey uses it."""
    section = building.sections[name]
    if faults := [*_year_faults(building, {name: section})] or section_faults(name, section):
        raise building.source.refuse(faults)


def building_faults(building: Description) -> list[Fault]:
    """Every inconsistency of a building. A section that no storey uses is not looked at."""
    used = used_sections(building)
    as_used = building.model_copy(update={"sections": used})
    faults = list(_site_faults(building))
    faults += system_of(building).scope_faults(as_used)
    faults += _loose_leg_faults(as_used)
    if NO_SECTION in building.sections:
        message = Message("{word!r} is the word that removes a member; expected another name", word=NO_SECTION)
        faults.append(Fault(("sections", NO_SECTION), message))
    for name, section in used.items():
        faults += section_faults(name, section)
    faults += _year_faults(building, used)
    grid_faults = [*_grid_faults("x", building.grid.x), *_grid_faults("y", building.grid.y)]
    if not grid_faults:
        return faults + _storey_faults(building)
    # On a wrong grid the names of places can still be checked, but lengths and areas cannot.
    grid = Grid(x=evenly_spaced(building.grid.x), y=evenly_spaced(building.grid.y))
    storey_faults = _storey_faults(building.model_copy(update={"grid": grid}))
    return faults + grid_faults + [fault for fault in storey_faults if not rests_on_coordinates(fault.key)]


def evenly_spaced(lines: Mapping[str, object]) -> dict[str, float]:
    """Grid lines of the same names, to stand in for ones whose coordinates are wrong."""
    return {name: float(index) for index, name in enumerate(lines)}


def rests_on_coordinates(key: Key) -> bool:
    """Whether a storey's fault is one of a member's length or of an outline's shape."""
    return key[:1] == ("storeys",) and (len(key) == 4 or key[-1] == "outline")


def _year_faults(building: Description, sections: Mapping[str, AnySection]) -> Iterator[Fault]:
    assumed = [name for name, section in sections.items() if getattr(section, "assumed", ())]
    if assumed and building.year is None:
        message = Message(
            "missing; expected the year of construction, as section {section} has unknown reinforcement",
            section=assumed[0],
        )
        yield Fault(("year",), message)


def _loose_leg_faults(building: Description) -> Iterator[Fault]:
    """The strength of an L is that with its sway held along one of its legs, as a rigid floor holds it."""
    for name, section in building.sections.items():
        if building.roof == "flexible" and isinstance(section, ColumnSection) and section.shape == "L":
            message = Message(
                "an L sways aslant under a flexible roof, which is out of scope; expected a symmetric section"
            )
            yield Fault(("sections", name, "shape"), message)


def _site_faults(building: Description) -> Iterator[Fault]:
    if building.site.tbdy2018 is None:
        return
    for name, level in building.site.tbdy2018.levels.items():
        if level.Ss < level.S1:
            message = Message(
                "expected S1 of at most Ss ({ss:g}), got {s1:g}; are the two swapped?", ss=level.Ss, s1=level.S1
            )
            yield Fault(("site", "tbdy2018", name, "S1"), message)


def _grid_faults(axis: str, lines: Mapping[str, float]) -> Iterator[Fault]:
    wide = []
    for (before, low), (name, high) in itertools.pairwise(sorted(lines.items(), key=lambda line: line[1])):
        if high - low < _SAME_LINE:
            message = Message(
                "repeats line {line} at {coordinate:g} m; expected a coordinate of its own", line=before, coordinate=low
            )
            yield Fault(("grid", axis, name), message)
        elif high - low > _WIDEST_BAY:
            message = Message(
                "is {distance:g} m from line {line}; expected coordinates in m, at most {most:g} apart",
                distance=high - low,
                line=before,
                most=_WIDEST_BAY,
            )
            wide.append(Fault(("grid", axis, name), message))
    yield from wide[:1]  # a grid in cm is one slip


def _storey_faults(building: Description) -> list[Fault]:
    faults = [
        Fault(
            ("storeys", index, "height"),
            Message("expected at least {least:g} m, got {height:g}", least=_LOWEST_STOREY, height=storey.height),
        )
        for index, storey in enumerate(building.storeys)
        if storey.height and storey.height < _LOWEST_STOREY
    ]
    try:
        plans, misplaced = survey(building)
    except InputError as error:
        return faults + list(error.faults)
    too_high: dict[Key, Message] = {}  # once for an entry, however many storeys copy it
    for plan in plans:
        for column in plan.columns:
            if (clear := column.entry.clear_height) and _LOWEST_STOREY <= plan.height < clear:
                message = Message(
                    "expected at most the height of storey {storey} ({height:g} m), got {clear:g}",
                    storey=plan.name,
                    height=plan.height,
                    clear=clear,
                )
                too_high.setdefault((*column.key, "clear_height"), message)
    out_of_scope = [] if misplaced else _changes_out_of_scope(building, plans)
    return [*faults, *itertools.starmap(Fault, too_high.items()), *misplaced, *out_of_scope]


def _changes_out_of_scope(building: Description, plans: Sequence[StoreyPlan]) -> list[Fault]:
    """What a building's system would refuse in an entry, it refuses as a change to one."""

    def faults(of: Description) -> list[Fault]:
        return [fault for fault in system_of(of).scope_faults(of) if fault.key[0] == "storeys"]

    if not any(storey.changes for storey in building.storeys):
        return []
    known = {(fault.key[-1], fault.message) for fault in faults(building)}
    return [
        Fault((*fault.key[:2], "changes"), joined([str(fault.key[-1]), fault.message], ": "))
        for fault in faults(spelt_out(building, plans))
        if (fault.key[-1], fault.message) not in known and building.storeys[int(fault.key[1])].changes
    ]


def section_faults(name: str, section: AnySection) -> list[Fault]:
    """What cannot be built as this section describes it, each keyed under `sections.NAME`."""
    found: list[Fault] = []
    if isinstance(section, ColumnSection):
        found += _column_faults(section)
    elif isinstance(section, BeamSection):
        found += _beam_faults(section)
    elif isinstance(section, WallSection):
        found += _wall_faults(section)
    return [Fault(("sections", name, *fault.key), fault.message) for fault in found]


def _column_faults(column: ColumnSection) -> Iterator[Fault]:
    yield from _spacing_faults(("ties",), column.ties)
    if column.diameter is not None and (column.bx is not None or column.by is not None):
        yield Fault(("diameter",), Message("expected either bx and by, or diameter, got both"))
    elif column.shape and column.diameter is not None:
        yield Fault(
            ("diameter",),
            Message("is for a circular column; expected bx, by and thickness for shape {shape}", shape=column.shape),
        )
    elif column.shape and column.thickness is None:
        yield Fault(("thickness",), Message("missing; expected that of both legs in mm, or the keys x_leg and y_leg"))
    elif column.thickness is not None and not column.shape:
        yield Fault(("thickness",), Message("is for the legs of an L or a T; expected shape with it"))
    elif column.diameter is not None:
        yield from _circle_faults(column, column.diameter)
    elif column.bx is not None and column.by is not None:
        yield from (_legged_faults if column.shape else _rectangle_faults)(column, column.bx, column.by)
    elif column.bx is None and column.by is None:
        yield Fault((), Message("has no size; expected bx and by, or diameter, in mm"))
    else:
        yield Fault(("bx" if column.bx is None else "by",), Message("missing; expected both sides of the column in mm"))


def _rectangle_faults(column: ColumnSection, bx: float, by: float) -> Iterator[Fault]:
    bars = _laid_out(column, min(bx, by))
    ties = column.ties
    if isinstance(bars, Fault):
        yield bars
        return
    # The legs that run parallel to one axis stand side by side along the other.
    faces = ((bx, "along_x", bars.along_x, "legs_y"), (by, "along_y", bars.along_y, "legs_x"))
    for side, word, count, legs in faces:
        inner = bars.inner_diameter or bars.diameter
        room = side - 2 * (column.cover + ties.diameter) - 2 * bars.diameter - CLEAR_GAP
        if count > (most := 2 + int(room // (inner + CLEAR_GAP))):
            yield Fault(
                _count_key(column, word), _too_many(Message("bars on a face of {side:g} mm", side=side), most, count)
            )
        yield from _leg_faults(("ties",), ties, legs, side - 2 * column.cover)


def _legged_faults(column: ColumnSection, bx: float, by: float) -> Iterator[Fault]:
    x_leg, y_leg = thicknesses(column)
    for word, thickness, side_word, side in (("x_leg", x_leg, "by", by), ("y_leg", y_leg, "bx", bx)):
        if thickness >= side:
            key = ("thickness", word) if isinstance(column.thickness, LegThicknesses) else ("thickness",)
            yield Fault(
                key,
                Message(
                    "leaves a rectangle; expected less than {key} ({side:g} mm), got {thickness:g}",
                    key=side_word,
                    side=side,
                    thickness=thickness,
                ),
            )
            return
    bars = _laid_out(column, min(x_leg, y_leg))
    if isinstance(bars, Fault):
        yield bars
        return
    pitch = max(bars.diameter, bars.inner_diameter or 0) + CLEAR_GAP
    faces = (("along_x", bars.along_x, "legs_y"), ("along_y", bars.along_y, "legs_x"))
    for leg, (word, count, across) in zip(legs_of(column), faces, strict=True):
        tips = len(leg.tips)
        most = 2 + tips * int((leg.length - leg.crossing) / tips // pitch)
        if not leg.takes(count):
            if tips == 1:
                message = Message(
                    "expected at least 3: two bars where the legs cross and one at each free end, got {count}",
                    count=count,
                )
            else:
                message = Message(
                    "expected an even count of at least 4: two bars where the legs cross and one at each free end, got "
                    "{count}",
                    count=count,
                )
            yield Fault(_count_key(column, word), message)
        elif count > most:
            yield Fault(
                _count_key(column, word),
                _too_many(Message("bars along a leg of {length:g} mm", length=leg.length), most, count),
            )
        yield from _leg_faults(("ties",), column.ties, across, leg.length - 2 * column.cover)


def _laid_out(column: ColumnSection, least_side: float) -> FaceBars | Fault:
    """The bars on each face, or else why they cannot be placed."""
    try:
        bars = face_bars(column)
    except ValueError as error:
        return Fault(("bars",), message_of(error))
    return _no_room(least_side, column.cover, column.ties.diameter, bars.diameter) or bars


def _count_key(column: ColumnSection, word: str) -> Key:
    return ("bars", word) if isinstance(column.bars, FaceBars) else ("bars",)


def _circle_faults(column: ColumnSection, diameter: float) -> Iterator[Fault]:
    if not isinstance(column.bars, str):
        yield Fault(
            ("bars",), Message("expected the bars of a circular column as a count, such as 10Ø16, got bars on faces")
        )
        return
    bars = bar_diameters(column.bars)
    if len(bars) < 4:
        yield Fault(("bars",), Message("expected at least 4 bars, got {count}", count=len(bars)))
    elif fault := _no_room(diameter, column.cover, column.ties.diameter, max(bars)):
        yield fault
    else:
        ring = math.pi * (diameter - 2 * (column.cover + column.ties.diameter) - max(bars))
        if len(bars) > (most := int(ring // (sum(bars) / len(bars) + CLEAR_GAP))):
            yield Fault(
                ("bars",),
                _too_many(Message("bars around a column of {diameter:g} mm", diameter=diameter), most, len(bars)),
            )
        for legs in ("legs_x", "legs_y"):
            yield from _leg_faults(("ties",), column.ties, legs, diameter - 2 * column.cover)


def _beam_faults(beam: BeamSection) -> Iterator[Fault]:
    yield from _spacing_faults(("ties",), beam.ties)
    stations = {station: tuple(map(bar_diameters, beam.bars_at(station))) for station in ("start", "span", "end")}
    largest = max(max(bars) for faces in stations.values() for bars in faces)
    if fault := _no_room(min(beam.b, beam.h), beam.cover, beam.ties.diameter, largest):
        yield fault
        return
    yield from _leg_faults(("ties",), beam.ties, "legs_y", beam.b - 2 * beam.cover)
    yield from _leg_faults(("ties",), beam.ties, "legs_x", beam.h - 2 * beam.cover)
    edges = 2 * (beam.cover + beam.ties.diameter)
    faults: dict[Key, Message] = {}
    for station, faces in stations.items():
        layers = [_layers(bars, beam.b - edges) for bars in faces]
        for face, bars, count in zip(("top", "bottom"), faces, layers, strict=True):
            if count > 2:
                straight = getattr(beam, face)
                key: Key = (face,)
                if not isinstance(straight, str):
                    straight = getattr(straight, station)
                    key = (face, station)
                faults[key] = _too_many_layers(len(bars), len(bar_diameters(straight)), beam.b)
        depth = edges - CLEAR_GAP + sum(n * (max(bars) + CLEAR_GAP) for bars, n in zip(faces, layers, strict=True))
        if max(layers) <= 2 and depth > beam.h:
            faults[("h",)] = Message(
                "the layers of bars do not fit; expected at least {depth:g} mm, got {h:g}", depth=depth, h=beam.h
            )
    yield from itertools.starmap(Fault, faults.items())


def _too_many_layers(count: int, straight: int, width: float) -> Message:
    if count == straight:
        crowded = Message("{count} bars do not fit in a width of {width:g} mm", count=count, width=width)
    else:
        crowded = Message(
            "{count} bars, with the bent-up and extra ones, do not fit in a width of {width:g} mm",
            count=count,
            width=width,
        )
    return joined([crowded, Message("expected at most two layers, with {gap:g} mm between bars", gap=CLEAR_GAP)], "; ")


def _layers(bars: tuple[float, ...], width: float) -> int:
    """How many layers the bars need, laid largest first; 3 stands for any more than two."""
    rooms = [width + CLEAR_GAP] * 2
    for bar in sorted(bars, reverse=True):
        layer = 0 if rooms[0] >= bar + CLEAR_GAP else 1
        rooms[layer] -= bar + CLEAR_GAP
    if rooms[1] < 0:
        return 3
    return 2 if rooms[1] < width + CLEAR_GAP else 1


def _wall_faults(wall: WallSection) -> Iterator[Fault]:
    web, ends = wall.web, wall.ends
    yield from _spacing_faults(("web", "vertical"), web.vertical)
    yield from _spacing_faults(("web", "horizontal"), web.horizontal)
    if fault := _no_room(wall.thickness, wall.cover, web.horizontal.diameter, web.vertical.diameter):
        yield fault
        return
    if ends is None:
        return
    yield from _spacing_faults(("ends", "ties"), ends.ties)
    bars = bar_diameters(ends.bars)
    if len(bars) < 4 or len(bars) % 2:
        yield Fault(
            ("ends", "bars"),
            Message("expected an even count of at least 4, half on each face, got {count}", count=len(bars)),
        )
    elif fault := _no_room(wall.thickness, wall.cover, ends.ties.diameter, max(bars)):
        yield fault
    else:
        # An end zone has cover at its outer end only.
        room = ends.length - wall.cover - 2 * ends.ties.diameter + CLEAR_GAP
        if len(bars) > (most := 2 * max(0, int(room // (sum(bars) / len(bars) + CLEAR_GAP)))):
            yield Fault(
                ("ends", "bars"),
                _too_many(Message("bars in an end zone of {length:g} mm", length=ends.length), most, len(bars)),
            )
        else:
            yield from _leg_faults(("ends", "ties"), ends.ties, "legs_y", ends.length - wall.cover)
        yield from _leg_faults(("ends", "ties"), ends.ties, "legs_x", wall.thickness - 2 * wall.cover)


def _no_room(side: float, cover: float, tie: float, bar: float) -> Fault | None:
    needed = 2 * (cover + tie + bar) + CLEAR_GAP
    if needed <= side:
        return None
    return Fault(
        (),
        Message(
            "the bars do not fit; expected a size of at least {needed:g} mm for cover {cover:g}, ties Ø{tie:g} "
            "and bars Ø{bar:g} on two faces, got {side:g}",
            needed=needed,
            cover=cover,
            tie=tie,
            bar=bar,
            side=side,
        ),
    )


def _leg_faults(key: Key, ties: Ties, word: str, width: float) -> Iterator[Fault]:
    legs = getattr(ties, word)
    most = int((width + CLEAR_GAP) // (ties.diameter + CLEAR_GAP))
    if legs > most:
        yield Fault((*key, word), _too_many(Message("legs across {width:g} mm", width=width), most, legs))


def _spacing_faults(key: Key, mesh: Mesh) -> Iterator[Fault]:
    for word in ("spacing", "middle_spacing"):
        spacing = getattr(mesh, word, None)
        least = mesh.diameter + CLEAR_GAP
        if spacing is not None and spacing < least:
            yield Fault(
                (*key, word),
                Message(
                    "expected at least {least:g} mm for Ø{diameter:g}, got {spacing:g}; is it in cm?",
                    least=least,
                    diameter=mesh.diameter,
                    spacing=spacing,
                ),
            )


def _too_many(what: Message, most: int, count: int) -> Message:
    return Message(
        "they do not fit; expected at most {most} {what}, with {gap:g} mm between them, got {count}",
        most=most,
        what=what,
        gap=CLEAR_GAP,
        count=count,
    )
