"""Masses and the vertical loads that act with the earthquake (2.7.1.2, 7.4.3)."""

from regulation.terms import LoadFactors, Spectrum, Use

_CROWDED = {
    "school", "dormitory", "barracks", "prison", "museum", "sports-hall", "cinema", "theatre", "concert-hall",
    "worship", "car-park", "restaurant", "shop", "mall",
}  # fmt: skip
ORTHOGONAL_SHARE = 0.0  # 7.4.4


def live_load_share(use: Use) -> float:
    """The share n of the live load that counts as mass (Table 2.7). A use that it omits takes the row most like it."""
    if use in ("warehouse", "hazardous"):
        return 0.8
    return 0.6 if use in _CROWDED else 0.3


def mass_factors(use: Use) -> LoadFactors:
    """The shares of the loads that count as mass, G + nQ + 0.3S (Eq. 2.6, 2.7.1.2)."""
    return LoadFactors(1.0, live_load_share(use), 0.3)


def gravity_factors(use: Use, spectrum: Spectrum | None) -> LoadFactors:
    """The vertical loads that act with the earthquake: those of the masses (7.4.3), with no vertical earthquake."""
    return mass_factors(use)
