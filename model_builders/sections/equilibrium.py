"""Forces from a plane of strain, and the plane that carries an axial force. Each function takes many states."""

import numpy as np

from model_builders.sections.mesh import Mesh, cells, strips
from model_builders.sections.section import CHECKED_FIBRES, STEEL, Section
from regulation.units import Array, Indices

# Trial strains of the most compressed fibre. Concrete softens, so the first root from below is the one that is reached.
_TRIALS = np.concatenate(
    [
        (-0.5, -0.003, 0.0),
        np.linspace(0.001, 0.003, 3),
        np.linspace(0.0035, 0.01, 27),
        (0.012, 0.015, 0.02, 0.03, 0.06, 0.2, 1),
    ]
)
CRUSHED_STRAIN = 1.0
_STRAIGHT = 7e-5  # over so little strain, two chords find the root


def resultants(mesh: Mesh, strain: Array, curvatures: Array) -> tuple[Array, Array]:
    """The axial force (states,) and moments (states, 2) for strains at the origin and curvatures (states, 2)."""
    axial = np.zeros(len(strain))
    moments = np.zeros((len(strain), 2))
    for fibres in mesh:
        forces = fibres.law.stress(strain[:, None] + curvatures @ fibres.positions.T) * fibres.areas
        axial += forces.sum(axis=1)
        moments += forces @ fibres.positions
    return axial, moments


def strain_at_origin(section: Section, mesh: Mesh, axial: Array, curvatures: Array) -> Array:
    """The strain that carries each axial force at its curvatures; `CRUSHED_STRAIN` at the edge where none does."""
    to_edge = (curvatures @ section.checked_points[0].T).max(axis=1)

    def excess(edge_strain: Array, rows: Indices) -> Array:
        return resultants(mesh, edge_strain - to_edge[rows], curvatures[rows])[0] - axial[rows]

    low = np.full(len(axial), _TRIALS[0])
    high = np.full(len(axial), CRUSHED_STRAIN)
    below, above = np.full((2, len(axial)), np.nan)  # the excess at each end of the bracket, once it is known
    searching = np.arange(len(axial))

    def narrow(trial: Array, rows: Indices) -> Indices:
        found = excess(trial, rows)
        carried = found >= 0
        high[rows[carried]], above[rows[carried]] = trial[carried], found[carried]
        low[rows[~carried]], below[rows[~carried]] = trial[~carried], found[~carried]
        return rows[~carried]

    def chord() -> Array:
        root: Array = low + (high - low) * np.nan_to_num(below / (below - above), nan=0.5)
        return root

    for trial in _TRIALS[1:]:
        if not (searching := narrow(np.full(len(searching), trial), searching)).size:
            break
    while (wide := np.flatnonzero(high - low > _STRAIGHT * np.maximum(1.0, high / 0.01))).size:
        narrow((low + high)[wide] / 2, wide)
    narrow(chord(), np.arange(len(axial)))
    origin: Array = chord() - to_edge
    return origin


def checked_strains(points: tuple[Array, ...], strain: Array, curvatures: Array) -> Array:
    """The peak compression of each concrete and the peak tension of the bars, as (states, checked fibres)."""
    peaks = np.zeros((len(strain), len(CHECKED_FIBRES)))
    for fibre, corners in enumerate(points):
        if len(corners):
            at_corners = strain[:, None] + curvatures @ corners.T
            peaks[:, fibre] = (-at_corners if fibre == STEEL else at_corners).max(axis=1)
    return np.maximum(peaks, 0.0)


def strains_at(section: Section, axial: Array, curvatures: Array) -> Array:
    """The checked strains of a section that is bent to these curvatures (states, 2) under these axial forces."""
    bent = np.flatnonzero(curvatures.any(axis=0))
    mesh = strips(section, int(bent[0])) if len(bent) == 1 else cells(section, 16)
    origin = strain_at_origin(section, mesh, np.maximum(axial, -section.tension_strength), curvatures)
    return checked_strains(section.checked_points, origin, curvatures)
