"""The incremental mode combination (annex 7D of DBYBHY 2007, allowed by 5.6.6 of TBDY 2018).

Each step is a linear spectrum analysis of the structure with the hinges formed so far. Its combined forces are in no
equilibrium, so OpenSees cannot hold them: it gives the elements' stiffness and the gravity state, and the steps are
taken here.
"""

import time
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model_builders.opensees.analyses import apply_gravity
from model_builders.opensees.library import opensees
from model_builders.opensees.model import Model, replay
from model_builders.opensees.pushing import SPENT_STRENGTH
from model_builders.opensees.readout import Readout
from model_builders.opensees.solver import Driver
from model_builders.opensees.stalling import StalledError, time_ran_out
from model_builders.opensees.state import State
from model_builders.opensees.tangent import Kinematics, TangentModes, companions, mixture
from model_builders.opensees.yield_surfaces import HARDENING, YieldSurfaces
from regulation.capacity_diagram import displacement_demand
from regulation.linear import modal_correlation
from regulation.messages import Message, message_of
from regulation.terms import Spectrum
from regulation.units import Array

_OVERSHOOT = 0.005  # hinges that form within this share of their strength of one another form in one step


@dataclass(frozen=True, eq=False)
class Combination:
    """What a mode combination is run for: a spectrum along one plan axis, in the sense `sign`."""

    spectrum: Spectrum
    axis: int
    sign: int
    drifts: Array  # (free storeys, points in plan, floor freedoms): gives the drift ratios along the axis
    steps: int
    time_limit: float


@dataclass(frozen=True, eq=False)
class CombinedResponse:
    """The state at the demand, and the roof displacements in m and base shears in kN on the way to it."""

    gravity: State
    state: State
    roof: Array
    base_shear: Array
    drift_ratios: Array
    period: float  # of the dominant mode, as are the next three
    mass_ratio: float
    elastic_displacement: float
    displacement_ratio: float
    gravity_carried: float
    stopped: Message | None  # why it ended short of the demand
    strength_gone: bool
    overstressed: tuple[int, ...]  # the sites that gravity yields and that had no hinge; if any, run it again


def combine_modes(
    elastic: Model, yielding: Model, kinematics: Kinematics, surfaces: YieldSurfaces, load: Combination
) -> CombinedResponse:
    """Run the incremental mode combination. The model `yielding` carries the gravity loads.

    With `surfaces` that are never reached this is the modal method.
    """
    ops = opensees()
    replay(ops, elastic.calls)
    stiffness = kinematics.element_stiffness(ops, elastic.readout)
    replay(ops, yielding.calls)
    driver = Driver(ops, yielding, load.time_limit)
    carried, under_gravity = apply_gravity(driver)
    basic = np.zeros((len(stiffness), 6))
    basic[: len(elastic.readout.lengths)] = _of_whole_segments(ops, elastic.readout, yielding.readout)
    gravity = yielding.readout.read(ops, carried)
    steps = _Steps(kinematics, surfaces, stiffness, surfaces.forces(basic) + surfaces.span_forces, load)
    stopped = None
    try:
        if under_gravity:
            raise under_gravity
        steps.run(driver.deadline)
    except StalledError as error:
        stopped = message_of(error)
    except (np.linalg.LinAlgError, RuntimeError):
        stopped = Message("the tangent stiffness is singular")
    gammas = steps.first.participation[:, load.axis]
    mode = int((gammas**2).argmax())
    gamma = mixture(companions(steps.first.eigenvalues, steps.first.participation, load.axis, mode), gammas) @ gammas
    roof, shear = np.maximum(np.transpose(steps.curve), 0.0)
    return CombinedResponse(
        gravity,
        steps.state(gravity, elastic),
        np.maximum.accumulate(roof),
        shear,
        np.abs(steps.drifts).max(axis=1),
        float(steps.periods[mode]),
        float(gamma**2 / kinematics.masses[:, 0].sum()),
        float(steps.spectral[mode]),
        float(steps.displacements[-1][mode] / steps.spectral[mode]),
        carried,
        stopped,
        steps.strength_gone,
        driver.watch.overstressed,
    )


