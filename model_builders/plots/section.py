"""The moment-curvature curve of a section."""

from typing import TYPE_CHECKING, Any

from model_builders.plots.style import axes_or_new, card, finish, literal, next_line, picture
from model_builders.sections.moment_curvature import SectionCurve
from regulation.messages import Message

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_section(curve: SectionCurve, ax: "Axes | None" = None, **style: Any) -> "Axes":
    """Draw moment against curvature, with a dot at the effective yield point."""
    ax = axes_or_new(ax)
    label = literal(Message("Section {section}, N = {axial:g} kN", section=curve.section, axial=curve.axial))
    (line,) = ax.plot(curve.curvature, curve.moment, **next_line(ax, {"label": label} | style))
    ax.plot([curve.yield_curvature], [curve.yield_moment], "o", color=line.get_color())
    return finish(ax, Message("Curvature (1/m)"), Message("Moment (kNm)"))


def section_html(curve: SectionCurve) -> str:
    """The card that shows a section's curve in a notebook."""
    facts: dict[str, str] = {
        Message("Axial force"): f"{curve.axial:g} kN",
        Message("Yield moment"): f"{curve.yield_moment:.1f} kNm",
        Message("Yield curvature"): f"{curve.yield_curvature:.4g} 1/m",
        Message("Ultimate curvature"): f"{curve.curvature[-1]:.4g} 1/m",
        Message("Curvature ductility"): f"{curve.curvature[-1] / curve.yield_curvature:.1f}",
    }
    return card(
        Message("Section {section}", section=curve.section), facts, [picture(lambda ax: plot_section(curve, ax))]
    )
