"""The methods for frames, by the names that users give them."""

from assessment.methods import linear, multimode, pushover
from assessment.methods.history import method as history
from assessment.methods.method import Method
from model_builders.description.faults import refusal, suggestion
from model_builders.opensees.builder import check_model_name
from regulation.messages import Message

METHODS: dict[str, Method] = {
    "pushover": pushover.fixed,
    "adaptive": pushover.adaptive,
    "multimode": multimode.run,
    "history": history.run,
    **linear.METHODS,
}


def check_choices(method: str, model: str, has_records: bool) -> None:
    """Raise `InputError` unless a method, a model and ground motions, or none, go together."""
    if method not in METHODS:
        raise refusal("method", Message("{given!r} is unknown; {hint}", given=method, hint=suggestion(method, METHODS)))
    check_model_name(model)
    if method == "multimode" and model != "hinge":
        raise refusal(
            "model", Message("the multi-mode pushover goes from one plastic hinge to the next; expected hinge")
        )
    if method == "history" and not has_records:
        message = Message("time history needs ground motions; expected a folder of them, or the word artificial")
        raise refusal("records", message)
    if has_records and method not in ("pushover", "adaptive", "history"):
        message = Message(
            "the {method} method takes no ground motions; expected pushover, adaptive or history", method=method
        )
        raise refusal("records", message)
