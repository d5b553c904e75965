"""The forces on the pinned connections of a hall's beams, against the capacities that the file gives."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from assessment.checks.checks import Brittleness, Checks, checks_at, join
from assessment.checks.concrete import SectionFigures
from assessment.checks.demands import Direction
from assessment.checks.figures import GREATEST_RATIO, Column, Figures
from assessment.checks.finding import Finding
from assessment.checks.locations import BOTTOM, joints_on
from assessment.checks.members import along
from assessment.checks.reasons import no_level
from assessment.checks.shear import ShearFigures
from assessment.findings.levels import Governing
from assessment.methods.structure import Structure
from model_builders.frame.frame import Frame, RoofBeam, factored
from model_builders.frame.second_order import drift_operator
from model_builders.sections.interaction import bending
from regulation.messages import Message
from regulation.units import MM, Array, Indices

_FAILURES = {
    "along": Brittleness.CONNECTION_SHEAR,
    "across": Brittleness.CONNECTION_SHEAR,
    "overturning": Brittleness.BEAM_OVERTURNING,
}


@dataclass(frozen=True, eq=False)
class Sway:
    """Columns that move together along one axis, with their elastic shears under an acceleration of 1 g."""

    columns: Indices
    period: float
    shears: Array
    is_line: bool = False  # tied by their beams alone, and then in order along them
    twisted: "Sway | None" = None  # their shears along this axis under the earthquake at right angles

    @classmethod
    def of(cls, structure: Structure, columns: Indices, along: int, shaken: int) -> "Sway":
        """The columns' shears along the axis `along`, when the roof is shaken along the axis `shaken`."""
        frame, shears = structure.frame, []
        roof = frame.weight * structure.elastic.flexibility[:, shaken]
        for member, own, axes in zip(frame.members, structure.stiffness, frame.plan_axes, strict=True):
            axis = int(np.abs(axes[:, along]).argmax())
            flexibility = member.length**3 / (3 * own.flexure[axis, axis]) + member.length / own.shear[axis]
            shears.append((drift_operator(frame, 0, member.start[:2]) @ roof)[along] / flexibility)
        return cls(columns, float(structure.modes.periods[structure.modes.dominant(shaken)]), np.abs(shears))


@dataclass(frozen=True, eq=False, kw_only=True)
class _ConnectionFigures(Figures):
    """One connection. A force or a capacity is NaN where it does not act, or is not given."""

    beam: Annotated[str, Column("beam")]
    section: Annotated[str, Column("section")]
    knowledge: Annotated[float, Column("knowledge_factor")]
    missing_capacity: Annotated[str, Column("missing_capacity")]
    way: Annotated[str, Column("shear_place")]
    force: Annotated[float, Column("Ve_kN")]
    strength: Annotated[float, Column("Vr_kN")]
    shear_utilisation: Annotated[float, Column("shear_utilisation")]
    overturning: Annotated[float, Column("overturning_kNm")]
    overturning_capacity: Annotated[float, Column("overturning_capacity_kNm")]
    overturning_utilisation: Annotated[float, Column("utilisation")]
    period: Annotated[float, Column("connection_period_s")]
    coefficient: Annotated[float, Column("connection_coefficient")]
    seated_weight: Annotated[float, Column("seated_weight_kN")]
    from_beam: Annotated[float, Column("F_beam_kN")]
    from_design: Annotated[float, Column("F_design_kN")]
    from_capacity: Annotated[float, Column("F_capacity_kN")]
    from_analysis: Annotated[float, Column("F_analysis_kN")]


