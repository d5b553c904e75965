"""Masses and the vertical loads that act with the earthquake (4.4.3, 4.5.9, 5.2.2)."""

from regulation.terms import LoadFactors, Spectrum, Use

_CROWDED = {
    "school", "dormitory", "barracks", "prison", "museum", "sports-hall", "cinema", "theatre", "concert-hall",
    "worship", "restaurant", "shop", "mall",
}  # fmt: skip
ORTHOGONAL_SHARE = 0.3  # 5.2.2.3(a)


def live_load_share(use: Use) -> float:
    """The share n of the live load that counts as mass (Table 4.3). A use that it omits takes the row most like it."""
    if use in ("warehouse", "hazardous"):
        return 0.8
    return 0.6 if use in _CROWDED else 0.3


def mass_factors(use: Use) -> LoadFactors:
    """The shares of the loads that count as mass, G + nQ + 0.3S (Eq. 4.16, 4.5.9.2)."""
    return LoadFactors(1.0, live_load_share(use), 0.3)


def gravity_factors(use: Use, spectrum: Spectrum | None) -> LoadFactors:
    """The vertical loads that act with the earthquake, G + nQ + 0.2S + 0.3·(2/3)·S_DS·G (Eq. 5.1, 4.10).

    With no spectrum, the vertical earthquake is left out.
    """
    vertical = 0.3 * 2 / 3 * spectrum.plateau if spectrum else 0.0
    return LoadFactors(1.0 + vertical, live_load_share(use), 0.2)
