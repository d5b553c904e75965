"""What steel braces bring to a frame of any system: fewer methods, and connections that are not checked."""

from model_builders.description.faults import refusal
from model_builders.frame.frame import Frame
from regulation.messages import Message
from regulation.terms import Condition

_METHODS = ("pushover", "adaptive")


def check_method_for_braces(frame: Frame, method: str) -> None:
    """Raise `InputError` if the frame has braces, and the method has no model of them."""
    if frame.braces:
        check_method_for_steel(method, Message("a building with steel braces"))


def check_method_for_steel(method: str, building: Message) -> None:
    """Raise `InputError` if the method has no model of steel. `building` says what is refused."""
    if method not in _METHODS:
        message = Message(
            "the {method} method is out of scope for {building}; expected {known:or}",
            method=method,
            building=building,
            known=_METHODS,
        )
        raise refusal("method", message)


def brace_conditions(frame: Frame) -> list[Condition]:
    """New braces have no connections yet: `brace_warnings` says what those must be designed for."""
    return [] if all(brace.new for brace in frame.braces) else [connection_condition(frame)]


def connection_condition(frame: Frame) -> Condition:
    """Steel connections are not checked, so the file must say that they have been."""
    verified = frame.building.connections_verified
    if verified:
        consequence = Message("the file states that they have been verified")
    else:
        consequence = Message(
            "verify that they can carry what the members deliver, and then give connections_verified: true"
        )
    message = Message(
        "The strength of connections, splices, base plates and collectors is not checked here; {consequence}.",
        consequence=consequence,
    )
    return Condition(frame.edition.steel.clauses["connections"], verified, message)


def brace_warnings(frame: Frame) -> list[Message]:
    """The forces that the connections of new braces must be designed for."""
    if not (new := [brace.law for brace in frame.braces if brace.new]):
        return []
    warning = Message(
        "The new braces deliver up to {tension:.0f} kN of tension and {compression:.0f} kN of compression, and more "
        "if their steel is stronger than given; their connections, their anchors in the joints and the foundations "
        "under them are not checked, and must be designed for that.",
        tension=max(law.tension for law in new),
        compression=max(law.buckling for law in new),
    )
    return [warning]