def _of_whole_segments(ops: Any, whole: Readout, meshed: Readout) -> Array:
    """The basic forces of the elements of `whole`, from the model in OpenSees, whose beams are cut into more."""
    last = np.searchsorted(np.cumsum(meshed.lengths), np.cumsum(whole.lengths) - 1e-4)
    forces = meshed.basic_forces(ops)
    basic: Array = forces[np.append(0, last[:-1] + 1)]
    basic[:, [2, 4]] = forces[last][:, [2, 4]]  # the moments at the far end
    return basic


def _combined(modal: Array, correlation: Array) -> Array:
    """CQC over the first axis, with the sign of the mode that gives the most (7D.3.2a)."""
    flat = modal.reshape(len(modal), -1)
    largest = np.take_along_axis(flat, np.abs(flat).argmax(axis=0)[None], axis=0)[0]
    size = np.sqrt(np.maximum(0.0, (flat * (correlation @ flat)).sum(axis=0)))
    combined: Array = (np.sign(largest) * size).reshape(modal.shape[1:])
    return combined


class _Steps:
    def __init__(
        self, kinematics: Kinematics, surfaces: YieldSurfaces, stiffness: Array, forces: Array, load: Combination
    ) -> None:
        self.kinematics = kinematics
        self.surfaces = surfaces
        self.stiffness = stiffness
        self.load = load
        self.first = self.modes = kinematics.modes(stiffness)
        self.periods = 2 * np.pi / np.sqrt(np.abs(self.first.eigenvalues))
        self.spectral = np.array([load.spectrum.displacement(float(period)) for period in self.periods])
        self.start_forces, self.forces = forces, forces.copy()  # (elements, points, 3): N and the moments along u and v
        self.rotations = np.zeros((*forces.shape[:2], 2))
        self.shears = np.zeros((len(forces), 2))
        self.active = surfaces.usage(forces) >= 1
        self.floors = np.zeros(kinematics.masses.shape)
        self.drifts = np.zeros(load.drifts.shape[:2])
        self.displacements, self.accelerations = [np.zeros(len(self.periods))], [np.zeros(len(self.periods))]
        self.curve = [(0.0, 0.0)]

    def run(self, deadline: float) -> None:
        """To the elastic spectrum (Eq. 7D.3), then on for the modes whose C_R exceeds one (7D.4)."""
        goal = self.spectral
        for _ in range(6):
            self._advance(goal - self.displacements[-1], deadline)
            diagrams = zip(
                np.transpose(self.displacements), np.transpose(self.accelerations), self.periods, strict=True
            )
            demands = [
                displacement_demand(d, a, float(period), self.load.spectrum).inelastic for d, a, period in diagrams
            ]
            goal = np.maximum(demands, self.displacements[-1])
            if (np.abs(self.first.participation[:, self.load.axis]) * (goal - self.displacements[-1])).max() < (
                0.005 * np.abs(self.first.participation[:, self.load.axis] * self.spectral).max()
            ):
                return

    def _advance(self, modal: Array, deadline: float) -> None:
        weights = np.abs(self.first.participation[:, self.load.axis])
        longest = (weights * self.spectral).max() / max((weights * modal).max(), 1e-15) / self.load.steps
        left = 1.0
        while left > 1e-9:
            if time.monotonic() > deadline:
                raise time_ran_out(self.load.time_limit)
            left -= self._step(modal, min(left, longest), longest / 8)
            if self.strength_gone:
                raise StalledError(Message("the lateral strength is gone"))

    @property
    def strength_gone(self) -> bool:
        return len(self.curve) > 1 and self.curve[-1][1] <= SPENT_STRENGTH * max(shear for _, shear in self.curve)

    def _step(self, modal: Array, longest: float, shortest: float) -> float:
        """Go a share of `modal`, up to the next hinges (Eq. 7D.10). Returns the share."""
        surfaces = self.surfaces
        load = self.load
        normals = surfaces.normals(self.forces) * self.active[..., None]
        flow = np.einsum("epf,epfb->ebp", normals, surfaces.interpolation)
        loaded = self.stiffness @ flow
        resistance = flow.transpose(0, 2, 1) @ loaded + surfaces.hardening[:, None, None] * np.eye(flow.shape[2])
        multipliers = np.linalg.solve(resistance, loaded.transpose(0, 2, 1))
        tangent = self.stiffness - loaded @ multipliers
        self.modes = modes = _following(self.kinematics.modes(tangent), self.modes, self.kinematics.masses)
        amplitudes = load.sign * modes.participation[:, load.axis] * modal  # Eq. 7D.1
        deformations = amplitudes[:, None, None] * modes.deformations
        basic = np.einsum("eab,meb->mea", tangent, deformations)
        correlation = modal_correlation(1 / np.sqrt(np.abs(modes.eigenvalues)))
        forces = _combined(surfaces.forces(basic), correlation)

        share = longest
        limit = self._strength() * (1 + _OVERSHOOT)
        while share > shortest and (~self.active & (surfaces.usage(self.forces + share * forces) > limit)).any():
            share *= 0.8
        plastic = share * _combined(np.einsum("epb,meb->mep", multipliers, deformations), correlation)
        self.rotations += np.maximum(plastic, 0.0)[..., None] * normals[..., 1:]
        self.forces += share * forces
        excess = surfaces.usage(self.forces) / self._strength()
        self.active = (self.active & (plastic >= 0)) | (excess >= 1)
        self.forces = surfaces.brought_back(self.forces, np.maximum(excess, 1.0))
        self.shears += share * _combined(surfaces.shears(basic), correlation)

        floors = share * amplitudes[:, None, None] * modes.shapes
        self.floors += _combined(floors, correlation)
        self.drifts += _combined(np.einsum("spf,mf->msp", load.drifts, floors.reshape(len(floors), -1)), correlation)
        self.displacements.append(self.displacements[-1] + share * modal)
        self.accelerations.append(self.accelerations[-1] + share * modal * modes.eigenvalues)  # Eq. 7D.11
        shear = _combined(share * amplitudes * modes.participation[:, load.axis] * modes.eigenvalues, correlation)
        self.curve.append((load.sign * float(self.floors[-1, load.axis]), self.curve[-1][1] + load.sign * float(shear)))
        return share

    def _strength(self) -> Array:
        strength: Array = 1 + HARDENING * np.linalg.norm(self.rotations, axis=-1)
        return strength

    def state(self, gravity: State, model: Model) -> State:
        """The state after gravity and all the steps."""
        readout = model.readout
        surfaces = self.surfaces
        at_ends = (surfaces.places >= 0) & (surfaces.places % 3 != 1)
        element = np.broadcast_to(np.arange(len(self.forces))[:, None], at_ends.shape)[at_ends]
        places = surfaces.places[at_ends]
        added = self.forces - self.start_forces
        moment, shear = (values.reshape(-1, 2).copy() for values in (gravity.moment, gravity.shear))
        moment[places] += added[at_ends][:, 1:]
        shear[places] += self.shears[element]
        in_span = (surfaces.places >= 0) & ~at_ends
        moment[surfaces.places[in_span], 1] = -np.inf
        np.maximum.at(moment[:, 1], surfaces.places[in_span], self.forces[in_span][:, 2])
        rotation = gravity.rotation.reshape(-1, 2).copy()
        np.add.at(rotation, surfaces.places[surfaces.places >= 0], self.rotations[surfaces.places >= 0])
        axial = gravity.axial.copy()
        axial[readout.verticals] += added[readout.first_element[readout.verticals], 0, 0]
        shaped = {"moment": moment, "shear": shear, "rotation": rotation}
        return replace(
            gravity,
            floors=gravity.floors + self.floors,
            axial=axial,
            **{name: values.reshape(gravity.moment.shape) for name, values in shaped.items()},
        )


def _following(modes: TangentModes, before: TangentModes, masses: Array) -> TangentModes:
    """Put the modes in the order of the most alike of the step before: yielding changes the order of the periods."""
    from scipy.optimize import linear_sum_assignment

    if len(modes.eigenvalues) != len(before.eigenvalues):
        raise StalledError(Message("the tangent stiffness is singular"))
    order = linear_sum_assignment(np.einsum("afc,bfc->ab", before.shapes * masses, modes.shapes) ** 2, maximize=True)[1]
    return TangentModes(
        modes.eigenvalues[order], modes.shapes[order], modes.deformations[order], modes.participation[order]
    )
