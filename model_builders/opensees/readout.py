"""From the raw numbers of OpenSees' elements to a `State`.

Local y is a section's u and local z its v. OpenSees takes tension as positive, so along u a moment or curvature is its
Mz or κz, and along v it is minus its My or κy.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from model_builders.opensees.state import BEAM_MOMENT, BEAM_SHEAR, COMPRESSION, TENSION, State
from regulation.units import Array, Indices

_CRUSHED = 0.02


@dataclass(frozen=True, eq=False)
class BeamPoints:
    """The integration points of all beams. `place` is the index of a point's station in a flattened (members, 3)."""

    element: Indices
    position: Array
    place: Indices
    span_moment: Array  # of the simply supported segment under gravity
    span_shear: Array
    curvature_index: Indices  # into the deformations of all elements, end to end
    rigidity: Array  # before yield
    length: Array  # that its curvature is integrated over; zero where it stays elastic
    site: Indices  # of a point that was given no hinge; else negative
    strengths: Array  # (points, sagging and hogging) there; else infinite

    def moments(self, basic: Array, gravity: float) -> Array:
        """The sagging moments that the elements' basic forces give, with this share of the gravity loads."""
        start = basic[self.element, 3]
        end = -basic[self.element, 4]
        moments: Array = start + (end - start) * self.position + gravity * self.span_moment
        return moments

    def usage(self, moments: Array) -> Array:
        """The share of its strength that each point without a hinge has reached."""
        return np.maximum(moments / self.strengths[:, 0], -moments / self.strengths[:, 1])


@dataclass(frozen=True, eq=False)
class ColumnEnds:
    """The end sections of the columns and walls that can yield."""

    member: Indices
    station: Indices
    strain_index: Indices  # of the axial strain, which κz and κy follow
    length: Array
    axial_range: Array  # (ends, 2)
    yield_curvatures: Array  # (ends, axes, sense + and -, even steps over the axial range)
    corners: Array  # (ends, checked fibres, corners, 2), NaN where there is none; no corners if strains are not read
    concrete_limits: Array  # (ends, checked fibres of concrete): the strains of collapse; infinite where there is none

    def plastic_rotations(self, axial: Array, curvatures: Array) -> Array:
        """The plastic rotations (ends, 2) in rad, from compressions in kN and curvatures in 1/m."""
        low, high = self.axial_range.T
        last = self.yield_curvatures.shape[-1] - 1
        position = np.clip((axial - low) / (high - low) * last, 0, last - 1e-9)
        step = position.astype(int)[:, None]
        share = (position % 1)[:, None]
        ends = np.arange(len(axial))[:, None]
        axes = np.arange(2)
        sense = (curvatures < 0).astype(int)
        below, above = (self.yield_curvatures[ends, axes, sense, step + up] for up in (0, 1))
        excess = np.maximum(0.0, np.abs(curvatures) - below - share * (above - below))
        rotations: Array = np.sign(curvatures) * excess * self.length[:, None]
        return rotations

    def have_crushed(self, state: State) -> bool:
        """Whether some end is past its own collapse limit, and far past the strain at which bare concrete fails."""
        strains = state.strains[self.member, self.station, :-1]
        return bool(((strains > self.concrete_limits).any(axis=1) & (strains > _CRUSHED).any(axis=1)).any())

    def strains(self, strain: Array, curvatures: Array) -> Array:
        """The peak strain of each checked fibre of each end, from the strain at its origin and its curvatures."""
        at_corners = strain[:, None, None] + np.einsum("efca,ea->efc", self.corners, curvatures)
        at_corners[:, -1] *= -1  # the bars are checked in tension
        peaks: Array = np.fmax.reduce(at_corners, axis=2, initial=0.0)
        return peaks


@dataclass(frozen=True, eq=False)
class Braces:
    """Where the steel braces lie in the model."""

    elements: tuple[int, ...]
    storeys: Indices  # counted from the base of the building; basements are negative
    spans: Array  # (braces, 3), from foot to head

    def read(self, ops: Any) -> Array:
        """The tension in kN and the stretch in m of each brace, as (braces, 2)."""
        found = np.reshape(
            [(ops.sectionForce(e, 1, 1), ops.sectionDeformation(e, 1, 1)) for e in self.elements], (-1, 2)
        )
        return np.column_stack([found[:, 0], found[:, 1] * np.linalg.norm(self.spans, axis=1)])

    def shears(self, state: State) -> Array:
        """The horizontal force that each brace carries along x and y, in kN."""
        shears: Array = self.spans[:, :2] * (state.braces[:, 0] / np.linalg.norm(self.spans, axis=1))[:, None]
        return shears


