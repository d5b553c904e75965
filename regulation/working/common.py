"""Steps and labels that members of every material have."""

from regulation.messages import Message, in_context
from regulation.steps import Group, Part, Step

AXIS = in_context("working", "Axis")
BRITTLE_ABOVE_ONE = Message("Brittle above 1")
COMPRESSION = Message("Axial force, compression positive")
DEMAND = in_context("working", "Demand")
LIMIT = in_context("working", "Limit")
LIMIT_ALONG_ROTATION = Message("Limit, in the direction of the rotation")
SHEAR_DEMAND = Message("Shear demand")
SHEAR_STRENGTH = Message("Shear strength")

YIELDS_UNDER_GRAVITY = Step("yields_under_gravity", "", Message("Yields under gravity alone"))
CARRIED_SHEAR = Step("carried_shear_kN", "", Message("Shear carried along the earthquake, for the storey checks"))
OUTCOME = Group(
    Part.OUTCOME,
    [
        Step("utilisation", "", Message("Demand over the limit at which the collapse zone begins")),
        CARRIED_SHEAR,
        Step("strong_column", "", Message("Meets the strong-column rule at both ends (1) or not (0)")),
    ],
)


def knowledge(clause: str) -> Step:
    """The step of the knowledge factor, which the code tabulates at `clause`."""
    return Step("knowledge_factor", "k", Message("Knowledge factor"), clause=clause)
