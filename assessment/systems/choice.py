"""The one place where a building's system is looked up."""

from assessment.systems.frames import Frames
from assessment.systems.masonry.system import Masonry
from assessment.systems.precast.system import PrecastHalls
from assessment.systems.steel import SteelFrames
from assessment.systems.system import System
from model_builders.description.building import Description

SYSTEMS: dict[str, System] = {
    "concrete": Frames(),
    "precast": PrecastHalls(),
    "steel": SteelFrames(),
    "masonry": Masonry(),
}


def system_of(building: Description) -> System:
    """The object that assesses buildings of this one's kind."""
    if not isinstance(building, Description):
        raise TypeError(f"expected a Building, as load_building gives, got {type(building).__name__}")
    return SYSTEMS[building.system]
