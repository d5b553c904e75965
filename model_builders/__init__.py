"""From a building's description to its models."""

from typing import TYPE_CHECKING

from model_builders.lazy import lazy_exports

if TYPE_CHECKING:
    from model_builders.archetypes.generation import make_archetype
    from model_builders.description.building import Building
    from model_builders.description.faults import InputError
    from model_builders.loading import load_building, make_building, spectrum_of
    from model_builders.named_section import moment_curvature
    from model_builders.sections.moment_curvature import MomentCurvature

__all__ = [
    "Building",
    "InputError",
    "MomentCurvature",
    "load_building",
    "make_archetype",
    "make_building",
    "moment_curvature",
    "spectrum_of",
]
__getattr__ = lazy_exports(
    {
        "model_builders.archetypes.generation": ("make_archetype",),
        "model_builders.description.building": ("Building",),
        "model_builders.description.faults": ("InputError",),
        "model_builders.loading": ("load_building", "make_building", "spectrum_of"),
        "model_builders.named_section": ("moment_curvature",),
        "model_builders.sections.moment_curvature": ("MomentCurvature",),
    }
)
