"""From a building's description to its models."""

from typing import TYPE_CHECKING

from model_builders.lazy import lazy_exports

if TYPE_CHECKING:
    from model_builders.building import Building, load_building, make_archetype, make_building, spectrum_of
    from model_builders.description.faults import InputError
    from model_builders.named_section import MomentCurvature, moment_curvature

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
__getattr__, __dir__ = lazy_exports(
    {
        "model_builders.building": ("Building", "load_building", "make_archetype", "make_building", "spectrum_of"),
        "model_builders.description.faults": ("InputError",),
        "model_builders.named_section": ("MomentCurvature", "moment_curvature"),
    }
)
