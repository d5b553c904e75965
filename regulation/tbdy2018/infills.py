"""Infill panels as diagonal struts (15C.2)."""

from regulation.struts import equivalent_strut
from regulation.terms import Panel, Strut

# Eq. 15C.5: E_d, f_d and τ_d in MPa.
MASONRY = {"hollow-brick": (2000, 3.0, 0.20), "solid-brick": (2000, 5.0, 0.25), "aerated-concrete": (1000, 2.5, 0.20)}
DRIFT_LIMITS = (0.003, 0.005, 0.010)  # Table 15.2


def strut(panel: Panel) -> Strut | None:
    """The strut of a panel (Eq. 15C.1 to 15C.7); None where its diagonal is 30 thicknesses or more (15C.2.1)."""
    return equivalent_strut(panel, MASONRY[panel.masonry], DRIFT_LIMITS[-1])
