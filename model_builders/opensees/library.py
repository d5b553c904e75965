"""The one place that imports OpenSeesPy. Call it only in a worker: OpenSees prints, leaks and can end the process."""

import ctypes
import importlib.util
import os
import platform
import sys
from functools import cache
from pathlib import Path
from typing import Any

from regulation.messages import Message


class OpenSeesUnavailableError(RuntimeError):
    """OpenSeesPy cannot be loaded here; the message gives the cause and the cure."""


@cache
def opensees() -> Any:
    """The module of OpenSeesPy's commands. Raises `OpenSeesUnavailableError`."""
    try:
        _preload_blas()
        import openseespy.opensees as commands
    except (ImportError, OSError, RuntimeError) as error:
        cause: BaseException = error
        while cause.__context__:
            cause = cause.__context__
        raise OpenSeesUnavailableError(
            Message(
                "OpenSeesPy could not be loaded on {system} {machine} with Python {version}: {cause}. It needs a "
                "64-bit Intel or AMD processor on Linux, and Python 3.12 on Windows. With those, run: pip install "
                "--force-reinstall openseespy",
                system=platform.system(),
                machine=platform.machine(),
                version=platform.python_version(),
                cause=cause,
            )
        ) from None
    return commands


def _preload_blas() -> None:
    """The 3.7 wheel for Linux ships BLAS where its own loader does not look."""
    spec = importlib.util.find_spec("openseespylinux") if sys.platform == "linux" else None
    if spec and spec.origin:
        for pattern in ("libquadmath*", "libgfortran*", "libblas*"):
            for library in sorted((Path(spec.origin).parent / "lib").glob(pattern))[:1]:
                ctypes.CDLL(str(library), mode=ctypes.RTLD_GLOBAL)


def silence() -> None:
    """Send all that this process prints, now and at its exit, to nowhere. Errors travel back as exceptions."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (1, 2):
        os.dup2(nowhere, stream)
