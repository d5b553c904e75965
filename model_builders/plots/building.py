"""A building as a wire frame, or one storey in plan."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from mpl_toolkits.mplot3d import Axes3D  # type: ignore[import-untyped]
from shapely.plotting import patch_from_polygon

from model_builders.description.building import Description
from model_builders.description.faults import refusal, suggestion
from model_builders.frame.frame import Frame
from model_builders.masonry.structure import MasonryStructure
from model_builders.plots.facts import frame_facts
from model_builders.plots.marks import BAND, STYLES, Drawn, Mark, drawn_members, plan_marks, polylines
from model_builders.plots.masonry import masonry_html, plot_masonry
from model_builders.plots.outlines import FREE_JOINT, free_joints, outlines
from model_builders.plots.style import KIND_COLOURS, axes_or_new, card, literal, picture
from model_builders.structures import structure_of
from regulation.messages import Message, translated
from regulation.units import Array

_GAP = (float("nan"),) * 3


def plot_building(building: Description, ax: Axes | None = None, storey: str | None = None) -> Axes:
    """Draw a building's structure, or the plan of one storey. Masonry is always drawn in plan."""
    structure = structure_of(building)
    return _DRAWINGS[type(structure)].plot(structure, ax, storey)


def building_html(building: Description) -> str:
    """The card that shows a building in a notebook."""
    structure = structure_of(building)
    return _DRAWINGS[type(structure)].html(structure)


def _plot_frame(frame: Frame, ax: Axes | None, storey: str | None) -> Axes:
    """Draw a frame in three dimensions. Flat axes get a plan, or the elevation of a plane frame."""
    if storey is None and len(frame.axes) == 1 and not isinstance(ax, Axes3D):
        return _wire_frame(frame, axes_or_new(ax))
    if storey is None and (ax is None or isinstance(ax, Axes3D)):
        return _wire_frame(frame, axes_or_new(ax, "3d"))
    index = storey_index(frame, storey)
    ax = draw_plan(
        frame, index, axes_or_new(ax), lambda one: KIND_COLOURS.get(one.pieces[0].kind, KIND_COLOURS["beam"])
    )
    for member in (frame.members[column] for column in frame.under_floors[index]):
        label = literal(member.sections[1].name)
        ax.annotate(label, member.footprint.bounds[2:], xytext=(1, 1), textcoords="offset points", fontsize=7)
    legend(ax, {})
    return ax


def storey_index(frame: Frame, storey: str | None) -> int:
    """The number of the storey of this name; by default, the first above any basement. Raises `InputError`."""
    names = [floor.name for floor in frame.floors]
    if storey is not None and str(storey) not in names:
        raise refusal(
            "storey",
            Message("{given!r} is unknown; {suggestion}", given=storey, suggestion=suggestion(str(storey), names)),
        )
    return frame.basements if storey is None else names.index(str(storey))


def draw_plan(frame: Frame, storey: int, ax: Axes, colour: Callable[[Drawn], str]) -> Axes:
    """Draw a storey's members, each in the colour that `colour` gives it, with its floor and its marks."""
    floor = frame.floors[storey]
    grid = frame.building.grid
    drawn = drawn_members(frame, storey)
    roof = [(beam.footprint, "none") for beam in frame.roof_beams]
    for shape, fill in [(floor.slab, "#f5f6f7"), *roof, *((one.footprint, colour(one)) for one in drawn)]:
        for part in shapely.get_parts(shape):
            if isinstance(part, shapely.Polygon) and not part.is_empty:
                patch = patch_from_polygon(part, facecolor=fill, edgecolor="#4a5462", linewidth=0.5)
                ax.add_patch(patch).set_zorder(0.5 if shape is floor.slab else 1)
    _draw_marks(ax, plan_marks(frame, storey, drawn))
    ax.set_xticks(list(grid.x.values()), [literal(name) for name in grid.x])
    ax.set_yticks(list(grid.y.values()), [literal(name) for name in grid.y])
    ax.autoscale_view()
    ax.set(aspect="equal", title=literal(floor.name), xlabel="X", ylabel="Y")
    return ax