@dataclass(frozen=True, eq=False)
class Readout:
    """Reads a model's state from OpenSees. Elements 1 to n are the members' segments, in order."""

    lengths: Array  # of the elements
    first_element: Indices  # of each member
    verticals: Indices
    plan_axes: Array  # (members, 2, 2)
    under_floors: tuple[Indices, ...]  # for each free floor, the columns and walls that a cut just under it meets
    beams: BeamPoints
    ends: ColumnEnds
    floor_nodes: tuple[int, ...]
    struts: tuple[tuple[int, ...], ...]  # the elements of each infill
    strut_storeys: Indices
    braces: Braces
    sills: tuple[int, ...]
    links: tuple[tuple[int, int], ...]  # (free storey, element) of the leanings and sills that such a cut meets

    def floors(self, ops: Any) -> Array:
        """The displacements in m and the rotation in rad of each free floor, as (free floors, 3)."""
        return np.array([ops.nodeDisp(node) for node in self.floor_nodes])[:, [0, 1, 5]]

    def basic_forces(self, ops: Any) -> Array:
        """The six basic forces of each of the members' elements, in OpenSees' own signs."""
        return np.array([ops.basicForce(element) for element in range(1, len(self.lengths) + 1)])

    def read(self, ops: Any, gravity: float = 1.0, basic: Array | None = None) -> State:
        """The model's present state, with this share of the gravity loads on it; `basic` if they have been read."""
        elements = range(1, len(self.lengths) + 1)
        basic = self.basic_forces(ops) if basic is None else basic
        start = basic[:, [1, 3]] * (-1, 1)
        end = basic[:, [2, 4]] * (1, -1)
        sway_shear = (start - end) / self.lengths[:, None]
        count = len(self.first_element)
        beams = self.beams
        ends = self.ends
        axial = np.zeros(count)
        own = self.first_element[self.verticals]
        shear, moment, rotation = np.zeros((3, count, 3, 2))
        strains = np.zeros((count, 3, 4))

        axial[self.verticals] = -basic[own, 0]
        shear[self.verticals] = sway_shear[own, None]
        moment[self.verticals] = np.stack([start[own], (start[own] + end[own]) / 2, end[own]], axis=1)

        at_points = beams.moments(basic, gravity)
        greatest = np.full(3 * count, -np.inf)
        np.maximum.at(greatest, beams.place, at_points)
        moment.reshape(-1, 2)[beams.place, 1] = greatest[beams.place]
        at_ends = beams.place % 3 != 1
        shears = sway_shear[beams.element, 1] + gravity * beams.span_shear
        shear.reshape(-1, 2)[beams.place[at_ends], 1] = shears[at_ends]
        peaks = np.zeros((count, 4))
        peaks[:, COMPRESSION] = np.maximum(axial, 0.0)
        peaks[:, TENSION] = np.maximum(-axial, 0.0)
        np.maximum.at(peaks[:, BEAM_MOMENT], beams.place // 3, np.abs(at_points))
        np.maximum.at(peaks[:, BEAM_SHEAR], beams.place // 3, np.abs(shears))

        if len(ends.member) or beams.length.any():
            deformations = np.array([v for e in elements for v in ops.eleResponse(e, "section", "deformation")])
            elastic = at_points / beams.rigidity
            plastic = (-deformations[beams.curvature_index] - elastic) * beams.length
            plastic[np.abs(plastic) < 1e-6] = 0.0  # what the element's own iteration leaves over
            sagging, hogging = (np.bincount(beams.place, np.maximum(s * plastic, 0), 3 * count) for s in (1, -1))
            rotation[..., 1] = np.where(sagging >= hogging, sagging, -hogging).reshape(-1, 3)
            strain, *curvatures = (deformations[ends.strain_index[:, None] + np.arange(3)] * (-1, 1, -1)).T
            bent = np.column_stack(curvatures)
            rotation[ends.member, ends.station] = ends.plastic_rotations(axial[ends.member], bent)
            strains[ends.member, ends.station] = ends.strains(strain, bent)

        struts = [sum((np.array(ops.eleForce(e)[6:8]) for e in pair), np.zeros(2)) for pair in self.struts]
        return State(
            self.floors(ops),
            axial,
            shear,
            moment,
            rotation,
            strains,
            np.reshape(struts, (-1, 2)),
            self.braces.read(ops),
            peaks,
        )

    def beam_mismatches(self, ops: Any, state: State, moments: Array) -> Array:
        """For each member, how far a yielded hinge is from the `moments` of its statics, as a share of the greatest."""
        beams = self.beams
        found = np.zeros(len(self.first_element))
        points = np.flatnonzero((beams.length > 0) & (state.rotation.reshape(-1, 2)[beams.place, 1] != 0))
        elements = beams.element[points]
        members = beams.place[points] // 3
        numbers = points - np.searchsorted(beams.element, elements)
        carried = [-ops.sectionForce(e + 1, n + 1, 1) for e, n in zip(elements.tolist(), numbers.tolist(), strict=True)]
        greatest = np.maximum(state.peaks[members, BEAM_MOMENT], 1e-9)
        np.maximum.at(found, members, np.abs(carried - moments[points]) / greatest)
        return found

    def storey_shears(self, ops: Any, state: State) -> Array:
        """The horizontal force in kN that each free storey carries along x and y, less what leans on it."""
        in_plan = np.einsum("ma,mac->mc", state.shear[:, 0], self.plan_axes)
        shears = np.array([in_plan[members].sum(axis=0) for members in self.under_floors])
        braces = self.braces.storeys, self.braces.shears(state)
        for storeys, forces in ((self.strut_storeys, state.struts), braces):
            np.add.at(shears, storeys[storeys >= 0], forces[storeys >= 0])
        for storey, element in self.links:
            shears[storey] += ops.eleForce(element)[6:8]
        return shears
