"""The measures, as a user writes them. `acts_on` is the kind of member that one is applied to, if it needs any."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from model_builders.description import strengthening as added
from model_builders.description.floors import AreaLoad
from model_builders.description.materials import SteelEntry
from model_builders.description.sections import (
    BeamSection,
    ColumnSection,
    Cover,
    FaceBars,
    Mesh,
    Ties,
    WallEnds,
    WallWeb,
)
from model_builders.description.steel import LengthFactor, Pattern, SteelSection
from model_builders.description.storeys import Line
from model_builders.description.values import Entry, Name, Place, Places, Ranges, within

Target = Literal["column", "beam", "infill"] | None


class ConcreteJacket(added.Jacket):
    """A concrete jacket on each chosen column, which stops at the floors.

    `thickness` on each face and `cover` are in mm. `bars` and `ties` are a diameter and a spacing in mm, as "Ø14/200".
    `concrete` and `steel` are those of the new work, with strengths in MPa.
    """

    acts_on: ClassVar[Target] = "column"
    measure: Literal["concrete-jacket"] = "concrete-jacket"


class Enlargement(added.Enlargement):
    """An enlargement of each chosen column, which is carried down to the foundation.

    `thickness` on each face and `cover` are in mm. `bars` and `ties` are a diameter and a spacing in mm, as "Ø14/200".
    `concrete` and `steel` are those of the new work, with strengths in MPa.
    """

    acts_on: ClassVar[Target] = "column"
    measure: Literal["enlargement"] = "enlargement"


class SteelJacket(added.SteelJacket):
    """A jacket of steel angles and plates on each chosen column.

    `plate_thickness`, `plate_width`, `plate_spacing`, `angle_leg`, `angle_thickness` and the diameter of any
    `lap_bolts` are in mm. `fy` is in MPa.
    """

    acts_on: ClassVar[Target] = "column"
    measure: Literal["steel-jacket"] = "steel-jacket"


class FrpWrap(added.ColumnWrapping):
    """An FRP wrap on each chosen column.

    `layers` is a count. `purposes` are any of shear, axial, ductility and lap.
    `fabric` has a `thickness` in mm, a `modulus` in MPa and a `rupture_strain`.
    `corner_radius`, and the `width` and `spacing` of any `strips`, are in mm.
    """

    acts_on: ClassVar[Target] = "column"
    measure: Literal["frp-wrap"] = "frp-wrap"
    layers: added.Layers | None = None  # by default, the fewest that serve its purposes on each column


class Stirrups(added.Stirrups):
    """External stirrups on each chosen beam.

    `diameter` and `spacing` are in mm. `steel` has a `grade`, or an `fy` in MPa.
    """

    acts_on: ClassVar[Target] = "beam"
    measure: Literal["stirrups"] = "stirrups"


class BeamFrp(added.BeamWrap):
    """An FRP wrap on each chosen beam.

    `layers` is a count. `fabric` has a `thickness` in mm, a `modulus` in MPa and a `rupture_strain`.
    `corner_radius`, and the `width` and `spacing` of any `strips`, are in mm.
    """

    acts_on: ClassVar[Target] = "beam"
    measure: Literal["beam-frp"] = "beam-frp"


class InfillPlaster(added.Plaster):
    """Mesh-reinforced plaster on each chosen infill, which is carried down to the foundation.

    `thickness` is in mm on each of its `faces`, 1 or 2. `fc` is in MPa. `mesh` is a diameter and a spacing in mm, as
    "Ø5/150", of this `steel`.
    """

    acts_on: ClassVar[Target] = "infill"
    measure: Literal["infill-plaster"] = "infill-plaster"


class InfillFrp(added.Diagonals):
    """FRP diagonals on each chosen infill, which are carried down to the foundation.

    `width` is in mm. `layers`, and the `anchors` at each end of a diagonal, are counts.
    `fabric` has a `thickness` in mm, a `modulus` in MPa and a `rupture_strain`.
    """

    acts_on: ClassVar[Target] = "infill"
    measure: Literal["infill-frp"] = "infill-frp"


class NewWall(Line):
    """A new wall in the bays `along` a range such as A1:B1, or `from` a place `to` one; by default in all storeys.

    In Python, `from` and `to` are `start` and `end`. `beside` puts it against the outside of an outer frame.
    `thickness`, `cover`, and the bars of the `web`, the `ends` and the `anchors` are in mm. `concrete` and `steel` have
    strengths in MPa. `storeys` limits it to some storeys.
    """

    acts_on: ClassVar[Target] = None
    measure: Literal["wall"] = "wall"
    storeys: Ranges | None = None
    beside: bool = False  # against the outside of an outer frame
    thickness: Annotated[float, within(50, 2000, "mm")] = 250.0
    cover: Cover = 25.0
    web: WallWeb = WallWeb(vertical=Mesh(diameter=10, spacing=200), horizontal=Mesh(diameter=12, spacing=200))
    ends: WallEnds | None = None  # needed where no column stands at an end
    anchors: added.Anchors = added.Anchors()
    concrete: added.NewConcrete = added.NewConcrete()
    steel: SteelEntry = added.NEW_STEEL


class NewFrame(Entry):
    """A column `at` each place, and a beam from each to the next; by default in every storey.

    A place is a crossing such as A1, or x and y in m. `column` and `beam` are sections as in a building file, in mm.
    `concrete` and `steel` have strengths in MPa. `storeys` limits it to some storeys.
    """

    acts_on: ClassVar[Target] = None
    measure: Literal["frame"] = "frame"
    at: Annotated[tuple[Place, ...], Field(min_length=2, max_length=200)]
    storeys: Ranges | None = None
    column: ColumnSection = ColumnSection(
        bx=500,
        by=500,
        cover=25,
        bars=FaceBars(diameter=18, along_x=4, along_y=4),
        ties=Ties(diameter=10, spacing=100, legs_x=4, legs_y=4, hook=135),
    )
    beam: BeamSection = BeamSection(
        b=300, h=600, cover=25, top="4Ø16", bottom="4Ø16", ties=Ties(diameter=10, spacing=100, hook=135)
    )
    concrete: added.NewConcrete = added.NewConcrete()
    steel: SteelEntry = added.NEW_STEEL


class SteelBraces(Line):
    """Braces in the bays `along` a range such as A1:B1, or `from` a column `to` the next; by default in all storeys.

    `pattern` is x, chevron, diagonal-up or diagonal-down. `section` has a `profile`, or sizes in mm, and a `grade`.
    `length_factor` is the buckling length over the length. `storeys` limits them to some storeys.
    """

    acts_on: ClassVar[Target] = None
    measure: Literal["steel-braces"] = "steel-braces"
    storeys: Ranges | None = None
    pattern: Pattern = "x"
    section: SteelSection = SteelSection(profile="CHS139.7x6", grade="S235")
    length_factor: LengthFactor = 1.0


class RemoveStoreys(Entry):
    """Takes `count` storeys off the top of the building."""

    acts_on: ClassVar[Target] = None
    measure: Literal["remove-storeys"] = "remove-storeys"
    count: Annotated[int, within(1, 59)] = 1


class RemoveLoads(Entry):
    """Takes `dead` off the slabs, `wall_load` off the beams, and the point loads `at` some places.

    `dead` is in kN/m² and `wall_load` in kN/m. `storeys` limits it to some storeys.
    """

    acts_on: ClassVar[Target] = None
    measure: Literal["remove-loads"] = "remove-loads"
    storeys: Ranges | None = None
    dead: AreaLoad = 0.0
    wall_load: Annotated[float, within(0, 300, "kN/m")] = 0.0
    at: Places = ()


MemberMeasure = ConcreteJacket | Enlargement | SteelJacket | FrpWrap | Stirrups | BeamFrp | InfillPlaster | InfillFrp
Measure = Annotated[
    MemberMeasure | NewWall | NewFrame | SteelBraces | RemoveStoreys | RemoveLoads, Field(discriminator="measure")
]
MemberName = tuple[Name, Name]  # the storey's and the member's, as `Result.members` has them
