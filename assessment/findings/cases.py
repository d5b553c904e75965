"""What a method finds in one earthquake direction."""

from typing import Literal

from assessment.findings.stored import Record
from regulation.messages import Message
from regulation.storey_rules import Group


class ModeRecord(Record):
    """A mode of the elastic model with the code's stiffness, without P-Δ."""

    period_s: float
    mass_ratio_x: float
    mass_ratio_y: float


class StoreyCheck(Record):
    """One rule of a performance level, held against one storey. `value` and `limit` are shares."""

    level: str
    clause: str
    storey: str
    measure: Message
    value: float
    limit: float
    satisfied: bool
    members: tuple[str, ...]
    group: Group | None = None  # that the rule counts; results of version 0.1 do not say


class Run(Record):
    """One ground motion's peaks along a direction. Those of a run that ended early are the peaks until then."""

    record: Message
    outcome: Literal["finished", "collapsed", "stalled"]
    stopped: Message | None = None
    roof_m: float | None = None
    drift_ratio: float | None = None
    base_shear_kN: float | None = None


class Case(Record):
    """One earthquake direction. A figure is None where the method has none, or the analysis did not get that far."""

    direction: str
    performance: str
    reached: bool
    stopped: Message | None = None
    period_s: float | None = None
    mass_ratio: float | None = None
    sae_g: float | None = None
    sde_m: float | None = None
    CR: float | None = None
    Ry: float | None = None
    yield_acceleration_g: float | None = None
    gamma_phi_roof: float | None = None
    effective_mass_t: float | None = None
    target_roof_m: float | None = None
    roof_m: tuple[float, ...] = ()
    base_shear_kN: tuple[float, ...] = ()
    modal_displacement_m: tuple[float, ...] = ()
    modal_acceleration_g: tuple[float, ...] = ()
    runs: tuple[Run, ...] = ()
    drift_ratios: tuple[float, ...] = ()  # the largest in each storey above the base
    checks: tuple[StoreyCheck, ...] = ()
