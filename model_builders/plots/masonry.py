"""The piers of a masonry storey, in plan."""

from collections.abc import Callable

import shapely
from matplotlib.axes import Axes
from shapely.plotting import patch_from_polygon

from model_builders.description.faults import refusal, suggestion
from model_builders.masonry.structure import MasonryStorey, MasonryStructure
from model_builders.masonry.walls import Pier
from model_builders.plots.facts import masonry_facts
from model_builders.plots.style import KIND_COLOURS, axes_or_new, card, literal, picture
from regulation.messages import Message


def storey_named(structure: MasonryStructure, storey: str | None) -> MasonryStorey:
    """The storey of this name; by default, the lowest. Raises `InputError`."""
    floors = {floor.name: floor for floor in structure.floors}
    if storey is not None and str(storey) not in floors:
        raise refusal(
            "storey",
            Message("{given!r} is unknown; {suggestion}", given=storey, suggestion=suggestion(str(storey), floors)),
        )
    return structure.floors[0] if storey is None else floors[str(storey)]


def draw_piers(
    structure: MasonryStructure,
    floor: MasonryStorey,
    ax: Axes | None = None,
    colour: Callable[[Pier], str] = lambda pier: KIND_COLOURS["wall"],
) -> Axes:
    """Draw a storey's floor and its piers, each in the colour that `colour` gives it."""
    ax = axes_or_new(ax)
    grid = structure.building.grid
    slabs = ((part, "#f5f6f7") for part in shapely.get_parts(floor.slab))
    for shape, fill in (*slabs, *((pier.footprint, colour(pier)) for pier in floor.piers)):
        ax.add_patch(patch_from_polygon(shape, facecolor=fill, edgecolor="#4a5462", linewidth=0.5))
    ax.set_xticks(list(grid.x.values()), [literal(name) for name in grid.x])
    ax.set_yticks(list(grid.y.values()), [literal(name) for name in grid.y])
    ax.autoscale_view()
    ax.set(aspect="equal", title=literal(floor.name), xlabel="X", ylabel="Y")
    return ax


def plot_masonry(structure: MasonryStructure, ax: Axes | None, storey: str | None) -> Axes:
    """Draw the plan of a storey, by default the lowest."""
    return draw_piers(structure, storey_named(structure, storey), ax)


def masonry_html(structure: MasonryStructure) -> str:
    """The card of a masonry building: its facts, beside the plan of its lowest storey."""
    plan = picture(lambda ax: plot_masonry(structure, ax, None))
    return card(structure.building.name, masonry_facts(structure), [plan])
