"""The forces on the pinned connections of a hall's beams, against the capacities that the file gives."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.members import label
from assessment.checks.rows import Rows, join
from assessment.checks.verdict import Finding, some_names
from assessment.methods.structure import Structure
from assessment.result import Governing
from model_builders.frame.frame import Frame, RoofBeam, factored
from model_builders.frame.second_order import drift_operator
from model_builders.sections.interaction import bending
from regulation.terms import UNDETERMINED, Zone
from regulation.units import MM, Array, Indices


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
        frame, shears = structure.frame, []
        roof = frame.weight * structure.elastic.flexibility[:, shaken]
        for member, own, axes in zip(frame.members, structure.stiffness, frame.plan_axes, strict=True):
            axis = int(np.abs(axes[:, along]).argmax())
            flexibility = member.length**3 / (3 * own.flexure[axis, axis]) + member.length / own.shear[axis]
            shears.append((drift_operator(frame, 0, member.start[:2]) @ roof)[along] / flexibility)
        return cls(columns, float(structure.modes.periods[structure.modes.dominant(shaken)]), np.abs(shears))


class Connections:
    """`sways` are by plan axis, and hold every column once."""

    def __init__(self, frame: Frame, sways: dict[int, Sequence[Sway]]) -> None:
        self.frame, self.rules, self.factors = (
            frame,
            frame.edition.precast,
            frame.edition.loads.mass_factors(frame.building.use),
        )
        self.knowledge = frame.edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use)
        self.sway_of = {(axis, c): one for axis, found in sways.items() for one in found for c in one.columns.tolist()}
        self.tied = {(beam.axis, column) for beam in frame.roof_beams for column in beam.columns}
        self.weights = factored(frame.joint_loads[[member.joints[1] for member in frame.members], 0], self.factors)

    def added_to(self, finding: Finding, hazard: str, way: Direction, scale: float = 1.0) -> Finding:
        """The finding with a row for each beam end. A capacity that is not given leaves it undetermined."""
        if not finding.rows:
            return finding
        reached, plastic = self._column_shears(finding.rows, way.axis)
        found = [
            self._row(beam, end, way.axis, hazard, scale, reached, plastic)
            for beam in self.frame.roof_beams
            for end in (0, 1)
        ]
        rows = {name: np.array([row[name] for row in found]) for name in found[0]}
        rows = label(self.frame, way, rows, reached)
        unknown = (rows["missing_capacity"] != "") & ~rows["brittle"]
        rows["zone"] = np.where(unknown, UNDETERMINED, rows["zone"])
        rows["zone_if_strengthened"] = np.where(unknown, UNDETERMINED, rows["zone_if_strengthened"])
        rows["assumed"] = np.full(len(found), "nothing")
        # The columns' flags must stay flags, which an empty cell would undo.
        flags = {name: np.zeros(len(found), bool) for name, column in finding.rows.items() if column.dtype == bool}
        finding = replace(finding, rows=join([finding.rows, flags | rows]))
        if not unknown.any():
            return finding
        sections = some_names(list(dict.fromkeys(rows["section"][unknown])))
        why = f"In {way} no level can be given: the capacities of the connections of {sections} are not all given."
        return replace(finding, unchecked=Governing(clause=self.rules.connection_clause, why=why, direction=str(way)))

    def _column_shears(self, rows: Rows, along: int) -> tuple[Array, Array]:
        """Along the earthquake: that which the analysis reached, and M_p/l with a hinge at the foot."""
        reached, plastic = np.zeros((2, len(self.frame.members)))
        for row in np.flatnonzero(rows["_station"] == 0):
            column = self.frame.members[index := rows["_member"][row]]
            axis = int(np.abs(self.frame.plan_axes[index, :, along]).argmax())
            # A lap at the foot may be stronger than it is credited with, so the whole section bounds the moment too.
            ways = (bending(section, axis, sign) for section in column.sections[:2] for sign in (1, -1))
            moment = max(float(one.yield_moment(np.array(rows["N_kN"][row]))) for one in ways)
            # The shear that governs a row is the greatest on the way, which a falling curve has left behind.
            peak = rows["Ve_kN"][row] * (rows["shear_axis"][row] in ("xy"[axis], "resultant"))
            reached[index] = max(abs(rows["carried_shear_kN"][row]), peak)
            plastic[index] = self.rules.overstrength * moment / column.length
        return reached, plastic

    def _row(
        self, beam: RoofBeam, end: int, axis: int, hazard: str, scale: float, reached: Array, plastic: Array
    ) -> dict[str, object]:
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
        used = {key: min(asked[key] / max(held[key], 1e-9), 999.0) for key in held}
        failure = max(used, key=used.__getitem__) if max(used.values(), default=0.0) > 1 else ""
        way = "along" if is_along else "across"
        return {
            "_member": column,
            "_station": 2,
            "_zone": int(Zone.LIMITED),
            "kind": "connection",
            "end": "top",
            "beam": beam.name,
            "section": beam.section,
            "brittle": bool(failure),
            "failure": _FAILURES[failure],
            "clause": self.rules.connection_clause,
            "knowledge_factor": self.knowledge,
            "missing_capacity": ", ".join(key for key in asked if key not in held),
            "shear_place": f"{way} the beam",
            "Ve_kN": force,
            "Vr_kN": held.get(way, np.nan),
            "shear_utilisation": used.get(way, np.nan),
            "overturning_kNm": moment,
            "overturning_capacity_kNm": held.get("overturning", np.nan),
            "utilisation": used.get("overturning", np.nan),
            "connection_period_s": sway.period,
            "connection_coefficient": coefficient(sway),
            "seated_weight_kN": seated,
            "F_beam_kN": own,
            **dict(zip(("F_design_kN", "F_capacity_kN", "F_analysis_kN"), from_columns, strict=True)),
        }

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


_FAILURES = {"": "", "along": "connection shear", "across": "connection shear", "overturning": "beam overturning"}
