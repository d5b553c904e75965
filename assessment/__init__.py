"""From a building to a verdict."""

from typing import TYPE_CHECKING

from model_builders.lazy import lazy_exports

if TYPE_CHECKING:
    from assessment.curve import PushoverCurve, export_script, pushover
    from assessment.procedure import assess
    from assessment.records.folder import read_records
    from assessment.records.motion import Motion, Record
    from assessment.records.reading import read_record
    from assessment.records.spectra import response_spectrum
    from assessment.result import Result, load_result
    from assessment.studies.base_shear import BaseShears, base_shears
    from assessment.studies.compare import compare
    from assessment.studies.comparison import Comparison
    from assessment.studies.search import search
    from assessment.studies.stock.results import StudyResult
    from assessment.studies.stock.running import run_study

__all__ = [
    "BaseShears",
    "Comparison",
    "Motion",
    "PushoverCurve",
    "Record",
    "Result",
    "StudyResult",
    "assess",
    "base_shears",
    "compare",
    "export_script",
    "load_result",
    "pushover",
    "read_record",
    "read_records",
    "response_spectrum",
    "run_study",
    "search",
]
__getattr__, __dir__ = lazy_exports(
    {
        "assessment.studies.base_shear": ("BaseShears", "base_shears"),
        "assessment.records.folder": ("read_records",),
        "assessment.records.motion": ("Motion", "Record"),
        "assessment.records.reading": ("read_record",),
        "assessment.records.spectra": ("response_spectrum",),
        "assessment.curve": ("PushoverCurve", "export_script", "pushover"),
        "assessment.procedure": ("assess",),
        "assessment.result": ("Result", "load_result"),
        "assessment.studies.compare": ("compare",),
        "assessment.studies.comparison": ("Comparison",),
        "assessment.studies.search": ("search",),
        "assessment.studies.stock.results": ("StudyResult",),
        "assessment.studies.stock.running": ("run_study",),
    }
)
