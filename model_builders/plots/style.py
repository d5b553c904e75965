"""What the plots and the notebook displays share."""

import base64
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from regulation.messages import Message, translated

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# As in the report: the zones darken in order and the lines differ in dash, so both read in grey.
ZONE_COLOURS = {"limited": "#e6f1f8", "significant": "#f7c548", "advanced": "#dd5f1e", "collapse": "#45104f"}
KIND_COLOURS = {"brace": "#009e73", "column": "#1c2430", "wall": "#0072b2", "beam": "#9aa9b8"}
LINES = (("#3d9bd6", "-"), ("#08306b", "--"), ("#e69f00", "-."), ("#8c2d04", ":"))
_PLOT = Message("plot")


def literal(text: str) -> str:
    """Text for matplotlib, which takes $…$ in a user's name for mathematics. A message is translated."""
    return translated(text).replace("$", r"\$")


def axes_or_new(ax: "Axes | None", projection: str | None = None) -> "Axes":
    """These axes, or with None those of a new pyplot figure."""
    if ax is not None:
        return ax
    from matplotlib import pyplot

    made: Axes = pyplot.figure(layout="constrained").add_subplot(projection=projection)
    return made


def next_line(ax: "Axes", style: Mapping[str, Any]) -> dict[str, Any]:
    """The caller's style, over one that differs from the curves that are there."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.lines import Line2D

    colour, dash = LINES[sum(line.get_linestyle() != "None" for line in ax.lines) % len(LINES)]
    return {"color": colour, "linestyle": dash} | normalize_kwargs(dict(style), Line2D)


def finish(ax: "Axes", x_label: str, y_label: str) -> "Axes":
    """Give a plot its labels, translated, its grid and its legend. The axes begin at zero, and can still grow."""
    for line in ax.lines:
        line.sticky_edges.x[:], line.sticky_edges.y[:] = [0], [0]
    ax.update_datalim([(0, 0)])
    ax.autoscale_view()
    ax.set(xlabel=translated(x_label), ylabel=translated(y_label))
    ax.grid(color="#e8ebef")
    ax.set_axisbelow(True)
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    return ax


def picture(draw: Callable[["Axes"], object], projection: str | None = None) -> str:
    """An <img> that holds a plot. It stays out of pyplot, which would show it a second time."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5.2, 3.8), layout="constrained")
    stream = io.BytesIO()
    draw(figure.add_subplot(projection=projection))
    figure.savefig(stream, format="png", dpi=120)
    data = base64.b64encode(stream.getvalue()).decode()
    return f'<img alt="{_escaped(_PLOT)}" width="440" src="data:image/png;base64,{data}">'


def card(title: str, facts: Mapping[str, str], pictures: Iterable[str], sentences: Sequence[str] = ()) -> str:
    """A heading, sentences, and a table beside pictures, as HTML. Messages among them are translated.

    MathJax is told to leave the user's names alone.
    """
    cell = 'style="text-align:left"'
    rows = "".join(f"<tr><th {cell}>{_escaped(k)}</th><td {cell}>{_escaped(v)}</td></tr>" for k, v in facts.items())
    text = "".join(f'<p style="margin:2px 0;white-space:pre-wrap">{_escaped(line)}</p>' for line in sentences)
    table = f"<table>{rows}</table>" if rows else ""
    beside = f'<div style="display:flex;flex-wrap:wrap;gap:16px;align-items:center">{table}{"".join(pictures)}</div>'
    return f'<div class="tex2jax_ignore mathjax_ignore"><h4>{_escaped(title)}</h4>{text}{beside}</div>'


def _escaped(text: str) -> str:
    return escape(translated(text))
