"""The retrofit file: a building, the user's prices, the options to compare, and what a search may use."""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field

from model_builders.description.values import NUMBERED, Entry, Name, Ranges, Text, within
from model_builders.retrofit import measures
from model_builders.retrofit.amounts import Quantities
from model_builders.retrofit.choosing import Choices
from regulation.messages import Message

AS_IT_IS = Message("As it is")
Money = Annotated[float, within(0, 1e12)]
_PRICED = ("concrete_m3", "steel_kg", "frp_m2", "demolished_m2")


class Priced(Entry):
    """A measure in a retrofit file, which may have a cost of its own."""

    extra_cost: Money | None = None  # a lump sum for what the quantities leave out, such as a foundation


class OnMembers(Priced):
    """A measure in a retrofit file that goes on chosen members."""

    members: Choices | None = None  # needed in an option; in a search, where the measure may go


class ConcreteJacket(OnMembers, measures.ConcreteJacket):
    """A concrete jacket, with the columns that it goes on."""


class Enlargement(OnMembers, measures.Enlargement):
    """An enlargement, with the columns that it goes on."""


class SteelJacket(OnMembers, measures.SteelJacket):
    """A steel jacket, with the columns that it goes on."""


class FrpWrap(OnMembers, measures.FrpWrap):
    """An FRP wrap, with the columns that it goes on."""


class Stirrups(OnMembers, measures.Stirrups):
    """External stirrups, with the beams that they go on."""


class BeamFrp(OnMembers, measures.BeamFrp):
    """An FRP wrap, with the beams that it goes on."""


class InfillPlaster(OnMembers, measures.InfillPlaster):
    """Mesh-reinforced plaster, with the infills that it goes on."""


class InfillFrp(OnMembers, measures.InfillFrp):
    """FRP diagonals, with the infills that they go on."""


class NewWall(Priced, measures.NewWall):
    """A new wall, with any extra cost."""


class NewFrame(Priced, measures.NewFrame):
    """A new frame, with any extra cost."""


class SteelBraces(Priced, measures.SteelBraces):
    """New steel braces, with any extra cost."""


class RemoveStoreys(Priced, measures.RemoveStoreys):
    """The removal of storeys, with any extra cost."""


class RemoveLoads(Priced, measures.RemoveLoads):
    """The removal of loads, with its cost."""


MemberStep = ConcreteJacket | Enlargement | SteelJacket | FrpWrap | Stirrups | BeamFrp | InfillPlaster | InfillFrp
Step = Annotated[
    MemberStep | NewWall | NewFrame | SteelBraces | RemoveStoreys | RemoveLoads, Field(discriminator="measure")
]
"""A measure, with the members that it goes on."""


class Option(Entry):
    """A named list of measures, which are carried out in order."""

    name: Name
    measures: Annotated[tuple[Step, ...], Field(min_length=1, max_length=1000)]


class Prices(Entry):
    """Unit prices, in any one currency. `member` is an extra for each member touched."""

    currency: Name | None = None
    note: Annotated[Text, Field(max_length=500)] | None = None
    concrete_m3: Money | None = None
    steel_kg: Money | None = None
    frp_m2: Money | None = None
    demolished_m2: Money | None = None
    member: Money | None = None

    def missing(self, used: Quantities, steps: Sequence[Step]) -> tuple[str, ...]:
        """The prices that this work needs and that were not given. No quantity measures the removal of a load."""
        unpriced = [name for name in _PRICED if getattr(used, name) and getattr(self, name) is None]
        if any(isinstance(step, RemoveLoads) and step.extra_cost is None for step in steps):
            unpriced.append(Message("extra_cost of remove-loads"))
        return tuple(unpriced)

    def cost(self, used: Quantities, steps: Sequence[Step]) -> float | None:
        """The cost of these quantities and measures; None where a price is missing."""
        if self.missing(used, steps):
            return None
        materials: float = sum(getattr(used, name) * (getattr(self, name) or 0.0) for name in _PRICED)
        return materials + used.members * (self.member or 0.0) + sum(step.extra_cost or 0.0 for step in steps)


class Search(Entry):
    """What a search may use. A wall among its `measures` goes in `bays`, each built whole or not at all."""

    measures: Annotated[tuple[Step, ...], Field(min_length=1, max_length=20)]
    bays: Annotated[tuple[Ranges, ...], Field(max_length=100)] = ()
    assessments: Annotated[int, within(2, 2000)] = 40  # the most schemes to try


class RetrofitFile(Entry):
    """A retrofit file as the user wrote it."""

    format: Annotated[Literal[1], NUMBERED]
    building: Annotated[Text, Field(min_length=1, max_length=1000)]  # a path, from the folder of this file
    prices: Prices = Prices()
    options: Annotated[tuple[Option, ...], Field(max_length=50)] = ()
    search: Search | None = None
