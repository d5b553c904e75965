"""Use, design and height classes, performance targets and knowledge levels (3.1 to 3.5, 15.2)."""

from regulation.messages import Message
from regulation.tbdy2018.spectrum import spectrum
from regulation.terms import Knowledge, RegulationError, Site, Target, Use

_FIRST_CLASS = {
    "hospital", "emergency", "government", "school", "dormitory", "barracks", "prison", "museum", "hazardous"
}  # fmt: skip
_SECOND_CLASS = {"mall", "sports-hall", "cinema", "theatre", "concert-hall", "worship"}
# The heights above which BYS 1 to 7 begin, by the number of the design class.
_HEIGHTS = {
    "1": (70, 56, 42, 28, 17.5, 10.5, 7),
    "2": (70, 56, 42, 28, 17.5, 10.5, 7),
    "3": (91, 70, 56, 42, 28, 17.5, 10.5),
    "4": (105, 91, 56, 42, 28, 17.5, 10.5),
}


def use_class(use: Use) -> int:
    """The use class BKS (Table 3.1)."""
    if use in _FIRST_CLASS:
        return 1
    return 2 if use in _SECOND_CLASS else 3


def design_class(bks: int, sds: float) -> str:
    """The design class DTS (Table 3.2), from the use class and S_DS of DD-2 in g."""
    number = 4 - sum(round(sds, 9) >= bound for bound in (0.33, 0.50, 0.75))
    return f"{number}a" if bks == 1 else str(number)


def height_class(dts: str, height: float) -> int:
    """The height class BYS (Table 3.3) of a building this many m high. A larger number is a lower building."""
    return 8 - sum(round(height, 6) > bound for bound in _HEIGHTS[dts[0]])


def classify(site: Site, use: Use, height: float) -> dict[str, str]:
    """The classes BKS, DTS and BYS of a building this many m high (Tables 3.1 to 3.3)."""
    bks = use_class(use)
    dts = design_class(bks, spectrum(site, "DD-2").plateau)
    return {"BKS": str(bks), "DTS": dts, "BYS": str(height_class(dts, height))}


def targets(site: Site, use: Use, height: float) -> tuple[Target, ...]:
    """The targets of a building this many m high: those of Table 3.4(c) or, if it is tall, of Table 3.4(b)."""
    classes = classify(site, use, height)
    if classes["DTS"] in ("1a", "2a"):
        return Target("DD-3", "SH"), Target("DD-1", "KH")
    return (Target("DD-1", "GO"),) if classes["BYS"] == "1" else (Target("DD-2", "KH"),)


def knowledge_factor(knowledge: Knowledge, use: Use) -> float:
    """The factor on capacities (Table 15.1); limited knowledge is for BKS 3 only (15.2.2.1)."""
    if knowledge == "moderate":
        message = Message("TBDY 2018 has no moderate level (15.2.2); expected limited or comprehensive")
        raise RegulationError(("knowledge",), message)
    if knowledge == "limited" and use_class(use) != 3:
        message = Message(
            "limited knowledge is allowed only for BKS 3 (15.2.2.1), and use {use} is BKS {bks}; "
            "expected comprehensive",
            use=use,
            bks=use_class(use),
        )
        raise RegulationError(("knowledge",), message)
    return 0.75 if knowledge == "limited" else 1.0
