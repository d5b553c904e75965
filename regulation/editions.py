"""The codes that can be chosen by name."""

import copyreg

from regulation.dbybhy2007.edition import DBYBHY_2007
from regulation.edition import DEFAULT_CODE, REGISTERED, Edition
from regulation.messages import Message
from regulation.tbdy2018.edition import TBDY_2018
from regulation.terms import RegulationError


def register_edition(edition: Edition) -> None:
    """Let a code be chosen by its name in this process. A name cannot be taken from another code."""
    if REGISTERED.setdefault(edition.name, edition) is not edition:
        raise RegulationError((), Message("there is already a code named {name!r}", name=edition.name))


def get_edition(code: str = DEFAULT_CODE) -> Edition:
    """The rules of the code with this name. Raises `RegulationError` if there is none."""
    if code not in REGISTERED:
        message = Message("unknown code {code!r}; expected one of {known}", code=code, known=REGISTERED)
        raise RegulationError((), message)
    return REGISTERED[code]


# An edition's rule sets are modules, so it goes to another process by its name, and is looked up here.
copyreg.pickle(Edition, lambda edition: (get_edition, (edition.name,)))

register_edition(TBDY_2018)
register_edition(DBYBHY_2007)
CODES = tuple(REGISTERED)
