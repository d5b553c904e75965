"""TBDY 2018, put together from its rule sets."""

from types import MappingProxyType

from regulation.edition import Edition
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
    spectrum,
    stiffness,
)
from regulation.tbdy2018.clauses import CLAUSES
from regulation.tbdy2018.linear import Linear
from regulation.tbdy2018.masonry import Masonry
from regulation.tbdy2018.precast import Precast
from regulation.tbdy2018.readings import READINGS
from regulation.tbdy2018.steel import Steel
from regulation.tbdy2018.working import WORKING

TBDY_2018 = Edition(
    name="tbdy2018",
    title="TBDY 2018",
    performance_levels=("SH", "KH", "GO"),
    level_names=MappingProxyType({"SH": "limited damage", "KH": "controlled damage", "GO": "collapse prevention"}),
    site_key="tbdy2018",
    readings=READINGS,
    fixed_options=MappingProxyType({}),
    clauses=CLAUSES,
    spectra=spectrum,
    classes=classes,
    loads=loads,
    materials=materials,
    stiffness=stiffness,
    infills=infills,
    limits=limits,
    shear=shear,
    performance=performance,
    conditions=conditions,
    linear=Linear(),
    record_rules=records.RULES,
    working=WORKING,
    masonry_rules=Masonry(),
    precast_rules=Precast(),
    steel_rules=Steel(),
    retrofit_rules=retrofit.RULES,
)
