"""What every stored record shares."""

from importlib import metadata

from pydantic import BaseModel, ConfigDict


class Record(BaseModel):
    """An immutable part of a stored result."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


def installed_versions() -> dict[str, str]:
    """The versions of the packages that a result depends on."""
    return {name: metadata.version(name) for name in ("mevcut", "openseespy", "numpy")}
