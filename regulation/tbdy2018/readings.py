"""How the open points of TBDY 2018 are taken, as a report says it."""

from regulation.messages import Message
from regulation.readings import Fact, Reading, Readings

READINGS = Readings(
    concrete=(
        Reading(
            Message(
                "Ties with 90° hooks count 30 %, in the model of confined concrete too. φu is the curvature at the "
                "first strain limit of 5.8.1.1, under the axial force of the demand. A rotation about two axes is "
                "held against the ellipse through the two limits."
            )
        ),
        Reading(
            Message(
                "Three cores or fewer give the lowest strength. More give the rule of 15.2.4.3, after one outlier at "
                "most is dropped."
            ),
            when=(Fact.CORES,),
            unless=Fact.PRECAST,
        ),
    ),
    precast=(
        Reading(
            Message(
                "The exceptions of 15.8.3 to 15.8.5 do not apply. A connection must carry the column's shear at "
                "1.4·My (8.3.1.9), which also caps the column's design shear with D = 2 and R = 3 (8.3.1.8, 4.3.5.3). "
                "The force of Eq. 8.1 across a beam is not capped."
            )
        ),
    ),
    masonry=(
        Reading(
            Message(
                "Stiffness is half of Eq. 11.2. The spectrum's rising branch is not used. The shear strength is the "
                "lesser of Eq. 11.5a and 11.5b, under the loads of Eq. 4.12 at mid-height. D multiplies the shear, "
                "and not the moment that sets the compressed length (4.3.5.2)."
            )
        ),
    ),
)
