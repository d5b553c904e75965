"""Infill panels as diagonal struts (7F.2)."""

from regulation.struts import equivalent_strut
from regulation.terms import Panel, Strut

# Eq. 7F.5: E, f and τ in MPa.
MASONRY = {"hollow-brick": (1000, 1.0, 0.15), "solid-brick": (1000, 2.0, 0.25), "aerated-concrete": (1000, 1.5, 0.20)}
DRIFT_LIMITS = (0.0015, 0.0035)  # Table 7.5: MN and GV; it has no GÇ


def strut(panel: Panel) -> Strut | None:
    """The strut of a panel (Eq. 7F.1 to 7F.7); None where its diagonal is 30 thicknesses or more (7F.2.1)."""
    return equivalent_strut(panel, MASONRY[panel.masonry], DRIFT_LIMITS[-1])
