"""What has been added to a member to strengthen it, as the file gives it: sizes in mm, strengths in MPa.

The ranges here only catch slips. The codes' own limits are checked with the structure, and refused with their clause.
"""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from model_builders.description.materials import ConcreteStrength, SteelEntry
from model_builders.description.sections import Cover, Mesh, MeshOrText, Spacing
from model_builders.description.values import NUMBERED, BarDiameter, Entry, within

Purpose = Literal["shear", "axial", "ductility", "lap"]
MAX_LAYERS = 20
Layers = Annotated[int, within(1, MAX_LAYERS)]
Width = Annotated[float, within(10, 2000, "mm")]
Plate = Annotated[float, within(2, 50, "mm")]
NEW_STEEL = SteelEntry(grade="B420C")


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


class NewConcrete(Entry):
    """The concrete that a retrofit adds, by its characteristic strength in MPa."""

    fc: ConcreteStrength = 30.0  # characteristic


class Jacket(Entry):
    """Concrete around a column. `bars` are spread around it at no more than their spacing; `ties` are 135° hoops."""

    thickness: Annotated[float, within(10, 1000, "mm")] = 100.0  # on each face
    cover: Cover = 25.0
    bars: MeshOrText = Mesh(diameter=14, spacing=200)
    ties: MeshOrText = Mesh(diameter=10, spacing=100)
    concrete: NewConcrete = NewConcrete()
    steel: SteelEntry = NEW_STEEL


class Enlargement(Jacket):
    """A jacket whose bars run on through the floors, and whose ties run on through the joints."""

    bars: MeshOrText = Mesh(diameter=18, spacing=200)


class SteelJacket(Entry):
    """Four angles, joined by plates on every face. `lap_bolts` is the diameter of two rows that clamp the lap."""

    plate_thickness: Plate = 8.0
    plate_width: Width = 80.0
    plate_spacing: Spacing = 250.0
    angle_leg: Width = 80.0
    angle_thickness: Plate = 8.0
    fy: Annotated[float, within(150, 700, "MPa")] = 235.0
    lap_bolts: BarDiameter | None = None


class Fabric(Entry):
    """One layer of fibre-reinforced polymer. The defaults are those of a common 300 g/m² carbon sheet."""

    thickness: Annotated[float, within(0.02, 5, "mm")] = 0.165
    modulus: Annotated[float, within(10_000, 700_000, "MPa")] = 230_000.0
    rupture_strain: Annotated[float, within(0.002, 0.06)] = 0.015


class Strips(Entry):
    """The strips of a wrap that is not continuous, in mm."""

    width: Width
    spacing: Spacing  # between their axes


class Wrapping(Entry):
    """FRP all round a section; continuous unless it has `strips`."""

    fabric: Fabric = Fabric()
    corner_radius: Annotated[float, within(1, 500, "mm")] = 30.0
    strips: Strips | None = None


class BeamWrap(Wrapping):
    """FRP around a beam, in a number of `layers`."""

    layers: Layers = 1


class ColumnWrapping(Wrapping):
    """FRP around a column. It counts in shear, and for whatever else `purposes` names, each with its own limits."""

    purposes: Annotated[tuple[Purpose, ...], Field(min_length=1), BeforeValidator(_listed)] = ("shear", "ductility")


class ColumnWrap(ColumnWrapping):
    """FRP around a column, in a number of `layers`."""

    layers: Layers


class Stirrups(Entry):
    """A rod on each side of a beam, along its whole length."""

    diameter: BarDiameter = 10.0
    spacing: Spacing = 150.0
    steel: SteelEntry = NEW_STEEL


class Plaster(Entry):
    """Plaster with a square mesh in it, on one or both `faces` of an infill."""

    thickness: Annotated[float, within(5, 200, "mm")] = 30.0
    faces: Annotated[Literal[1, 2], NUMBERED] = 1
    fc: ConcreteStrength = 5.0
    mesh: MeshOrText = Mesh(diameter=5, spacing=150)
    steel: SteelEntry = SteelEntry(grade="B500C")


class Diagonals(Entry):
    """FRP strips along both diagonals of both faces of an infill. `anchors` hold each end of a diagonal."""

    width: Width = 400.0
    layers: Layers = 1
    fabric: Fabric = Fabric()
    anchors: Annotated[int, within(1, 50)] = 4


class Anchors(Entry):
    """Bars of a new wall's own steel, set into the beams and columns around it. With no `depth`, ten diameters."""

    diameter: BarDiameter = 20.0
    spacing: Spacing = 150.0
    rows: Annotated[int, within(1, 4)] = 1
    depth: Annotated[float, within(20, 2000, "mm")] | None = None
    roughened: bool = True
