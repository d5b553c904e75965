"""The sections of masonry walls. Sizes in mm, strengths in MPa."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from model_builders.description.values import PER_CENT, Entry, within
from regulation.masonry import Unit
from regulation.messages import Message

MASONRY_OPTIONS = {"masonry_reduction", "masonry_sliding", "masonry_targets"}
_NO_MUD = Message("the codes give no strength for mud mortar")


class MasonrySection(Entry):
    """A masonry wall. `thickness` is without plaster; `bond_beam` is the depth of the beam on it, slab included."""

    KEYS_OF_A_FORM = ("voids",)

    kind: Literal["masonry"] = "masonry"
    construction: Literal["unreinforced", "confined", "reinforced", "panel"] = "unreinforced"
    thickness: Annotated[float, within(50, 2000, "mm")]
    unit: Unit
    voids: Annotated[float, within(1, 70, PER_CENT)] | None = None
    fb: Annotated[float, within(1, 200, "MPa")] | None = None
    mortar: Annotated[float, within(1, 40, "MPa", _NO_MUD)] | None = None
    thin_joints: bool = False
    specimens: Annotated[tuple[Annotated[float, within(0.1, 50, "MPa")], ...], Field(min_length=1)] | None = None
    unit_weight: Annotated[float, within(3, 30, "kN/m³")]
    plaster: Annotated[float, within(0, 5, "kN/m²")] = 0.0
    bond_beam: Annotated[float, within(100, 1500, "mm")] | None = None

    @field_validator("construction")
    @classmethod
    def _is_unreinforced(cls, given: str) -> str:
        if given != "unreinforced":
            raise ValueError(
                Message("{given} masonry is out of scope; only unreinforced masonry is assessed", given=given)
            )
        return given

    @model_validator(mode="after")
    def _voids_go_with_holes(self) -> Self:
        if self.unit == "perforated-brick" and self.voids is None:
            raise ValueError(Message("expected voids, the per cent of a perforated brick that is holes"))
        if self.voids is not None and self.unit != "perforated-brick" and not self.unit.startswith("hollow"):
            raise ValueError(Message("expected no voids in {unit}; only perforated-brick takes them", unit=self.unit))
        return self
