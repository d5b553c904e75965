"""The conditions on the model and on the single-mode pushover."""

from collections.abc import Sequence

from regulation.conditions import condition, forbidden_irregularities, mass_condition, plan_condition, torsion_condition
from regulation.conditions import irregularities as irregularities
from regulation.dbybhy2007.spectrum import zoned_site
from regulation.messages import Message
from regulation.terms import Condition, PushFacts, Regularity, Site, Use


def model_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """What the code asks of a frame model with rigid floors (2.3.2, by 7.4.17).

    In zones 1 and 2, a floor with A2 or A3 must be shown to work as a diaphragm.
    """
    forbidden = forbidden_irregularities("2.3.2.3", "2.3.2.4", regularity)
    if regularity.discontinuous_members > regularity.columns_on_cantilevers + regularity.discontinuous_walls:
        rise = Message("the code raises the forces around them by 50 %, and here they are not raised")
        forbidden.append(condition("2.3.2.4(b)", False, Message("There are columns on beams"), rise))
    if zoned_site(site).zone > 2:
        return forbidden
    proof = Message(
        "the code asks for proof that the floors carry the earthquake in their plane, and here they are rigid"
    )
    return [plan_condition("2.3.2.2", regularity, proof), *forbidden]


def pushover_conditions(site: Site, use: Use, regularity: Regularity, pushes: Sequence[PushFacts]) -> list[Condition]:
    """The conditions on the single-mode pushover: eight storeys, torsion under 1.4, a mass ratio of 0.70 (7.6.5.2)."""
    more_modes = Message("the code asks for a multi-mode pushover (7.6.6) or time history (7.6.7)")
    storeys = regularity.storeys
    finding = Message("The number of storeys above any basement is {storeys} (at most 8 are allowed)", storeys=storeys)
    conditions = [
        condition("7.6.5.2", storeys <= 8, finding, more_modes),
        torsion_condition("7.6.5.2", regularity, more_modes),
    ]
    if pushes:
        conditions.append(mass_condition("7.6.5.2", pushes, more_modes))
    return conditions


def needs_record_demand(site: Site, softens: bool) -> bool:
    """False, as the spectral demand of annex 7C holds everywhere."""
    return False


def multimode_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """The conditions on the multi-mode pushover, of which 7.6.6 sets none."""
    return []
