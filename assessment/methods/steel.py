"""Which analyses take steel members, and what their verdict rests on that the model does not show."""

from collections.abc import Sequence

import numpy as np

from assessment.checks.rows import join
from assessment.checks.verdict import Finding, some_names
from assessment.methods.diaphragms import diaphragm_conditions
from model_builders.description.faults import refusal
from model_builders.frame.frame import Frame
from regulation.conditions import condition
from regulation.terms import Condition

_METHODS = ("pushover", "adaptive")


def check_steel_choices(frame: Frame, method: str, model: str) -> None:
    is_steel = frame.building.system == "steel"
    if (is_steel or frame.braces) and method not in _METHODS:
        what = "a steel building" if is_steel else "a building with steel braces"
        raise refusal("method", f"the {method} method is out of scope for {what}; expected {' or '.join(_METHODS)}")
    if is_steel and model != "hinge":
        raise refusal(
            "model", f"annex 5C limits the rotations of steel hinges, so {model} is out of scope; expected hinge"
        )


def steel_conditions(frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
    """New braces have no connections yet: `steel_warnings` says what they must be designed for."""
    if frame.building.system != "steel" and all(brace.new for brace in frame.braces):
        return []
    clauses, verified = frame.edition.steel.clauses, frame.building.connections_verified
    message = "The strength of connections, splices, base plates and collectors is not checked here; " + (
        "the file states that they have been verified."
        if verified
        else "verify that they can carry what the members deliver, and then give connections_verified: true."
    )
    conditions = [Condition(clauses["connections"], verified, message)]
    rows = join([finding.rows for finding in findings])
    if rows and len(panels := np.flatnonzero(rows["clause"] == clauses["panel"])):
        used = rows["shear_utilisation"][panels]
        over = dict.fromkeys(f"{rows['storey'][row]}: {rows['member'][row]}" for row in panels[used > 1])
        finding = f"Panel zones carry up to {used.max():.2f} of their shear strength"
        advice = f"the model does not let them yield, so it does not hold at {some_names(list(over))}"
        conditions.append(condition(clauses["panel"], not over, finding, advice))
    if frame.building.system == "steel":
        conditions += diaphragm_conditions(frame)
    return conditions


def steel_warnings(frame: Frame) -> list[str]:
    if not (new := [brace.law for brace in frame.braces if brace.new]):
        return []
    tension, compression = max(law.tension for law in new), max(law.buckling for law in new)
    return [
        f"The new braces deliver up to {tension:.0f} kN of tension and {compression:.0f} kN of compression, and more "
        "if their steel is stronger than given; their connections, their anchors in the joints and the foundations "
        "under them are not checked, and must be designed for that."
    ]
