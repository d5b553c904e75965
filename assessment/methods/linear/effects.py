"""The elastic model's response, as quantities that are linear in the loads."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from assessment.methods.regularity import storey_drifts
from assessment.methods.structure import Structure
from model_builders.frame.frame import Frame
from model_builders.frame.stacks import clear_lengths, free_ends
from model_builders.opensees.analyses import Influence, influence
from model_builders.opensees.builder import build_model
from model_builders.opensees.elastic import ElasticMembers
from model_builders.opensees.state import State
from model_builders.opensees.workers import Task, WorkerDiedError, Workers
from regulation.terms import LoadFactors
from regulation.units import Array


@dataclass(frozen=True, eq=False)
class Effects:
    """The effects of one load case or, with a leading axis, of many. Signs are those of `State`."""

    floors: Array  # (free floors, 3)
    axial: Array  # (members,)
    shear: Array  # (members, ends, axes)
    moment: Array  # (members, ends, axes)
    chord: Array  # (members, ends, axes): the chord rotation θ_k, signed like the moment that bends it so
    drift: Array  # (members, x and y): of a column or wall, over its free length
    storey_drifts: Array  # (free storeys, 2 outermost members, x and y)
    storey_shears: Array  # (free storeys, x and y)
    struts: Array  # (infills, x and y)

    def map(self, function: Callable[..., Array], *others: Self) -> Self:
        """Apply a function to each array, with the like arrays of the others."""
        arrays = ([getattr(one, field.name) for one in (self, *others)] for field in fields(self))
        return type(self)(*(function(*like) for like in arrays))

    def __add__(self, other: Self) -> Self:
        return self.map(np.add, other)

    def __mul__(self, factor: float) -> Self:
        return self.map(lambda array: factor * array)

    def under(self, loads: Array) -> Self:
        """The effects of floor loads (free floors, 3), or of many such, from these effects of the unit loads."""
        flat = loads.reshape(*loads.shape[:-2], -1)
        return self.map(lambda array: np.tensordot(flat, array, axes=1))


@dataclass(frozen=True, eq=False)
class Elastic:
    """The first-order model under one set of gravity loads, and under a unit load on each floor freedom."""

    gravity: Effects
    span_moments: Array  # (members,): the greatest sagging within a beam under gravity
    unit: Effects

    def times_gravity(self, growth: float) -> "Elastic":
        """The response with every gravity load multiplied by `growth`."""
        return Elastic(self.gravity * growth, self.span_moments * growth, self.unit)


def run_elastic(structure: Structure, loads: Iterable[LoadFactors], workers: Workers) -> dict[LoadFactors, Elastic]:
    """The elastic response under each set of gravity loads. Raises `WorkerDiedError` or `StalledError`."""
    frame, distinct = structure.frame, list(dict.fromkeys(loads))
    models = (build_model(frame, ElasticMembers, structure.stiffness, factors, p_delta=False) for factors in distinct)
    found = {}
    for factors, answer in zip(distinct, workers.run_all([Task(influence, (m, True)) for m in models]), strict=True):
        if isinstance(answer, WorkerDiedError):
            raise answer
        found[factors] = _elastic(frame, answer)
    return found


def _elastic(frame: Frame, answer: Influence) -> Elastic:
    assert answer.unit_states and answer.unit_joints is not None and answer.gravity_joints is not None
    loads = np.eye(len(answer.flexibility)).reshape(len(answer.flexibility), -1, 3)
    gravity = _effects(frame, State.stack([answer.gravity]), answer.gravity_joints[None], np.zeros_like(loads[:1]))
    unit = _effects(frame, answer.unit_states, answer.unit_joints, loads)
    return Elastic(gravity.map(lambda array: array[0]), answer.gravity.moment[:, 1, 1], unit)


def _effects(frame: Frame, states: State, joints: Array, loads: Array) -> Effects:
    return Effects(
        states.floors,
        states.axial,
        states.shear[:, :, ::2],
        states.moment[:, :, ::2],
        *_deformations(frame, joints),
        np.array([storey_drifts(frame, floors) for floors in states.floors]),
        np.cumsum(loads[:, ::-1, :2], axis=1)[:, ::-1],
        states.struts,
    )


def _deformations(frame: Frame, joints: Array) -> tuple[Array, Array]:
    """Chord rotations Δ/l_c − θ_i (Eq. 15A.1) and drifts, from the joints' displacements (cases, joints, 6).

    In a column Δ is the storey's drift. Where a landing or a sill ends its free length, it is the sway of one face past
    the other. In a beam it is the rise of one face over the other, which a wall makes large.
    """
    members, extremes = frame.members, free_ends(frame)
    ends = np.array([member.joints for member in members])
    arms = np.array([(m.start, m.end) for m in members]) - np.array([joint.position for joint in frame.joints])[ends]
    turns = joints[:, ends, 3:]
    moved, between_faces = (
        np.diff(joints[:, ends, :3] + np.cross(turns, own), axis=2)[:, :, 0] for own in (arms * (1, 1, 0), arms)
    )
    tilts = np.stack([turns[..., 1], -turns[..., 0]], axis=-1)  # of an upright line, towards x and y
    lengths, is_beam = clear_lengths(frame), np.array([member.is_beam for member in members])
    is_held = np.array([joint.is_held for joint in frame.joints])[ends]
    spans_floors = is_held[extremes[:, 0], 0] & is_held[extremes[:, 1], 1]
    sway = _over_free_lengths(frame, moved)
    chord_sway = np.where(spans_floors, sway, _over_free_lengths(frame, between_faces))
    chord = (chord_sway / lengths)[:, :, None] - np.einsum("cmep,map->cmea", tilts, frame.plan_axes)
    chord *= extremes == np.arange(len(members))[:, None, None]  # an end within a free length has no chord rotation
    slopes = -np.einsum("cmep,mp->cme", tilts, np.array([member.heading for member in members]))
    chord[..., 1] += (moved[..., 2:] / lengths[:, :1] - slopes) * is_beam[:, None]
    chord[:, :, 1] *= -1
    return chord, np.einsum("cma,map->cmp", sway, frame.plan_axes)


def _over_free_lengths(frame: Frame, moved: Array) -> Array:
    """(cases, members, axes): the sways of a column's pieces, added up over its free length along each axis."""
    feet, own = free_ends(frame)[:, 0], np.einsum("cmp,map->cma", moved[..., :2], frame.plan_axes)
    sums = np.zeros_like(own)
    for axis in (0, 1):
        np.add.at(sums[..., axis].T, feet[:, axis], own[..., axis].T)
    whole: Array = sums[:, feet, np.arange(2)]
    return whole