class Connections:
    """The connections of a hall's beams. `sways` are by plan axis, and hold every column once."""

    def __init__(self, frame: Frame, sways: dict[int, Sequence[Sway]]) -> None:
        self.frame, self.rules = frame, frame.edition.precast
        self.factors = frame.edition.loads.mass_factors(frame.building.use)
        self.knowledge = frame.edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use)
        self.sway_of = {(axis, c): one for axis, found in sways.items() for one in found for c in one.columns.tolist()}
        self.tied = {(beam.axis, column) for beam in frame.roof_beams for column in beam.columns}
        self.weights = factored(frame.joint_loads[[member.joints[1] for member in frame.members], 0], self.factors)

    def added_to(self, finding: Finding, hazard: str, way: Direction, scale: float = 1.0) -> Finding:
        """The finding with a check of each beam end. A capacity that is not given leaves it undetermined."""
        if not finding.checks:
            return finding
        reached, plastic = self._column_shears(finding.checks, way.axis)
        ends = [(beam, end) for beam in self.frame.roof_beams for end in (0, 1)]
        found = [self._check(beam, end, way.axis, hazard, scale, reached, plastic) for beam, end in ends]
        checks = along(self.frame, way, join(found), reached)
        finding = replace(finding, checks=join([finding.checks, checks]))
        sections = dict.fromkeys(
            beam.section for (beam, _), unknown in zip(ends, checks.undetermined, strict=True) if unknown
        )
        if not sections:
            return finding
        why = no_level(
            str(way),
            Message("the capacities of the connections of {sections:some} are not all given", sections=sections),
        )
        return replace(finding, unchecked=Governing(clause=self.rules.connection_clause, why=why, direction=str(way)))

    def _column_shears(self, checks: Checks, along: int) -> tuple[Array, Array]:
        """The shears along the earthquake: those that the analysis reached, and M_p/l with a hinge at the foot."""
        reached, plastic = np.zeros((2, len(self.frame.members)))
        axial = checks.values(SectionFigures, lambda section: section.axial, absent=0.0)
        acting = checks.values(ShearFigures, lambda shear: shear.acting, absent=0.0)
        shear_axes = checks.values(ShearFigures, lambda shear: shear.axis, absent="")
        for row in np.flatnonzero(checks.station == BOTTOM):
            column = self.frame.members[index := checks.part[row]]
            axis = int(np.abs(self.frame.plan_axes[index, :, along]).argmax())
            # A lap at the foot may be stronger than it is credited with, so the whole section bounds the moment too.
            ways = (bending(section, axis, sign) for section in column.sections[:2] for sign in (1, -1))
            moment = max(float(one.yield_moment(np.array(axial[row]))) for one in ways)
            # The shear that governs a row is the greatest on the way, which a falling curve has left behind.
            peak = acting[row] if shear_axes[row] in ("xy"[axis], "resultant") else 0.0
            reached[index] = max(abs(checks.carried_shear[row]), peak)
            plastic[index] = self.rules.overstrength * moment / column.length
        return reached, plastic

    def _check(
        self, beam: RoofBeam, end: int, axis: int, hazard: str, scale: float, reached: Array, plastic: Array
    ) -> Checks:
        edition, given, column = self.frame.edition, beam.given.connection, beam.columns[end]
        sway, spectrum = self.sway_of[axis, column], edition.spectra.spectrum(self.frame.site, hazard)

        def coefficient(one: Sway) -> float:
            return scale * self.rules.connection_coefficient(spectrum, one.period, given.welded)

        design = coefficient(sway) * sway.shears
        if sway.twisted:
            design = design + edition.loads.ORTHOGONAL_SHARE * coefficient(sway.twisted) * sway.twisted.shears
        seated, is_along = float(factored(beam.reactions[end], self.factors)), beam.axis == axis
        yielding = plastic[sway.columns]
        stages = _until_yield(design, yielding, sway.is_line) if self.rules.caps_design_force else [design]
        from_columns = [
            float(np.max([self._passed_on(beam, end, axis, sway, shears) for shears in states]))
            for states in (stages, [yielding], [reached[sway.columns]])
        ]
        own = np.nan if is_along else coefficient(sway) * seated
        force = float(np.nanmax([*from_columns, own]))
        moment = np.nan if is_along else force * beam.given.h * MM / 2
        asked = {"along": force} if is_along else {"across": force, "overturning": moment}
        held = {key: self.knowledge * value for key in asked if (value := getattr(given, key)) is not None}
        used = {key: min(asked[key] / max(held[key], 1e-9), GREATEST_RATIO) for key in held}
        failure = _FAILURES[max(used, key=used.__getitem__)].value if max(used.values(), default=0.0) > 1 else ""
        way, missing = "along" if is_along else "across", [key for key in asked if key not in held]
        figures = _ConnectionFigures(
            beam=beam.name,
            section=beam.section,
            knowledge=self.knowledge,
            missing_capacity=", ".join(missing),
            way="along the beam" if is_along else "across the beam",
            force=force,
            strength=held.get(way, np.nan),
            shear_utilisation=used.get(way, np.nan),
            overturning=moment,
            overturning_capacity=held.get("overturning", np.nan),
            overturning_utilisation=used.get("overturning", np.nan),
            period=sway.period,
            coefficient=coefficient(sway),
            seated_weight=seated,
            from_beam=own,
            from_design=from_columns[0],
            from_capacity=from_columns[1],
            from_analysis=from_columns[2],
        )
        check = checks_at(
            joints_on(self.frame, np.array([column]), "connection"),
            [figures],
            clause=self.rules.connection_clause,
            failure=failure,
            utilisation=used.get("overturning", 0.0),
            shear_utilisation=used.get(way, 0.0),
        )
        return replace(check, undetermined=np.array([bool(missing) and not failure]))

    def _passed_on(self, beam: RoofBeam, end: int, axis: int, sway: Sway, shears: Array) -> float:
        """What a connection takes of these shears of the columns of `sway`.

        How the connections on a column share its shear is not known, so each that can takes it whole.
        """
        column = beam.columns[end]
        own = float(shears[sway.columns == column][0])
        if beam.axis != axis:
            return np.nan if (axis, column) in self.tied else own
        if not sway.is_line:
            return own
        # A beam also drags the inertia of the bays behind it to the stiffer or stronger columns ahead.
        behind = int(np.flatnonzero(sway.columns == beam.columns[0])[0]) + 1
        weights, seated = self.weights[sway.columns], factored(beam.reactions[end], self.factors)
        dragged = weights[:behind].sum() + (seated if end else -seated)
        return max(own, abs(float(shears[:behind].sum() - dragged * shears.sum() / weights.sum())))


def _until_yield(design: Array, yielding: Array, is_line: bool) -> list[Array]:
    """The columns' design shears, each held to that at which it yields (4.3.5.3).

    A beam in a line may drag the most on the way there, so a line also has its shears as each column yields.
    """
    shares = np.unique(yielding[design > yielding] / design[design > yielding]).tolist() if is_line else []
    return [np.minimum(share * design, yielding) for share in (*shares, 1.0)]
