"""The spectrum of a site as users get it: one that can plot itself."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from model_builders.plots.style import axes_or_new, card, finish, next_line, picture
from regulation.messages import Message, term, translated
from regulation.terms import Spectrum

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class SiteSpectrum:
    """A code's elastic spectrum at one earthquake level."""

    spectrum: Spectrum
    title: str

    @property
    def corner_period(self) -> float:
        """The period T_B at which the plateau ends, in s."""
        return self.spectrum.corner_period

    @property
    def plateau(self) -> float:
        """The acceleration of the plateau, in g."""
        return self.spectrum.plateau

    @property
    def parameters(self) -> dict[str, float]:
        """The code's own symbols, with their values."""
        return self.spectrum.parameters

    def acceleration(self, period: float) -> float:
        """The spectral acceleration S_ae in g, at a period in s."""
        return self.spectrum.acceleration(period)

    def displacement(self, period: float) -> float:
        """The spectral displacement S_de in m, at a period in s."""
        return self.spectrum.displacement(period)

    def plot(self, ax: "Axes | None" = None, *, longest: float = 4.0, **style: Any) -> "Axes":
        """Spectral acceleration against period, up to `longest` seconds. `style` is that of a matplotlib line."""
        ax = axes_or_new(ax)
        periods = np.union1d(np.linspace(0, longest, 401), [min(self.corner_period, longest)])
        ax.plot(
            periods, [self.acceleration(t) for t in periods], **next_line(ax, {"label": translated(self.title)} | style)
        )
        return finish(ax, Message("Period (s)"), Message("Spectral acceleration (g)"))

    def _repr_html_(self) -> str:
        facts: dict[str, str] = {term(name, "key"): f"{value:.4g}" for name, value in self.parameters.items()}
        return card(self.title, facts, [picture(self.plot)])
