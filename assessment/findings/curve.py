"""One capacity curve."""

from dataclasses import dataclass

from regulation.messages import Message
from regulation.units import Array


@dataclass(frozen=True, eq=False)
class Curve:
    """Magnitudes, measured from the gravity state. `stopped` says why the drift was not reached."""

    direction: str
    roof_m: Array
    base_shear_kN: Array
    reached: bool
    stopped: Message | None
    weight_kN: float
