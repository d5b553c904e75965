"""Names that refer to a building's own sections, storeys and grid lines, typed in another case than those have."""

from collections.abc import Mapping
from typing import Any

from model_builders.description.storeys import NO_SECTION
from model_builders.description.words import chosen, folded, same_name

PLACE_KEYS = ("at", "along", "from", "to", "over", "outline")


def with_names_matched(data: Any) -> Any:
    """A building's data with each reference spelt as the name that it stands for.

    A name that is exact stays, and so does one that could be either of two: the checks then refuse it.
    """
    if not isinstance(data, Mapping) or not isinstance(data.get("storeys"), list):
        return data
    matcher = _Matcher(data)
    return {**data, "storeys": [matcher.storey(storey) for storey in data["storeys"]]}


def _names(value: object) -> list[str]:
    return [str(name) for name in value] if isinstance(value, Mapping) else []


class _Matcher:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self.sections = _names(data.get("sections"))
        self.storeys = [str(storey.get("name")) for storey in data["storeys"][:200] if isinstance(storey, Mapping)]
        grid = data["grid"] if isinstance(data.get("grid"), Mapping) else {}
        self.crossings: dict[str, set[str]] = {}
        for x in _names(grid.get("x"))[:200]:
            for y in _names(grid.get("y"))[:200]:
                for name in (f"{x}{y}", f"{x}/{y}"):
                    self.crossings.setdefault(folded(name), set()).add(name)

    def storey(self, storey: Any) -> Any:
        if not isinstance(storey, Mapping):
            return storey
        tidy = {word: list(map(self._entry, item)) if isinstance(item, list) else item for word, item in storey.items()}
        if isinstance(like := tidy.get("like"), str):
            tidy["like"] = same_name(like, self.storeys) or like
        return tidy

    def _entry(self, entry: Any) -> Any:
        if not isinstance(entry, Mapping):
            return entry
        tidy = {word: self._place(item) if word in PLACE_KEYS else item for word, item in entry.items()}
        if isinstance(name := tidy.get("section"), str) and name != NO_SECTION:
            tidy["section"] = same_name(name, self.sections) or chosen(name, [NO_SECTION]) or name
        return tidy

    def _place(self, place: Any) -> Any:
        if isinstance(place, list):
            return [self._place(item) if isinstance(item, str) else item for item in place]
        if not isinstance(place, str):
            return place
        corners = (same_name(name, self.crossings.get(folded(name), ())) or name for name in place.split(":"))
        return ":".join(corners)
