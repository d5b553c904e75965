"""What the Turkish seismic codes say, as pure functions and tables. Units: kN, m, s, t; stresses in kPa."""

from typing import TYPE_CHECKING

__all__ = ["CODES", "DEFAULT_CODE", "Edition", "RegulationError", "get_edition", "register_edition"]

if TYPE_CHECKING:
    from regulation.edition import DEFAULT_CODE, Edition
    from regulation.editions import CODES, get_edition, register_edition
    from regulation.terms import RegulationError
else:
    # The codes load numpy, and `mevcut --help` needs only `regulation.messages`.

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'regulation' has no attribute {name!r}")
        import regulation.editions

        return getattr(regulation.editions, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
