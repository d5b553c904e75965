"""How the open points of DBYBHY 2007 are taken, as a report says it."""

from regulation.messages import Message
from regulation.readings import Fact, Reading, Readings

READINGS = Readings(
    concrete=(
        Reading(
            Message("With limited knowledge the lowest core is taken; else the mean less the standard deviation."),
            when=(Fact.CORES,),
            unless=Fact.PRECAST,
        ),
        Reading(
            Message(
                "Each direction is taken alone (7.4.4). Ties with 90° hooks give ρs = 0. The shares of shear are of "
                "columns among the columns; walls get no allowance."
            )
        ),
        Reading(
            Message("A wall with Hw/lw up to 2 that yields in its plane is counted as brittle (7.6.4.1)."),
            when=(Fact.WALL, Fact.NONLINEAR),
        ),
    ),
    masonry=(
        Reading(
            Message(
                "Stiffness is k·A/h (5.3.3.1). The shear strength is A·(τo + 0.5σ) (Eq. 5.1), with σ at mid-height "
                "under the loads of the masses."
            )
        ),
    ),
)
