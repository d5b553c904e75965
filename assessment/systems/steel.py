"""Steel moment frames and braced frames."""

from collections.abc import Iterable, Sequence

from assessment.checks import unchecked
from assessment.checks.checks import join
from assessment.checks.finding import Finding
from assessment.findings.members import Unchecked
from assessment.methods.catalogue import METHODS
from assessment.methods.method import Method
from assessment.systems.braced import check_method_for_steel, connection_condition
from assessment.systems.diaphragms import diaphragm_conditions
from assessment.systems.frames import Frames
from assessment.systems.reports import STEEL_REPORT
from model_builders.description.faults import refusal
from model_builders.frame.frame import Frame
from model_builders.resolvers import RESOLVERS
from regulation.conditions import condition
from regulation.messages import Message
from regulation.storey_rules import Group
from regulation.terms import Condition


class SteelFrames(Frames):
    """They take the single-mode pushovers with hinges. Their verdict rests on connections and floors too."""

    resolver = RESOLVERS["steel"]
    report = STEEL_REPORT
    has_level_margins = False

    def method_for(self, frame: Frame, method: str, model: str) -> Method:
        check_method_for_steel(method, Message("a steel building"))
        self.check_single_push(frame, model)
        return METHODS[method]

    def check_single_push(self, frame: Frame, model: str) -> None:
        if model != "hinge":
            message = Message(
                "annex 5C limits the rotations of steel hinges, so {model} is out of scope; expected hinge", model=model
            )
            raise refusal("model", message)

    def own_conditions(self, frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
        return [connection_condition(frame), *_panel_conditions(frame, findings), *diaphragm_conditions(frame)]

    def own_unchecked(self, frame: Frame) -> list[Iterable[Unchecked]]:
        connections = unchecked.steel_connections(frame, could_fail=not frame.building.connections_verified)
        return [connections, unchecked.embedded_beams(frame), unchecked.under_flat_slabs(frame)]


def _panel_conditions(frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
    checks = join([finding.checks for finding in findings])
    if not (panels := checks.take(checks.of(Group.JOINTS))):
        return []
    over = panels.take(panels.shear_utilisation > 1)
    names = dict.fromkeys(f"{frame.floors[at].name}: {name}" for at, name in zip(over.storey, over.name, strict=True))
    finding = Message(
        "Panel zones carry up to {ratio:.2f} of their shear strength", ratio=panels.shear_utilisation.max()
    )
    advice = Message("the model does not let them yield, so it does not hold at {members:some}", members=names)
    return [condition(frame.edition.steel.clauses["panel"], not over, finding, advice)]
