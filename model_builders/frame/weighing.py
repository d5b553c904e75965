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
    """Whether self-weight counts, and the scale on the live load of each part that has another use.

    With that scale, the building's share n of the live load is that use's own.
    """

    self_weight: bool
    live_scales: Mapping[Use, float]

    @classmethod
    def of(cls, building: Description, edition: Edition) -> Self:
        """The weighing of a building under a code."""
        own = edition.loads.mass_factors(building.use).live
        scales = {use: edition.loads.mass_factors(use).live / own for _, use in building.part_uses}
        return cls(building.analysis.self_weight, {use: scale for use, scale in scales.items() if scale != 1})

    def loads(self, own_weight: float, dead: float, live: float, snow: float, use: Use | None) -> Array:
        """The (dead, live, snow) loads that count for a part of this use, in the units that they are given in."""
        scale = self.live_scales.get(use, 1.0) if use else 1.0
        return np.array([own_weight * self.self_weight + dead, scale * live, snow])
