"""The chart of a record set against its target, and the page of `mevcut select`."""

from collections.abc import Mapping, Sequence

from assessment.findings.record_set import RecordSet
from assessment.report.axes import Axis
from assessment.report.charts import Chart, Line
from assessment.report.language import page_language
from assessment.report.templating import environment
from regulation.messages import Language

# The places in chart.html's styles, which records.html redraws.
_MEAN, _RECORD, _RANGE = 0, 1, 2


def spectra_chart(chosen: RecordSet) -> Chart:
    """Spectral acceleration in g against period in s, for the macros of records.html."""

    def points(values: Sequence[float]) -> list[tuple[float, float]]:
        return list(zip(chosen.periods_s, values, strict=True))

    y = Axis.covering(1.3 * value for value in (*chosen.mean_g, *chosen.target_g))
    lines = [
        *(Line(_RECORD, points(record.spectrum_g)) for record in chosen.records),
        *(Line(_RANGE, [(period, 0.0), (period, y.top)]) for period in chosen.period_range_s),
        Line(_MEAN, points(chosen.mean_g)),
    ]
    return Chart(Axis.covering([chosen.period_range_s[1]]), y, lines, tuple(points(chosen.target_g)))


def selection_html(
    name: str,
    code_title: str,
    sets: Mapping[str, RecordSet],
    skipped: Sequence[str] = (),
    lang: str | Language | None = None,
) -> str:
    """A page with the set of each earthquake level, by default in the current language."""
    levels = [(hazard, chosen, spectra_chart(chosen)) for hazard, chosen in sets.items()]
    page = environment(page_language(lang)).get_template("selection.html")
    return page.render(name=name, code=code_title, levels=levels, skipped=skipped)
