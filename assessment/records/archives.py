"""The formats of PEER and AFAD. Each reader returns None for a file that is not of its kind."""

import re

from assessment.records.content import Content, Series, check_count, not_acceleration, other_quantity, stated_unit
from assessment.records.numbers import NUMBER, fault, first_data_line, number, read_numbers
from regulation.messages import Message

_PEER_SIZES = (
    re.compile(rf"(?i)NPTS\s*=\s*(\d+)[\s,;]*DT\s*=\s*({NUMBER})"),
    re.compile(rf"(?i)^\s*(\d+)[\s,;]+({NUMBER})[\s,;]+NPTS[\s,;]*DT"),
)
_PEER_TITLE = re.compile(r"(.*?)(,?)\s*(\d\d?)/(\d\d?)/(\d{4}|\d\d)[^,]*,(.*),([^,]*)")
_AFAD_COLUMNS = re.compile(r"(?i)\b(?:N-S|E-W|U-D)\b")


def read_peer(lines: list[str], name: str) -> Content | None:
    """Read an AT2 file: a title, the quantity and its unit, then the count and the step in one of three styles."""
    at, size = _peer_size(lines)
    header = [line.strip().strip('"') for line in lines[:at] if line.strip()]
    if size is None:
        if any(line.lstrip().upper().startswith("PEER ") and "RECORD" in line.upper() for line in lines[:3]):
            raise fault(name, Message("this PEER header is truncated or damaged; expected a line with NPTS and DT"))
        return None
    quantity = next((line for line in reversed(header) if re.search(r"(?i)TIME (SERIES|HISTORY)|UNITS", line)), "")
    if kind := other_quantity(quantity):
        raise not_acceleration(name, kind)
    unit = re.search(r"(?i)UNITS OF\s+([^\s,;]+)", quantity)
    values = read_numbers(lines, at + 1, name).values
    check_count(len(values), int(size[1]), name)
    earthquake = station = component = date = archive = ""
    if title := next(filter(None, map(_PEER_TITLE.fullmatch, header)), None):
        event, comma, month, day, year, station, component = title.groups()
        if len(year) == 2:
            year = f"19{year}" if int(year) > 30 else f"20{year}"
        date = f"{year}-{int(month):02}-{int(day):02}"
        earthquake = f"{event} {date}"
        archive = "PEER NGA-West2" if comma else "PEER"
        component = component.partition("(")[0].strip()
    series = Series(component, values, stated_unit(unit[1].rstrip("."), name) if unit else None)
    return Content((series,), number(size[2], name, "DT"), earthquake, station.strip(), date, archive)


def read_afad(lines: list[str], name: str) -> Content | None:
    """Read an `.asc` file: lines of KEY: value, as many as there are, then one component."""
    start = first_data_line(lines)
    header = _fields(lines[:start])
    if not {"EVENT_NAME", "SAMPLING_INTERVAL_S", "NDATA"} & header.keys():
        return None
    if kind := other_quantity(header.get("DATA_TYPE", "")):
        raise not_acceleration(name, kind)
    unit = stated_unit(header.get("UNITS", ""), name)
    count = _count(header, "NDATA", name)
    values = read_numbers(lines, start, name).values
    check_count(len(values), count, name)
    step = header.get("SAMPLING_INTERVAL_S")
    date, event = _moment(f"{header.get('EVENT_DATE_YYYYMMDD', '')} {header.get('EVENT_TIME_HHMMSS', '')}")
    return Content(
        (Series(header.get("STREAM", ""), values, unit),),
        number(step, name, "SAMPLING_INTERVAL_S") if step else None,
        event or header.get("EVENT_NAME", ""),
        header.get("STATION_CODE", ""),
        date,
        "AFAD",
    )


def read_older_afad(lines: list[str], name: str) -> Content | None:
    """Read AFAD's older text file, with the three components side by side."""
    start = first_data_line(lines)
    header = _fields(lines[:start])
    if not {"NUMBER OF DATA", "EPICENTER COORDINATES"} & header.keys():
        return None
    count = _count(header, "NUMBER OF DATA", name)
    titles = next(line for line in reversed(lines[:start]) if line.strip())
    if len(components := _AFAD_COLUMNS.findall(titles)) != 3:
        raise fault(f"{name}:{start}", Message("expected the titles N-S, E-W and U-D above the columns"))
    numbers = read_numbers(lines, start, name)
    for line, width in zip(numbers.lines, numbers.widths, strict=True):
        if width != 3:
            message = Message("expected 3 numbers, got {count}", count=width)
            if line == numbers.lines[-1] and width < 3:
                message = Message("the file is truncated: {why}", why=message)
            raise fault(f"{name}:{line}", message)
    check_count(len(numbers.lines), count, name)
    units = (found[1] for key in header if (found := re.search(r"PGA.*\((.+)\)", key)))
    unit = stated_unit(next(units, ""), name)
    step = next((value for key, value in header.items() if key.startswith("SAMPLING INTERVAL")), "")
    date, event = _moment(header.get("EARTHQUAKE DATE", ""))
    columns = numbers.values.reshape(-1, 3).T
    return Content(
        tuple(Series(title.upper(), values, unit) for title, values in zip(components, columns, strict=True)),
        number(step, name, "SAMPLING INTERVAL") if step else None,
        event,
        header.get("STATION ID", ""),
        date,
        "AFAD",
    )


def _peer_size(lines: list[str]) -> tuple[int, re.Match[str] | None]:
    """The index of the line that gives the count and the step, and the two as its groups."""
    for at, line in enumerate(lines[:20]):
        for style in _PEER_SIZES:
            if found := style.search(line):
                return at, found
    return 0, None


def _fields(lines: list[str]) -> dict[str, str]:
    parts = (line.strip().strip('"').partition(":") for line in lines)
    return {" ".join(key.upper().split()): value.strip(" \t;") for key, colon, value in parts if colon}


def _count(header: dict[str, str], key: str, name: str) -> float:
    if key not in header:
        raise fault(name, Message("this AFAD header is truncated or damaged; expected a line with {key}", key=key))
    return number(header[key], name, key)


def _moment(text: str) -> tuple[str, str]:
    """The date, and the date with the minute, which tells two earthquakes of one day apart."""
    if found := re.match(r"\s*(\d{4})\D?(\d\d)\D?(\d\d)\s+(\d\d):?(\d\d)", text):
        year, month, day, hour, minute = found.groups()
    elif found := re.match(r"\s*(\d\d)\D(\d\d)\D(\d{4})\s+(\d\d):?(\d\d)", text):
        day, month, year, hour, minute = found.groups()
    else:
        return "", text.strip()
    return f"{year}-{month}-{day}", f"{year}-{month}-{day} {hour}:{minute}"
