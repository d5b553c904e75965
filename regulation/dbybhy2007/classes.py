"""Uses and their performance targets (Table 7.7), and knowledge levels (7.2)."""

from regulation.dbybhy2007.spectrum import zoned_site
from regulation.messages import Message
from regulation.terms import Knowledge, RegulationError, Site, Target, Use

_USES = {
    "post-earthquake": {"hospital", "emergency", "government"},
    "long-stay": {"school", "dormitory", "barracks", "prison", "museum"},
    "short-stay": {"cinema", "theatre", "concert-hall", "sports-hall", "worship", "mall"},
    "hazardous": {"hazardous"},
}
_TARGETS = {
    "post-earthquake": (Target("10%", "HK"), Target("2%", "CG")),
    "long-stay": (Target("10%", "HK"), Target("2%", "CG")),
    "short-stay": (Target("50%", "HK"), Target("10%", "CG")),
    "hazardous": (Target("10%", "HK"), Target("2%", "GO")),
    "other": (Target("10%", "CG"),),
}
_KNOWLEDGE_FACTORS = {"limited": 0.75, "moderate": 0.90, "comprehensive": 1.00}


def occupancy(use: Use) -> str:
    """The row of Table 7.7 for a use. Malls and places of worship, which it omits, are crowded for a short time."""
    return next((row for row, uses in _USES.items() if use in uses), "other")


def classify(site: Site, use: Use, height: float) -> dict[str, str]:
    """The seismic zone, the soil class and the row of Table 7.7."""
    zoned = zoned_site(site)
    return {"Zone": str(zoned.zone), "Soil": zoned.soil, "Occupancy": occupancy(use)}


def targets(site: Site, use: Use, height: float) -> tuple[Target, ...]:
    """The targets of Table 7.7, which go by the use alone. A site without this code's data is refused."""
    zoned_site(site)
    return _TARGETS[occupancy(use)]


def knowledge_factor(knowledge: Knowledge, use: Use) -> float:
    """The factor on capacities (Table 7.1); limited knowledge is barred for two rows of Table 7.7 (7.2.2.1)."""
    if knowledge == "limited" and occupancy(use) in ("post-earthquake", "long-stay"):
        message = Message(
            "limited knowledge is not allowed for use {use} (7.2.2.1); expected moderate or comprehensive", use=use
        )
        raise RegulationError(("knowledge",), message)
    return _KNOWLEDGE_FACTORS[knowledge]
