"""How the loads of slabs, stairs and point loads are counted."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from model_builders.description.building import Description
from regulation import Edition
from regulation.terms import Use
from regulation.units import Array


@dataclass(frozen=True)
class Weighing:
    """A part of another use has its live load scaled, so that the building's share n of it is that use's own."""

    self_weight: bool
    live_scales: Mapping[Use, float]

    @classmethod
    def of(cls, building: Description, edition: Edition) -> Self:
        own = edition.loads.mass_factors(building.use).live
        scales = {use: edition.loads.mass_factors(use).live / own for _, use in building.part_uses}
        return cls(building.analysis.self_weight, {use: scale for use, scale in scales.items() if scale != 1})

    def loads(self, own_weight: float, dead: float, live: float, snow: float, use: Use | None) -> Array:
        """(dead, live, snow), in the units that they are given in."""
        scale = self.live_scales.get(use, 1.0) if use else 1.0
        return np.array([own_weight * self.self_weight + dead, scale * live, snow])
