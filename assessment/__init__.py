"""From a building to a verdict."""

from typing import TYPE_CHECKING

from model_builders.lazy import lazy_exports

if TYPE_CHECKING:
    from assessment.methods.curve import PushoverCurve, export_script, pushover
    from assessment.procedure import assess
    from assessment.result import Result
    from assessment.storage import load_result

__all__ = ["PushoverCurve", "Result", "assess", "export_script", "load_result", "pushover"]
__getattr__ = lazy_exports(
    {
        "assessment.methods.curve": ("PushoverCurve", "export_script", "pushover"),
        "assessment.procedure": ("assess",),
        "assessment.result": ("Result",),
        "assessment.storage": ("load_result",),
    }
)
