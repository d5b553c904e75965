"""Columns and beams wrapped in FRP (annex 15B, annex 7E)."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from model_builders.description.sections import ColumnSection, FaceBars
from model_builders.description.strengthening import BeamWrap, ColumnWrap, ColumnWrapping, Purpose
from model_builders.description.values import bar_area, bar_diameters
from model_builders.sections.new_work import at_least, perimeter_of, require, sides_of, with_shear
from model_builders.sections.section import CORE, EDGE, Region, Section, Work
from regulation import Edition, retrofit
from regulation.materials import UNCONFINED_PEAK_STRAIN, WrappedConcrete, initial_modulus
from regulation.messages import Message
from regulation.units import MM, MPA

_OVERLAP = 0.2  # m, at the end of a wrap


@dataclass(frozen=True)
class Wrapped:
    """What a wrap can do for a column, for each of its layers. `foot` is the section that has any lap."""

    foot: Section
    column: ColumnSection
    given: ColumnWrapping
    edition: Edition

    @property
    def shape_factor(self) -> float:
        """The factor κ_a by which the section's shape lessens the confinement."""
        b, h = sides_of(self.foot)
        return 1.0 if self.foot.is_circular else retrofit.shape_factor(b, h, self.given.corner_radius * MM)

    @property
    def volume_ratio(self) -> float:
        """The volume ratio ρ_f of one layer."""
        return self.given.fabric.thickness * MM * perimeter_of(self.foot) / self.foot.outline.area

    def strain(self, purpose: Purpose) -> float:
        """The effective strain ε_f of the FRP for this purpose."""
        cap = self.edition.retrofit.ductility_strain if purpose == "ductility" else retrofit.STRENGTH_STRAIN
        return retrofit.frp_strain(self.given.fabric.rupture_strain, cap)

    def pressure(self, purpose: Purpose) -> float:
        """The lateral pressure f_l of one layer for this purpose, in kPa."""
        modulus = self.given.fabric.modulus * MPA
        return retrofit.frp_pressure(self.shape_factor, self.volume_ratio, self.strain(purpose), modulus)

    def layers_needed(self, purpose: Purpose) -> int:
        """The fewest layers that serve a purpose. Raises `RegulationError` if no number would."""
        message = Message(
            "{section} has legs, and FRP would pull away from their inner corner; expected a rectangle or a circle",
            section=self.foot.name,
        )
        require(not self.foot.legged, ("wrap",), message, self.edition.retrofit.clauses["wrap"])
        if purpose == "shear" or (purpose == "lap" and self.foot.developed_share == 1):
            return 1
        rules = self.edition.retrofit
        key = ("wrap", "purposes")
        name = self.foot.name
        clause = rules.clauses[purpose]
        sides = sides_of(self.foot)
        aspect = float(sides.max() / sides.min())
        most = retrofit.LAP_ASPECT if purpose == "lap" else rules.wrap_aspect
        message = Message(
            "{section} is too oblong for FRP to serve for {purpose:word}: its sides are {aspect:.2f} to 1; "
            "expected at most {most:g}",
            section=name,
            purpose=purpose,
            aspect=aspect,
            most=most,
        )
        require(at_least(most, aspect), key, message, clause)
        message = Message(
            "strips do not confine; expected a continuous wrap for {purpose:word}, or purposes: shear", purpose=purpose
        )
        require(self.given.strips is None, ("wrap", "strips"), message, clause)
        if purpose == "lap":
            message = Message(
                "FRP cannot hold the lap of the plain bars of {section}; expected ribbed bars, or a steel jacket",
                section=name,
            )
            require(self.foot.steel.ribbed, key, message, clause)
            return max(1, math.ceil(self.lap_thickness() / (self.given.fabric.thickness * MM) - 1e-9))
        strength = self.foot.concrete_strength
        gain = retrofit.wrapped_strength(strength, self.pressure(purpose)) / strength - 1
        return max(1, math.ceil((retrofit.LEAST_STRENGTH_GAIN - 1) / gain - 1e-9))

    def lap_thickness(self) -> float:
        """The thickness of FRP that holds the column's lap, in m."""
        foot = self.foot
        bars = self.column.bars
        width = float(sides_of(self.foot).max())
        assert foot.confinement and self.column.lap
        sizes = (bars.diameter, bars.inner_diameter or 0) if isinstance(bars, FaceBars) else bar_diameters(bars)
        bar = max(sizes) * MM
        core = foot.confinement
        pressure = retrofit.clamping_pressure(
            bar_area(bar) * foot.steel.yield_strength,
            (core.width + core.depth) * (math.pi / 2 if core.circular else 2),
            len(foot.bars[-1].areas),
            bar,
            self.column.cover * MM,
            self.column.lap * MM,
        )
        radius = width / 2 if foot.is_circular else self.given.corner_radius * MM
        lap = retrofit.Lap(width, radius, self.shape_factor, min(web.tie_ratio for web in foot.end_webs), pressure)
        needed = self.edition.retrofit.lap_pressure(lap)
        return retrofit.lap_wrap_thickness(lap, needed, self.given.fabric.modulus * MPA)


