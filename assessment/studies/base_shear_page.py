"""The design loads of every code, as a page, as lines of text and as JSON."""

from assessment.report.axes import Axis
from assessment.report.page import environment
from assessment.studies.base_shear import BaseShears, DirectionShears
from regulation.historic import CURRENT_YEAR, DesignForces, Unavailable

_FLAGS = {"c0_1962": "--c0-1962", "period": "--period", "cracked_period": "--period"}


def base_shear_html(result: BaseShears) -> str:
    """A self-contained page. Both directions share one scale."""
    shears = Axis.covering(found.base_shear for way in result.directions for found in way.available.values())
    template = environment().get_template("base_shear.html")
    return template.render(
        result=result,
        shears=shears,
        storeys=Axis.of_bands(result.storeys),
        today=CURRENT_YEAR,
        notes=_notes(result),
        heading=_heading,
        factors=_factors,
        reason=_reason,
    )


def base_shear_lines(result: BaseShears) -> list[str]:
    lines = [f"{result.name}: design base shear under each code"]
    for way in result.directions:
        lines += ["", _heading(way), f"Code  Weight (kN)  T (s)     V/W   V (kN)  V/V{CURRENT_YEAR}  Factors"]
        for year, found in way.codes.items():
            if isinstance(found, Unavailable):
                lines.append(f"{year}  not available: {_reason(found)}")
                continue
            period, ratio = ("-" if value is None else f"{value:.2f}" for value in (found.period, way.ratio(year)))
            lines.append(
                f"{year}  {found.weight:11.0f}  {period:>5}  {found.coefficient:6.3f}  {found.base_shear:7.0f}"
                f"  {ratio:>7}  {_factors(found)}"
            )
        if way.available:
            rows = [("Storey forces (kN)", [str(year) for year in way.available])]
            for index, name in reversed(list(enumerate(result.storeys))):
                rows.append((name, [f"{found.forces[index]:.1f}" for found in way.available.values()]))
            width = max(len(name) for name, _ in rows)
            lines += ["", *(name.ljust(width) + "".join(f" {cell:>8}" for cell in cells) for name, cells in rows)]
    return [*lines, "", *_notes(result)]


def base_shear_data(result: BaseShears) -> dict[str, object]:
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


def _heading(way: DirectionShears) -> str:
    basis = way.basis
    return (
        f"Along {way.direction}: {basis.system} system, {basis.ductility} ductility, {basis.partitions} partitions, "
        f"H = {basis.height:g} m, D = {basis.width:.4g} m"
    )


def _factors(found: DesignForces) -> str:
    return " ".join(f"{symbol}={value:.3g}" for symbol, value in found.factors.items())


def _reason(missing: Unavailable) -> str:
    place = ".".join(missing.key)
    return f"{_FLAGS.get(place, place)}: {missing.reason}"


def _notes(result: BaseShears) -> list[str]:
    """Each code's own notes, with the direction where they hold for one alone, and then the general ones."""
    ways: dict[tuple[int, str], list[str]] = {}
    for way in result.directions:
        for year, found in way.available.items():
            for note in found.notes:
                ways.setdefault((year, note), []).append(way.direction)
    own = [
        f"{year}: {note}" if len(along) == len(result.directions) else f"{year}, along {along[0]}: {note}"
        for (year, note), along in sorted(ways.items())
    ]
    return [*own, *result.notes]
