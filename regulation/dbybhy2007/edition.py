"""DBYBHY 2007, put together from its rule sets."""

from types import MappingProxyType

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
    spectrum,
    stiffness,
)
from regulation.dbybhy2007.clauses import CLAUSES
from regulation.dbybhy2007.linear import Linear
from regulation.dbybhy2007.masonry import Masonry
from regulation.dbybhy2007.precast import Precast
from regulation.dbybhy2007.readings import READINGS
from regulation.dbybhy2007.working import WORKING
from regulation.edition import Edition

DBYBHY_2007 = Edition(
    name="dbybhy2007",
    title="DBYBHY 2007",
    performance_levels=("HK", "CG", "GO"),
    level_names=MappingProxyType({"HK": "immediate occupancy", "CG": "life safety", "GO": "collapse prevention"}),
    zone_names=MappingProxyType({"limited": "minimum"}),
    site_key="dbybhy2007",
    readings=READINGS,
    fixed_options=MappingProxyType({"vertical_earthquake": False, "both_ends_zone": "significant"}),  # 7.4.3, 7.7.3(c)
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
    retrofit_rules=retrofit.RULES,
)
