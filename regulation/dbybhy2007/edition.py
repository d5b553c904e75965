"""DBYBHY 2007 behind the `Edition` protocol."""

from collections.abc import Mapping
from types import MappingProxyType

from regulation.conditions import irregularities
from regulation.dbybhy2007 import (
    classes,
    conditions,
    infills,
    limits,
    loads,
    materials,
    performance,
    records,
    retrofit,
    shear,
    stiffness,
)
from regulation.dbybhy2007 import spectrum as spectra
from regulation.dbybhy2007.linear import Linear
from regulation.dbybhy2007.masonry import Masonry
from regulation.dbybhy2007.precast import Precast
from regulation.linear import LinearRules
from regulation.masonry import MasonryRules
from regulation.precast import PrecastRules
from regulation.structural_steel import SteelRules
from regulation.tbdy2018.shear import concrete_shear_is_lost, joint_shear
from regulation.tbdy2018.stiffness import yield_rotation
from regulation.terms import RegulationError


class Dbybhy2007:
    name = "dbybhy2007"
    title = "DBYBHY 2007"
    performance_levels = ("HK", "CG", "GO")
    damage_limits = ("MN", "GV", "GC")
    level_names: Mapping[str, str] = MappingProxyType(
        {"HK": "immediate occupancy", "CG": "life safety", "GO": "collapse prevention"}
    )
    default_hazard = "10%"
    clauses: Mapping[str, str] = MappingProxyType(
        {
            "targets": "Table 7.7",
            "multimode elastic": "7D.5.2",
            "gravity": "7.6.3(b)",
            "demand": "7.6.5.6; annex 7C",
            "collapse": "7.7.5",
            "rotation": "7.6.8",
            "strain": "7.6.8; Eq. 7.8 to 7.10",
            "beam shear": "7.6.11.1; TS 500",
            "column shear": "7.6.11.1; TS 500",
            "wall shear": "7.6.11.1; TS 500",
            "squat wall": "7.6.4.1",
            "axial": "7.4.11",
            "joint": "7.6.11.2; Eq. 3.11 to 3.13",
            "infill": "7F.2.1",
            "infill drift": "Table 7.5",
            "cores": "7.2.4.3, 7.2.5.3, 7.2.6.3",
            "bars": "7.2.4.2",
            "both ends": "7.7.3(c)",
            "secondary beams": "7.7",
            "second order": "2.10.2",
            "stability": "2.10.2",
            "diaphragm": "7.4.6",
            "directions": "7.4.4",
        }
    )
    wall_aspect = 7.0  # 3.6.1.1
    squat_wall_ratio = 2.0  # 7.6.4.1
    fixed_options: Mapping[str, object] = MappingProxyType(
        {"vertical_earthquake": False, "both_ends_zone": "significant"}  # 7.4.3, 7.7.3(c)
    )
    nominal_strains = (0.003, 0.01)  # 7.4.11(b)
    orthogonal_share = 0.0  # 7.4.4
    stiffness_needs_axial_load = True  # 7.4.13
    linear: LinearRules = Linear()
    precast: PrecastRules = Precast()
    record_rules = records.RULES
    masonry: MasonryRules = Masonry()
    retrofit = retrofit.RULES

    hazard_name = staticmethod(spectra.hazard_name)
    spectrum = staticmethod(spectra.spectrum)
    classify = staticmethod(classes.classify)
    targets = staticmethod(classes.targets)
    knowledge_factor = staticmethod(classes.knowledge_factor)
    mass_factors = staticmethod(loads.mass_factors)
    gravity_factors = staticmethod(loads.gravity_factors)
    concrete_strength = staticmethod(materials.concrete_strength)
    cores_needed = staticmethod(materials.cores_needed)
    steel = staticmethod(materials.steel)
    concrete = staticmethod(materials.concrete)
    stiffness_factors = staticmethod(stiffness.stiffness_factors)
    yield_rotation = staticmethod(yield_rotation)  # 7.4.13 allows a closer calculation, and gives none
    strut = staticmethod(infills.strut)
    strain_limits = staticmethod(limits.strain_limits)
    core_limits = staticmethod(limits.core_limits)
    rotation_limits = staticmethod(limits.rotation_limits)
    demand_factor = staticmethod(limits.demand_factor)
    shear_limit_factor = staticmethod(limits.shear_limit_factor)
    shear_strength = staticmethod(shear.shear_strength)
    concrete_shear_is_lost = staticmethod(concrete_shear_is_lost)  # 3.3.7.6 and 3.4.5.3 say the same
    joint_shear = staticmethod(joint_shear)  # Eq. 3.11 is the same
    joint_strength = staticmethod(shear.joint_strength)
    storey_checks = staticmethod(performance.storey_checks)
    irregularities = staticmethod(irregularities)
    model_conditions = staticmethod(conditions.model_conditions)
    needs_record_demand = staticmethod(conditions.needs_record_demand)
    multimode_conditions = staticmethod(conditions.multimode_conditions)
    pushover_conditions = staticmethod(conditions.pushover_conditions)

    def steel_rules(self) -> SteelRules:
        raise RegulationError((), "DBYBHY 2007 has no limits for steel members and braces; expected the code tbdy2018")