def check_layers(wrap: Wrapped, layers: int) -> None:
    """Raise `RegulationError` unless so many layers serve every purpose of the wrap."""
    clauses = wrap.edition.retrofit.clauses
    for purpose in wrap.given.purposes:
        needed = wrap.layers_needed(purpose)
        if purpose == "lap":
            clause = clauses[purpose]
            message = Message(
                "{section} needs {needed} layers of this FRP to hold the lap, not {layers}",
                section=wrap.foot.name,
                needed=needed,
                layers=layers,
            )
        else:
            clause = f"{clauses[purpose]}; {clauses['strength gain']}"
            message = Message(
                "{section} needs {needed} layers of this FRP for {purpose:word}, to raise its concrete's strength "
                "by 20 %, not {layers}",
                section=wrap.foot.name,
                needed=needed,
                purpose=purpose,
                layers=layers,
            )
        require(layers >= needed, ("wrap", "layers"), message, clause)


@lru_cache(maxsize=512)
def wrapped_column(old: Section, column: ColumnSection, given: ColumnWrap, edition: Edition) -> Section:
    """A column in a wrap that has passed `check_layers`. Its yield moment stays the bare one (15.10.1)."""
    wrap = Wrapped(old, column, given, edition)
    strength = old.concrete_strength
    section = _for_shear(old, given, edition, "wrap", (0, 1), perimeter_of(old))
    basis = dict(section.basis)
    if {"axial", "ductility"} & set(given.purposes):
        basis |= {"kappa_a": wrap.shape_factor, "rho_f": given.layers * wrap.volume_ratio}
    if "axial" in given.purposes:
        confined = retrofit.wrapped_strength(strength, given.layers * wrap.pressure("axial"))
        concrete = 0.85 * confined * (old.outline.area - old.bar_area)
        section = replace(section, cased_strength=old.reduction * concrete + old.tension_strength)
        basis["fcc_axial_MPa"] = confined / MPA
    if "ductility" in given.purposes:
        pressure = given.layers * wrap.pressure("ductility")
        confined, strain = retrofit.wrapped_strength(strength, pressure), retrofit.wrapped_strain(strength, pressure)
        basis |= {"eps_f_ductility": wrap.strain("ductility"), "fl_MPa": pressure / MPA}
        basis |= {"fcc_MPa": confined / MPA, "eps_cc": strain}
        section = _confined(section, confined, strain, edition)
    return replace(section, basis=tuple(basis.items()))


def _confined(section: Section, strength: float, strain: float, edition: Edition) -> Section:
    """The whole section is the wrap's core. Ties that allow more strain than the wrap does are left to govern."""
    first, *others = edition.retrofit.wrapped_limits(strain)
    if others[-1] <= section.strain_limits[CORE, -1]:
        return section
    limits = section.strain_limits.copy()
    bare = section.concrete_strength
    limits[EDGE, 0] = first
    limits[CORE] = (np.inf, *others)
    law = WrappedConcrete(bare, UNCONFINED_PEAK_STRAIN, initial_modulus(bare), end_strength=strength, end_strain=strain)
    return replace(
        section, regions=(Region("core", section.outline, law),), strain_limits=limits, wrapped_strain=strain
    )


@lru_cache(maxsize=512)
def wrapped_beam(old: Section, given: BeamWrap, edition: Edition) -> Section:
    """A beam in a wrap, which adds to its shear strength."""
    return _for_shear(old, given, edition, "beam wrap", (1,), 2 * (old.end_webs[1].width + float(old.depths[1])))


def _for_shear(
    old: Section,
    given: BeamWrap | ColumnWrap,
    edition: Edition,
    topic: retrofit.RetrofitTopic,
    axes: tuple[int, ...],
    girth: float,
) -> Section:
    clauses = edition.retrofit.clauses
    fabric = given.fabric
    covered = 1.0
    if not old.is_circular:
        least = retrofit.LEAST_CORNER_RADIUS / MM
        most = min(web.width for web in old.end_webs) / MM / 2
        message = Message(
            "the corners of {section} are rounded to {radius:g} mm; expected {least:g} to {most:g}",
            section=old.name,
            radius=given.corner_radius,
            least=least,
            most=most,
        )
        holds = at_least(given.corner_radius, least) and at_least(most, given.corner_radius)
        require(holds, ("wrap", "corner_radius"), message, clauses[topic])
    if strips := given.strips:
        widest = retrofit.widest_strip_spacing(strips.width * MM, min(old.end_webs[axis].depth for axis in axes)) / MM
        message = Message(
            "the strips on {section} are {spacing:g} mm apart; expected {least:g} to {most:.0f}",
            section=old.name,
            spacing=strips.spacing,
            least=strips.width,
            most=widest,
        )
        holds = strips.width <= strips.spacing and at_least(widest, strips.spacing)
        require(holds, ("wrap", "strips"), message, clauses["shear"])
        covered = strips.width / strips.spacing
    thickness = given.layers * fabric.thickness * MM
    strain = retrofit.frp_strain(fabric.rupture_strain)
    # Around a circle the fibres cross a crack at a slant, as hoops do.
    working = covered * (math.pi / 4 if old.is_circular else 1.0)
    section = with_shear(
        old,
        clauses["shear"],
        "Vf_kN",
        lambda web: retrofit.frp_shear(thickness, working, fabric.modulus * MPA, strain, web.depth),
    )
    figures = {"nf": given.layers, "tf_mm": fabric.thickness, "wf_over_sf": covered, "Ef_MPa": fabric.modulus}
    work = Work("FRP wrap", (0.0, 0.0, covered * (given.layers * girth + _OVERLAP)))
    return replace(section, works=(*old.works, work), basis=(*old.basis, *figures.items(), ("eps_f", strain)))
