"""TBDY 2018 behind the `Edition` protocol."""

from collections.abc import Mapping
from types import MappingProxyType

from regulation.conditions import irregularities
from regulation.linear import LinearRules
from regulation.masonry import MasonryRules
from regulation.precast import PrecastRules
from regulation.tbdy2018 import (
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
from regulation.tbdy2018 import spectrum as spectra
from regulation.tbdy2018.linear import Linear
from regulation.tbdy2018.masonry import Masonry
from regulation.tbdy2018.precast import Precast
from regulation.tbdy2018.steel import Steel


class Tbdy2018:
    name = "tbdy2018"
    title = "TBDY 2018"
    performance_levels = ("SH", "KH", "GO")
    damage_limits = ("SH", "KH", "GO")
    level_names: Mapping[str, str] = MappingProxyType(
        {"SH": "limited damage", "KH": "controlled damage", "GO": "collapse prevention"}
    )
    default_hazard = "DD-2"
    clauses: Mapping[str, str] = MappingProxyType(
        {
            "targets": "Table 3.4",
            "multimode elastic": "5.6.6.1",
            "gravity": "5.2.2.2",
            "demand": "5B.3",
            "collapse": "15.8.6",
            "rotation": "Eq. 5.6, 5.7b, 5.8b; 15.7.1",
            "strain": "Eq. 5.4, 5.5, 5.7a, 5.8a; 15.7.1",
            "beam shear": "15.5.2.2; Eq. 7.10; TS 500",
            "column shear": "15.5.2.2; Eq. 7.7; TS 500",
            "wall shear": "15.5.2.2; Eq. 7.17, 7.18",
            "axial": "15.4.9",
            "joint": "15.5.2.5; Eq. 7.11 to 7.13",
            "infill": "15C.2.1",
            "infill drift": "Table 15.2",
            "cores": "15.2.4.3, 15.2.5.3",
            "bars": "15.2.4.2",
            "both ends": "15.8.4(c)",
            "infill strength": "Eq. 15C.4",
            "secondary beams": "15.8",
            "second order": "5.4.1.4",
            "stability": "4.9.2",
            "vertical earthquake": "Eq. 5.1",
            "diaphragm": "15.4.6",
            "directions": "15.4.4, 5.4.1.1",
        }
    )
    wall_aspect = 6.0  # 4.5.3.2
    squat_wall_ratio = 0.0
    fixed_options: Mapping[str, object] = MappingProxyType({})
    nominal_strains = (0.0035, 0.01)  # 15.4.9(b)
    orthogonal_share = 0.3  # 5.2.2.3(a)
    stiffness_needs_axial_load = False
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
    yield_rotation = staticmethod(stiffness.yield_rotation)
    strut = staticmethod(infills.strut)
    steel_rules = staticmethod(Steel)
    strain_limits = staticmethod(limits.strain_limits)
    core_limits = staticmethod(limits.core_limits)
    rotation_limits = staticmethod(limits.rotation_limits)
    demand_factor = staticmethod(limits.demand_factor)
    shear_limit_factor = staticmethod(limits.shear_limit_factor)
    shear_strength = staticmethod(shear.shear_strength)
    concrete_shear_is_lost = staticmethod(shear.concrete_shear_is_lost)
    joint_shear = staticmethod(shear.joint_shear)
    joint_strength = staticmethod(shear.joint_strength)
    storey_checks = staticmethod(performance.storey_checks)
    irregularities = staticmethod(irregularities)
    model_conditions = staticmethod(conditions.model_conditions)
    needs_record_demand = staticmethod(conditions.needs_record_demand)
    multimode_conditions = staticmethod(conditions.multimode_conditions)
    pushover_conditions = staticmethod(conditions.pushover_conditions)
