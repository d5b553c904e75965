"""What every method starts from: the frame, its cracked stiffness, and its elastic response."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

from assessment.methods.modes import Modes, solve_modes, with_second_order
from model_builders.frame.frame import Frame
from model_builders.frame.second_order import geometric_stiffness
from model_builders.frame.stiffness import Stiffness, effective_stiffness, gross_stiffness, needs_axial_loads
from model_builders.opensees.analyses import Influence, influence
from model_builders.opensees.beam_mesh import Sites, likely_hinges, meshed
from model_builders.opensees.builder import MEMBER_MODELS, build_model
from model_builders.opensees.elastic import ElasticMembers
from model_builders.opensees.model import Model
from model_builders.opensees.workers import Task, Workers
from model_builders.structures import gravity_factors, gravity_growth
from regulation.terms import LoadFactors
from regulation.units import Array

Progress = Callable[[str, int, int], None]
"""Called with what is being done, and how many of how many parts of it are finished."""


def no_progress(stage: str, done: int, total: int) -> None:
    """Show nothing."""


@dataclass(frozen=True, eq=False)
class Structure:
    """A frame with its effective stiffness and its elastic response. It makes the nonlinear models."""

    frame: Frame
    model: str  # the name of the nonlinear model
    stiffness: tuple[Stiffness, ...]
    elastic: Influence  # under the loads of the seismic mass, without P-Δ
    scale: float = 1.0  # on the spectra that its nonlinear models are loaded and first pushed for
    _meshes: dict[tuple[LoadFactors, Sites], Frame] = field(default_factory=dict, init=False)
    _models: dict[tuple[LoadFactors, int | None, Sites], Model] = field(default_factory=dict, init=False)

    @cached_property
    def modes(self) -> Modes:
        """The modes without P-Δ."""
        return solve_modes(self.elastic.flexibility, self.frame.masses)

    @property
    def strain_kinds(self) -> frozenset[str]:
        """The kinds of member that its nonlinear model judges by strain."""
        return MEMBER_MODELS[self.model].strain_kinds

    def gravity_factors(self, hazard: str) -> LoadFactors:
        """The factors on the gravity loads that act with an earthquake level."""
        return gravity_factors(self.frame, hazard, self.scale)

    def scaled_gravity(self, hazard: str, scale: float) -> tuple[LoadFactors, float]:
        """The gravity loads with the vertical earthquake times `scale`, and their total over that of the models."""
        return gravity_factors(self.frame, hazard, scale), gravity_growth(self.frame, hazard, scale, self.scale)

    def geometric_stiffness(self, gravity: LoadFactors) -> Array:
        """P-Δ under these loads, as a matrix on the floors' freedoms."""
        return geometric_stiffness(self.frame, gravity, self.stiffness)

    def loaded_modes(self, gravity: LoadFactors) -> Modes | None:
        """The modes with P-Δ; None if the building buckles under these loads."""
        flexibility = with_second_order(self.elastic.flexibility, self.geometric_stiffness(gravity))
        return None if flexibility is None else solve_modes(flexibility, self.frame.masses)

    def mesh(self, gravity: LoadFactors, hinges: Sites = frozenset()) -> Frame:
        """The frame with its beams cut for the hinges that are likely under these loads, and for `hinges` too."""
        if (gravity, hinges) not in self._meshes:
            frame = self.frame
            moments = self.elastic.beam_moments * (frame.load(gravity) / frame.weight if frame.weight else 1.0)
            self._meshes[gravity, hinges] = meshed(frame, likely_hinges(frame, moments) | hinges)
        return self._meshes[gravity, hinges]

    def nonlinear_model(self, gravity: LoadFactors, sway: int | None = None, hinges: Sites = frozenset()) -> Model:
        """`sway` is the plan axis of a push, along which the fibre model takes its hinge lengths."""
        key = gravity, sway if self.strain_kinds else None, hinges
        if key not in self._models:
            mesh = self.mesh(gravity, hinges)
            self._models[key] = build_model(mesh, MEMBER_MODELS[self.model], self.stiffness, gravity, sway=key[1])
        return self._models[key]


def prepare(frame: Frame, model: str, workers: Workers) -> Structure:
    """Run the elastic model; first an uncracked one, where the stiffness depends on the axial loads."""
    loads = frame.edition.loads.mass_factors(frame.building.use)

    def run(stiffness: tuple[Stiffness, ...]) -> Influence:
        return workers.run(Task(influence, (build_model(frame, ElasticMembers, stiffness, loads, p_delta=False),)))

    axial = run(gross_stiffness(frame)).gravity.axial if needs_axial_loads(frame) else None
    stiffness = effective_stiffness(frame, axial)
    elastic = run(stiffness)
    loaded = (replace(own, gravity_axial=float(n)) for own, n in zip(stiffness, elastic.gravity.axial, strict=True))
    return Structure(frame, model, tuple(loaded), elastic)
