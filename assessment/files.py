"""Writing a set of files: all of them or none, so that earlier output is never left half overwritten."""

import errno
import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from regulation.messages import Message

_STAGING = ".mevcut-"


def check_writable(directory: Path, names: Iterable[str]) -> None:
    """Raise the `OSError` that writing these files would, as far as it can be foreseen. Nothing is left behind."""
    for path in (directory / name for name in names):
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, Message("{name} is a folder", name=path.name))
    existing = next(path for path in (directory, *directory.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, Message("{name} is not a folder", name=existing.name))
    with tempfile.TemporaryDirectory(prefix=_STAGING, dir=existing):
        pass


def write_files(directory: Path, contents: Mapping[str, str | bytes]) -> None:
    """Write files by name, text as UTF-8. Each is written in full beside its place before any is moved into it."""
    check_writable(directory, contents)
    directory.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=_STAGING, dir=directory) as staging:
        for name, content in contents.items():
            with Path(staging, name).open("wb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
        _move_all(list(contents), Path(staging), directory)


def _move_all(names: list[str], staging: Path, directory: Path) -> None:
    """A move can still fail, as on Windows when a file is open in Excel; those before it are then undone."""
    earlier = Path(tempfile.mkdtemp(dir=staging))
    for name in names:
        if (directory / name).is_file():
            shutil.copy2(directory / name, earlier / name)
    try:
        for name in names:
            (staging / name).replace(directory / name)
    except BaseException:
        moved = [name for name in names if not (staging / name).exists()]
        for name in moved:
            if (earlier / name).exists():
                (earlier / name).replace(directory / name)
            else:
                (directory / name).unlink()
        raise
