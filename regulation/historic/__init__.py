"""The design base shear and storey forces of each code since 1962, from plain numbers."""

from regulation.historic import code1962, code1968, code1975, code1998, code2007, code2018
from regulation.historic.terms import DesignBasis, DesignForces, StoreyLoads, Unavailable
from regulation.terms import MappedSite, RegulationError, Site, ZonedSite

__all__ = [
    "DesignBasis",
    "DesignForces",
    "MappedSite",
    "Site",
    "StoreyLoads",
    "Unavailable",
    "ZonedSite",
    "design_base_shears",
]

_CODES = {
    1962: code1962.design_forces,
    1968: code1968.design_forces,
    1975: code1975.design_forces,
    1998: code1998.design_forces,
    2007: code2007.design_forces,
    2018: code2018.design_forces,
}
CURRENT_YEAR = max(_CODES)


def design_base_shears(basis: DesignBasis) -> dict[int, DesignForces | Unavailable]:
    """The load of each code by its year, or the reason why that code cannot give one."""
    found: dict[int, DesignForces | Unavailable] = {}
    for year, design_forces in _CODES.items():
        try:
            found[year] = design_forces(basis)
        except RegulationError as error:
            found[year] = Unavailable(error.key, error.message)
    return found
