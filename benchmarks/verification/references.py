"""Moment-curvature by other programs, on geometry laid out here from the file's numbers, and not from our mesh."""

import math
from dataclasses import dataclass

import numpy as np

from model_builders.opensees.fibre import fibre_material
from model_builders.opensees.library import opensees
from model_builders.opensees.script import Script
from regulation.materials import Concrete, Steel
from regulation.units import MM, MPA

_LAYER = 0.001  # m
_AXIAL_STEPS, _SUBSTEPS = 50, 3


@dataclass(frozen=True)
class Layout:
    """A rectangle, in m. A positive curvature compresses the positive side of y, which runs along the depth."""

    depth: float
    width: float
    to_core: float  # from a face to the ties' axis
    bars: tuple[tuple[float, float, float], ...]  # y, z and area
    cover: Concrete
    core: Concrete
    steel: Steel

    @property
    def patches(self):
        """Each rectangle of concrete: its law, and its lowest and highest y and z."""
        y, z = self.depth / 2, self.width / 2
        inner_y, inner_z = y - self.to_core, z - self.to_core
        return [
            (self.core, -inner_y, -inner_z, inner_y, inner_z),
            (self.cover, -y, -z, -inner_y, z),
            (self.cover, inner_y, -z, y, z),
            (self.cover, -inner_y, -z, inner_y, -inner_z),
            (self.cover, -inner_y, inner_z, inner_y, z),
        ]


def lay_out(given, section):
    """`given` is the mapping of a rectangular column with bars of one size. Only the laws come from `section`."""
    bars, tie = given["bars"], given["ties"]["diameter"]
    inset = given["cover"] + tie + bars["diameter"] / 2
    ys = np.linspace(inset, given["bx"] - inset, bars["along_x"]) - given["bx"] / 2
    zs = np.linspace(inset, given["by"] - inset, bars["along_y"]) - given["by"] / 2
    area = math.pi * (bars["diameter"] * MM) ** 2 / 4
    around = tuple((y * MM, z * MM, area) for y in ys for z in zs if y in ys[[0, -1]] or z in zs[[0, -1]])
    laws = {region.role: region.law for region in section.regions}
    to_core = (given["cover"] + tie / 2) * MM
    return Layout(given["bx"] * MM, given["by"] * MM, to_core, around, laws["cover"], laws["core"], section.steel)


def sampled(law, points):
    """Strains and stresses along a law of annex 5A, with about so many points on each curved part."""
    if isinstance(law, Steel):
        half = np.array([law.yield_strain, *np.linspace(law.hardening_strain, law.ultimate_strain, points), 1.0])
        strains = np.concatenate([-half[::-1], [0.0], half])
    elif math.isfinite(law.spalling_strain):
        strains = np.array([-1.0, *np.linspace(0, law.crushing_strain, points), law.spalling_strain, 1.0])
    else:
        strains = np.array([-1.0, *0.025 * np.linspace(0, 1, 2 * points) ** 2.5, 0.05, 1.0])
    return strains, law.stress(strains)


def annex_material(script, law):
    """The annex's curve, followed in loading and unloading alike. In OpenSees compression is negative."""
    strains, stresses = (-values[::-1] for values in sampled(law, 100))
    return script.material("ElasticMultiLinear", 0.0, "-strain", *strains, "-stress", *stresses)


MATERIALS = {"annex": annex_material, "fibre": fibre_material}


def _converges(ops):
    """Where spalling makes the neutral axis jump, only the initial stiffness walks across to the next root."""
    for initial, current in ((0.02, 1.0), (1.0, 0.0)):
        ops.algorithm("Newton", "-Hall", initial, current)
        if ops.analyze(1) == 0:
            return True
    return False


def opensees_moments(layout, axial, curvatures, materials):
    """A zeroLengthSection taken through the curvatures; NaN from where it fails to converge. Run it in a worker."""
    script, ops = Script(), opensees()
    tags = {law: MATERIALS[materials](script, law) for law in (layout.cover, layout.core, layout.steel)}
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for command, *arguments in script.calls:
        getattr(ops, command)(*arguments)
    ops.section("Fiber", 1)
    for law, *corners in layout.patches:
        ops.patch("rect", tags[law], math.ceil((corners[2] - corners[0]) / _LAYER), 1, *corners)
    for y, z, area in layout.bars:
        ops.fiber(float(y), float(z), area, tags[layout.steel])
        ops.fiber(float(y), float(z), -area, tags[layout.core])  # the concrete that the bar displaces
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -float(axial), 0.0, 0.0)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Transformation")
    ops.test("NormUnbalance", 1e-3, 30)
    ops.integrator("LoadControl", 1 / _AXIAL_STEPS)
    ops.algorithm("Newton")
    ops.analysis("Static")
    moments = np.full(len(curvatures), np.nan)
    if ops.analyze(_AXIAL_STEPS):
        return moments
    # The curvature is imposed, as the time, so a falling moment is no trouble.
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.sp(2, 3, 1.0)
    # Small steps and a stiffened tangent keep Newton's method from leaping to a far root, where the concrete is gone.
    ops.test("NormUnbalance", 1e-2, 2000)
    for index, step in enumerate(np.diff(curvatures, prepend=0.0)):
        ops.integrator("LoadControl", float(step) / _SUBSTEPS)
        if not all(_converges(ops) for _ in range(_SUBSTEPS)):
            break
        moments[index] = ops.eleForce(1, 6)
    return moments


def concreteproperties_moments(layout, axial, curvatures):
    """The moments at these curvatures. The package works in N and mm here."""
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete as ConcreteMaterial
    from concreteproperties.material import SteelBar
    from concreteproperties.pre import add_bar
    from concreteproperties.results import MomentCurvatureResults
    from sectionproperties.pre.geometry import CompoundGeometry, Geometry
    from shapely import box

    def points(law):
        strains, stresses = sampled(law, 8)
        return strains.tolist(), (stresses / MPA).tolist()

    def concrete(law):
        service = profiles.ConcreteServiceProfile(*points(law), ultimate_strain=1.0)
        service.elastic_modulus = law.modulus / MPA
        unused = profiles.RectangularStressBlock(law.strength / MPA, 0.85, 0.85, 0.003)
        return ConcreteMaterial("Concrete", 2.5e-6, service, "grey", unused, 0.0)

    geometry = CompoundGeometry(
        [
            Geometry(box(*np.array([z1, y1, z2, y2]) / MM), material=concrete(law))
            for law, y1, z1, y2, z2 in layout.patches
        ]
    )
    steel = SteelBar("Steel", 7.85e-6, profiles.StressStrainProfile(*points(layout.steel)), "black")
    for y, z, area in layout.bars:
        geometry = add_bar(geometry, area / MM**2, steel, z / MM, y / MM)
    section = ConcreteSection(geometry, moment_centroid=(0, 0))
    loaded = MomentCurvatureResults(section.default_units, theta=0, n_target=1000 * axial)
    states = (section.calculate_service_stress(loaded, m=0, kappa=curvature * MM) for curvature in curvatures)
    return np.array([state.sum_moments()[2] / 1e6 for state in states])
