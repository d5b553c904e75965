"""What the Turkish seismic codes say, as pure functions and tables. Units: kN, m, s, t; stresses in kPa."""

from regulation.edition import DEFAULT_CODE, Edition
from regulation.editions import CODES, get_edition, register_edition
from regulation.terms import RegulationError

__all__ = ["CODES", "DEFAULT_CODE", "Edition", "RegulationError", "get_edition", "register_edition"]
