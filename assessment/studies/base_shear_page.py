"""The design loads of every code, as a page, as lines of text and as JSON."""

from assessment.report.axes import Axis
from assessment.report.language import page_language
from assessment.studies.base_shear import BaseShears, DirectionShears
from assessment.studies.pages import rendered
from regulation.historic import CURRENT_YEAR, DesignForces, Unavailable
from regulation.messages import Language, Message, joined

_FLAGS = {"c0_1962": "--c0-1962", "period": "--period", "cracked_period": "--period"}


def base_shear_html(result: BaseShears, lang: str | Language | None = None) -> str:
    """A self-contained page, by default in the current language. Both directions share one scale."""
    return rendered(
        "base_shear.html",
        page_language(lang),
        result=result,
        shears=Axis.covering(found.base_shear for way in result.directions for found in way.available.values()),
        storeys=Axis.of_bands(result.storeys),
        today=CURRENT_YEAR,
        notes=_notes(result),
        heading=_heading,
        factors=_factors,
        reason=_reason,
    )


def base_shear_lines(result: BaseShears, lang: str | Language | None = None) -> list[str]:
    """The tables of each direction and then the notes, by default in the current language."""
    _ = page_language(lang)
    lines = [_("{name}: design base shear under each code", name=result.name)]
    for way in result.directions:
        lines += ["", _.of(_heading(way)), *_code_lines(way, _)]
        if way.available:
            lines += ["", *_force_lines(way, result.storeys, _)]
    return [*lines, "", *map(_.of, _notes(result))]


def _code_lines(way: DirectionShears, _: Language) -> list[str]:
    code, weight = _("Code"), _("Weight (kN)")
    lines = [f"{code:4}  {weight}  T (s)     V/W   V (kN)  V/V{CURRENT_YEAR}  {_('Factors')}"]
    for year, found in way.codes.items():
        if isinstance(found, Unavailable):
            cells = [_("not available: {reason}", reason=_reason(found))]
        else:
            cells = [
                f"{found.weight:{len(weight)}.0f}",
                f"{_two_decimals(found.period):>5}",
                f"{found.coefficient:6.3f}",
                f"{found.base_shear:7.0f}",
                f"{_two_decimals(way.ratio(year)):>7}",
                _factors(found),
            ]
        lines.append("  ".join([str(year).ljust(len(code)), *cells]))
    return lines


def _force_lines(way: DirectionShears, storeys: tuple[str, ...], _: Language) -> list[str]:
    rows = [(_("Storey forces (kN)"), [str(year) for year in way.available])]
    for index, name in reversed(list(enumerate(storeys))):
        rows.append((name, [f"{found.forces[index]:.1f}" for found in way.available.values()]))
    width = max(len(row[0]) for row in rows)
    return [name.ljust(width) + "".join(f" {cell:>8}" for cell in cells) for name, cells in rows]


def _two_decimals(value: float | None) -> str:
    return "-" if value is None else f"{value:.2f}"


def base_shear_data(result: BaseShears) -> dict[str, object]:
    """What `--json` prints. It is for programs, so its sentences are always in English."""
    directions = [
        {
            "direction": way.direction,
            "system": way.basis.system,
            "ductility": way.basis.ductility,
            "partitions": way.basis.partitions,
            "height_m": way.basis.height,
            "width_m": way.basis.width,
            "codes": [_code_data(way, year) for year in way.codes],
        }
        for way in result.directions
    ]
    return {
        "format": 1,
        "name": result.name,
        "storeys": result.storeys,
        "directions": directions,
        "notes": result.notes,
    }


def _code_data(way: DirectionShears, year: int) -> dict[str, object]:
    found = way.codes[year]
    if isinstance(found, Unavailable):
        return {"year": year, "available": False, "reason": _reason(found)}
    return {
        "year": year,
        "available": True,
        "weight_kN": found.weight,
        "period_s": found.period,
        "period_rule": found.period_rule,
        "coefficient": found.coefficient,
        "base_shear_kN": found.base_shear,
        "ratio_to_today": way.ratio(year),
        "storey_weights_kN": found.weights,
        "storey_forces_kN": found.forces,
        "storey_shears_kN": found.shears,
        "factors": found.factors,
        "notes": found.notes,
    }


def _heading(way: DirectionShears) -> Message:
    return Message(
        "Along {direction}: {system:word} system, {ductility:word} ductility, {partitions:word} partitions, "
        "H = {height:g} m, D = {width:.4g} m",
        direction=way.direction,
        system=way.basis.system,
        ductility=way.basis.ductility,
        partitions=way.basis.partitions,
        height=way.basis.height,
        width=way.basis.width,
    )


def _factors(found: DesignForces) -> str:
    return " ".join(f"{symbol}={value:.3g}" for symbol, value in found.factors.items())


def _reason(missing: Unavailable) -> Message:
    place = ".".join(missing.key)
    return joined([_FLAGS.get(place, place), missing.reason], ": ")


def _notes(result: BaseShears) -> list[Message]:
    """Each code's own notes, with the direction where they hold for one alone, and then the general ones."""
    ways: dict[tuple[int, str], list[str]] = {}
    for way in result.directions:
        for year, found in way.available.items():
            for note in found.notes:
                ways.setdefault((year, note), []).append(way.direction)
    own = []
    for (year, text), along in sorted(ways.items()):
        if len(along) == len(result.directions):
            own.append(Message("{year}: {note}", year=year, note=text))
        else:
            own.append(Message("{year}, along {direction}: {note}", year=year, direction=along[0], note=text))
    return [*own, *result.notes]
