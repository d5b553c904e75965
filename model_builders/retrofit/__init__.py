"""Strengthening: each measure is a function from Building to Building."""

from model_builders.retrofit.amounts import Quantities, quantities
from model_builders.retrofit.apply import apply_measure
from model_builders.retrofit.measures import (
    BeamFrp,
    ConcreteJacket,
    Enlargement,
    FrpWrap,
    InfillFrp,
    InfillPlaster,
    Measure,
    NewFrame,
    NewWall,
    RemoveLoads,
    RemoveStoreys,
    SteelBraces,
    SteelJacket,
    Stirrups,
)

__all__ = [
    "BeamFrp",
    "ConcreteJacket",
    "Enlargement",
    "FrpWrap",
    "InfillFrp",
    "InfillPlaster",
    "Measure",
    "NewFrame",
    "NewWall",
    "Quantities",
    "RemoveLoads",
    "RemoveStoreys",
    "SteelBraces",
    "SteelJacket",
    "Stirrups",
    "apply_measure",
    "quantities",
]