def _draw_marks(ax: Axes, marks: list[Mark]) -> None:
    """Draw the marks of a plan, and name the first of each kind for the legend."""
    for kind, style in STYLES.items():
        lines = [line for mark in marks if mark.kind == kind for line in polylines(mark.lines)]
        order = 1.5 if style.is_over else 0.8
        if style.is_band:
            fill = {"facecolor": "none", "hatch": "xxxxxx"} if style.dashes else {"facecolor": style.colour}
            for number, line in enumerate(lines):
                band = shapely.LineString(line).buffer(BAND / 2, cap_style="flat")
                patch = patch_from_polygon(band, edgecolor=style.colour, linewidth=0, zorder=order, **fill)
                ax.add_patch(patch).set_label(None if number else translated(style.meaning))
        elif lines:
            look = {"color": style.colour, "linewidth": 0.8, "linestyle": (0, style.dashes) if style.dashes else "-"}
            ax.add_line(Line2D(*_joined(lines).T, label=translated(style.meaning), zorder=order)).set(**look)
    for mark in (mark for mark in marks if mark.label):
        box = {"facecolor": "white", "edgecolor": "none", "pad": 0.5, "alpha": 0.8}
        turn = 90 if mark.upright else 0
        ax.text(*mark.at, mark.label, fontsize=6, style="italic", ha="center", va="center", rotation=turn, bbox=box)


def _joined(lines: list[Array]) -> Array:
    """Several lines as one, with a gap after each."""
    return np.vstack([part for line in lines for part in (line, np.full(line.shape[1], np.nan))])


def _draw_outlines(frame: Frame, ax: Any, shown: list[int]) -> None:
    """`shown` are the axes of space that the plot has. Whole infills would hide the frame."""
    others = outlines(frame)
    for kind, style in STYLES.items():
        if kind != "infill" and (lines := [one.points for one in others if one.kind == kind]):
            ax.plot(*_joined(lines).T[shown], color=style.colour, linewidth=1, label=translated(style.name))
    if free := free_joints(frame):
        places = np.array([frame.joints[joint].position for joint in free])
        ax.plot(
            *places.T[shown], "o", markersize=3, mfc="white", mec=STYLES["cut"].colour, label=translated(FREE_JOINT)
        )
    legend(ax, {})


def _wire_frame(frame: Frame, ax: Any) -> Axes:
    strokes: dict[str, list[tuple[float, float, float]]] = {}
    for member in frame.parts:
        start, end = (frame.joints[joint].position for joint in member.joints)
        if member.kind == "wall":
            rings = shapely.get_coordinates(member.footprint).tolist()
            points = [p for z in (start[2], end[2]) for p in (*((x, y, z) for x, y in rings), _GAP)]
            points += [p for x, y in rings for p in ((x, y, start[2]), (x, y, end[2]), _GAP)]
        elif member.is_beam:
            points = [start, end, _GAP]
        else:
            points = [(*member.start[:2], start[2]), (*member.end[:2], end[2]), _GAP]
        strokes.setdefault("beam" if member.is_beam else member.kind, []).extend(points)
    for beam in frame.roof_beams:
        strokes.setdefault("beam", []).extend([*(frame.members[column].end for column in beam.columns), _GAP])
    is_spatial = isinstance(ax, Axes3D)
    for kind, colour in reversed(KIND_COLOURS.items()):
        if kind in strokes:
            x, y, z = zip(*strokes[kind], strict=True)
            ax.plot(*((x, y, z) if is_spatial else (x, z)), color=colour, linewidth=1.6 if kind == "column" else 1.1)
    _draw_outlines(frame, ax, [0, 1, 2] if is_spatial else [0, 2])
    ax.set(title=literal(frame.building.name), xlabel="X (m)", ylabel="Y (m)" if is_spatial else "Z (m)")
    if is_spatial:
        ax.set_zlabel("Z (m)")
        ax.locator_params(nbins=4)
        ax.set_box_aspect(
            [max(high - low, 1.0) for low, high in (ax.get_xlim(), ax.get_ylim(), ax.get_zlim())], zoom=0.9
        )
    else:
        ax.set_aspect("equal", "datalim")
    drawn: Axes = ax
    return drawn


def legend(ax: Axes, colours: Mapping[Any, str]) -> None:
    """Add a legend of these colours by name, and then of the marks that are drawn. Messages are translated."""
    keys = [Patch(facecolor=colour, edgecolor="#4a5462", label=translated(name)) for name, colour in colours.items()]
    if handles := [*keys, *ax.get_legend_handles_labels()[0]]:
        ax.legend(handles=handles, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=8)


def _frame_html(frame: Frame) -> str:
    whole = picture(lambda ax: _wire_frame(frame, ax), "3d" if len(frame.axes) > 1 else None)
    return card(frame.building.name, frame_facts(frame), [whole])


@dataclass(frozen=True)
class _Drawing:
    """How one type of structure is plotted, and shown in a notebook."""

    plot: Callable[[Any, Axes | None, str | None], Axes]
    html: Callable[[Any], str]


_DRAWINGS = {Frame: _Drawing(_plot_frame, _frame_html), MasonryStructure: _Drawing(plot_masonry, masonry_html)}
