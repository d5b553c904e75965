"""The files that `mevcut example` writes."""

from importlib import resources
from pathlib import Path

from model_builders.description.faults import Fault, InputError, refusal, suggestion
from regulation.messages import Message

# Each example's own file, then any that it refers to.
EXAMPLES = {
    "apartment": ("apartment.yaml",),
    "survey": ("survey.yaml",),
    "school": ("school.yaml",),
    "steel": ("steel.yaml",),
    "precast": ("precast.yaml",),
    "masonry": ("masonry.yaml",),
    "retrofit": ("retrofit.yaml", "apartment.yaml"),
    "study": ("study.yaml",),
}


def write_example(name: str, directory: str | Path = ".", *, force: bool = False, xlsx: bool = False) -> list[Path]:
    """Write an example's files and give their paths; with `xlsx`, write a building as a workbook.

    If a file is there already and differs, none is written unless `force`. Raises `InputError`.
    """
    if name not in EXAMPLES:
        raise refusal("example", Message("{name!r} is unknown; {hint}", name=name, hint=suggestion(name, EXAMPLES)))
    contents = {Path(directory, file): (resources.files(__name__) / file).read_bytes() for file in EXAMPLES[name]}
    if xlsx:
        contents = _as_workbook(name, Path(directory, f"{name}.xlsx"), force)
    changed = [path for path, content in contents.items() if path.exists() and path.read_bytes() != content]
    if changed and not force:
        message = Message(
            "is there already and differs from the example; choose another folder, or overwrite it with --force"
        )
        raise InputError(Fault((), message, str(path)) for path in changed)
    for path, content in contents.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return list(contents)


def _as_workbook(name: str, path: Path, force: bool) -> dict[Path, bytes]:
    from model_builders.readers.conversion import converted, say_the_same

    with resources.as_file(resources.files(__name__) / EXAMPLES[name][0]) as source:
        if not force and say_the_same(source, path):  # the bytes always differ, as they hold the time of writing
            return {path: path.read_bytes()}
        try:
            return {path: converted(source, path).content}
        except InputError:
            raise refusal(
                "xlsx", Message("only a building has a workbook, and {name} is none; leave --xlsx out", name=name)
            ) from None
