"""Reading a retrofit file, with all the faults that can be seen before any analysis."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError, Key, Source, refusal_at
from model_builders.description.grid import Crossings
from model_builders.description.spelling import respelt
from model_builders.description.validation import attempt
from model_builders.frame.frame import Frame
from model_builders.readers.building_file import read_building
from model_builders.readers.yaml_file import read_yaml
from model_builders.retrofit.choosing import choice_faults, storey_faults
from model_builders.retrofit.options import AS_IT_IS, MemberStep, NewFrame, NewWall, Option, RetrofitFile, Search, Step
from model_builders.retrofit.options_draft import Draft, under
from model_builders.structures import edition_named, frame_of, further_checks
from regulation import DEFAULT_CODE
from regulation.messages import Message, message_of


@dataclass(frozen=True)
class Retrofit:
    """A retrofit file with its building. Each draft is an option, carried out as far as needs no assessment."""

    file: RetrofitFile
    source: Source
    building: Description
    building_path: Path
    code: str
    drafts: tuple[Draft, ...]

    def placed(self, index: int, faults: tuple[Fault, ...]) -> tuple[Fault, ...]:
        """An option's faults, each with its file and line."""
        return self.source.refuse(under(("options", index), faults)).faults


def load_retrofit(path: str | os.PathLike[str], code: str = DEFAULT_CODE) -> Retrofit:
    """Read a retrofit file with its building. Raises `InputError` with the faults of both.

    An option that is well written but that the code does not allow raises nothing: its draft holds the reasons.
    """
    edition_named(code)
    data, source = respelt(RetrofitFile, *read_yaml(path, ("at", "from", "to")), trusts_points=True)
    given = data if isinstance(data, Mapping) else {}
    if "storeys" in given and "building" not in given:
        message = Message(
            "this is a building file; expected a retrofit file that names it, as mevcut example retrofit writes"
        )
        raise refusal_at(source.name, message)
    file, slips = attempt(RetrofitFile, data, source)
    faults = [slip.fault for slip in slips]
    building = None
    building_path = Path(path).parent / str(given.get("building"))
    drafts = {}
    if "building" in given and not any(fault.key == ("building",) for fault in faults):
        try:
            building = read_building(building_path, further_checks(code))
        except InputError as error:
            faults += error.faults if os.path.isfile(building_path) else _no_building(building_path)  # noqa: PTH113
    faults += _name_faults(given)
    if building is not None:
        frame = frame_of(building, code)
        for index, raw in _items(given, "options"):
            own = list(_step_faults(raw, ("options", index), frame))
            faults += own
            if not own and (option := _sound(Option, raw)):
                drafts[index] = Draft.begin(option, building, code)
        faults += _step_faults(given.get("search"), ("search",), frame)
        if search := _sound(Search, given.get("search")):
            faults += _bay_faults(search, frame)
    if file and not file.options and not file.search:
        faults.append(Fault(("options",), Message("missing; expected a list of options, or a search")))
    if file is None or building is None or faults or source.faults:
        refused = (fault for index, draft in drafts.items() for fault in under(("options", index), draft.faults))
        raise source.refuse([*faults, *refused])
    return Retrofit(file, source, building, building_path, code, tuple(drafts.values()))


def _no_building(path: Path) -> list[Fault]:
    return [
        Fault(
            ("building",), Message("{path!r} is no file; expected a path from the folder of this file", path=str(path))
        )
    ]


def _items(data: object, word: str) -> list[tuple[int, Any]]:
    """The numbered items of a list in plain data, from which the sound parts of a faulty file are checked."""
    items = data.get(word) if isinstance(data, Mapping) else None
    return list(enumerate(items[:1000])) if isinstance(items, list) else []


def _sound(kind: Any, data: object) -> Any:
    if kind not in _ADAPTERS:
        _ADAPTERS[kind] = TypeAdapter(kind)
    with suppress(ValidationError):
        return _ADAPTERS[kind].validate_python(data)
    return None


_ADAPTERS: dict[Any, TypeAdapter[Any]] = {}


def _name_faults(data: object) -> Iterator[Fault]:
    seen: set[str] = {AS_IT_IS}
    for index, raw in _items(data, "options"):
        if isinstance(raw, Mapping) and "name" in raw:
            if (name := str(raw["name"])) in seen:
                yield Fault(
                    ("options", index, "name"), Message("{name!r} is taken; expected a name of its own", name=name)
                )
            seen.add(name)


def _step_faults(owner: object, key: Key, frame: Frame) -> Iterator[Fault]:
    in_search = key == ("search",)
    may_be_new = False
    for number, raw in _items(owner, "measures"):
        if (step := _sound(Step, raw)) is None:
            continue
        here = (*key, "measures", number)
        if not isinstance(step, MemberStep):
            yield from under(here, [*storey_faults(getattr(step, "storeys", None), frame), *_places(step, frame)])
            may_be_new |= isinstance(step, NewFrame) and not in_search
        elif step.members is None and not in_search:
            yield Fault(
                (*here, "members"), Message("missing; expected all, brittle, or keys such as {{storeys: Ground}}")
            )
        for place, choice in enumerate(getattr(step, "members", None) or ()):
            at = (*here, "members", place) if isinstance(raw["members"], list) else (*here, "members")
            yield from under(at, list(choice_faults(choice, str(step.acts_on), frame, may_be_new)))
            if in_search and choice.by_result:
                yield Fault(at, Message("the search chooses by result itself; expected only the places where it may"))


def _places(step: Step, frame: Frame) -> Iterator[Fault]:
    crossings = Crossings(frame.building.grid)
    given = step.model_dump(by_alias=True)
    for word in ("along", "at", "from", "to"):
        if not given.get(word):
            continue
        places = given[word] if word in ("along", "at") else [given[word]]
        for place in filter(None, places):
            try:
                list(crossings.segments(place) if word == "along" else crossings.points(place))
            except ValueError as error:
                yield Fault((word,), message_of(error))


def _bay_faults(search: Search, frame: Frame) -> Iterator[Fault]:
    unplaced = [step for step in search.measures if isinstance(step, NewWall) and not (step.along or step.start)]
    if len(unplaced) > 1:
        yield Fault(
            ("search", "measures"), Message("expected one wall with no place, for all the bays; give the others theirs")
        )
    if unplaced and not search.bays:
        yield Fault(
            ("search", "bays"), Message("missing; expected the bays where a wall may stand, such as [A1:B1, A3:B3]")
        )
    if search.bays and not unplaced:
        yield Fault(
            ("search", "bays"), Message("no wall is allowed in them; expected {{measure: wall}} among the measures")
        )
    crossings = Crossings(frame.building.grid)
    seen: set[object] = set()
    for index, spans in enumerate(search.bays):
        try:
            bays = {bay for span in spans for bay in crossings.segments(span)}
            if not bays or bays & seen:
                raise ValueError(Message("expected at least one bay, and none that an earlier entry has"))
            seen |= bays
        except ValueError as error:
            yield Fault(("search", "bays", index), message_of(error))
