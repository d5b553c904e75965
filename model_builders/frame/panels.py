"""The infill panels of a storey: the struts that they make, and the columns that their openings leave short."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from model_builders.description.faults import Fault
from model_builders.description.grid import XY, Crossings, snapped
from model_builders.description.plans import Placed
from model_builders.description.sections import InfillSection
from model_builders.description.storeys import InfillEntry, Window
from model_builders.frame.cuts import Hold
from model_builders.frame.frame import Infill, Segment
from model_builders.frame.infills import strengthened_panel
from model_builders.frame.lines import given_name
from model_builders.frame.shafts import Shaft
from model_builders.frame.verticals import VerticalMaker
from regulation import RegulationError, ts500
from regulation.messages import Message
from regulation.terms import Panel, Strut
from regulation.units import MM, Array

_LEAST_MASONRY = 0.3  # m: a narrower pier does not shield its column, and a shallower band does not hold it
_SURVEY_ERROR = 0.05  # m by which an opening may exceed its panel
_MOST_OPENINGS = 0.10  # of a strengthened panel's area (15C.2.1, 7F.2.1)


@dataclass(frozen=True)
class _Opening:
    """Between `near` and `far` m from the panel's start, and `sill` and `lintel` m above its foot."""

    near: float
    far: float
    sill: float
    lintel: float


class PanelMaker:
    """Makes a storey's infills. After `infills`, `holds` has the columns that are free only beside an opening."""

    def __init__(self, storey: VerticalMaker, crossings: Crossings) -> None:
        self.storey = storey
        self.crossings = crossings
        self.faults = storey.faults
        self.holds: list[Hold] = []

    def infills(self) -> list[Infill]:
        """The panels of the storey. One that cannot stand adds to the storey's faults instead."""
        storey = self.storey
        infills = []
        for placed in storey.plan.infills:
            name = given_name(placed.typed) or f"{self.crossings.name(placed.start)}-{self.crossings.name(placed.end)}"
            left, right = storey.shaft_at(placed.start), storey.shaft_at(placed.end)
            if left is None or right is None:
                message = Message(
                    "infill {name} of storey {storey} has a free end; expected a column or wall at each",
                    name=name,
                    storey=storey.plan.name,
                )
                self.faults.append(Fault(placed.key, message))
            elif storey.joints[left][1] == storey.joints[right][1]:
                continue  # a concrete wall fills this bay
            elif between := self._shaft_between((placed.start, placed.end), (left, right)):
                message = Message(
                    "infill {name} passes through {other}; expected one panel for each bay",
                    name=name,
                    other=between.name,
                )
                self.faults.append(Fault(placed.key, message))
            else:
                try:
                    infills.append(self._infill(name, placed, (left, right)))
                except RegulationError as error:
                    self.faults.append(Fault((*placed.key, *error.key), error.message))
        return infills

    def _shaft_between(self, ends: tuple[XY, XY], own: tuple[Shaft, Shaft]) -> Shaft | None:
        joints = self.storey.joints
        met = self.storey.finder.met_by(shapely.LineString(ends))
        return next((shaft for shaft in met if joints[shaft][1] not in [joints[one][1] for one in own]), None)

    def _infill(self, name: str, placed: Placed[InfillEntry], shafts: tuple[Shaft, Shaft]) -> Infill:
        storey = self.storey
        entry = placed.entry
        ends = (placed.start, placed.end)
        work = None
        given = storey.building.sections[entry.section]
        line = shapely.LineString(ends)
        assert isinstance(given, InfillSection)
        direction = np.subtract(ends[1], ends[0]) / line.length
        length = line.difference(shapely.union_all([one.footprint for one in storey.finder.met_by(line)])).length
        near = (storey.beams[i] for i in storey.beam_tree.query(line.centroid, "dwithin", given.thickness * MM / 2))
        over = [beam for beam in near if abs(direction @ beam.heading) > 0.9 and beam.start[2] == storey.levels[1]]
        height = storey.plan.height - max((float(beam.sections[0].depths[1]) for beam in over), default=0.0)
        rigidity = min(_rigidity(shaft, direction) for shaft in shafts)
        panel = Panel(given.masonry, given.thickness * MM, length, height, storey.plan.height, rigidity)
        openings = _openings(entry, panel, name, storey.plan.name)
        if entry.plaster or entry.diagonals:
            _check_openings(entry, panel, openings, storey.edition.retrofit.clauses["infills"])
            normal = direction[::-1] * (1, -1)
            widths = [float(np.ptp(shapely.get_coordinates(shaft.footprint) @ normal)) for shaft in shafts]
            widths.append(min((beam.sections[0].end_webs[1].width for beam in over), default=0.0))
            panel, work = strengthened_panel(panel, entry, min(widths), storey.edition)
        self._hold(shafts, panel, openings, (float(direction[0]), float(direction[1])))
        feet = [_strut_end(shaft, end, direction) for shaft, end in zip(shafts, ends, strict=True)]
        first, second = (
            Segment(
                (storey.joints[shafts[low]][0], storey.joints[shafts[high]][1]),
                (*feet[low], storey.levels[0]),
                (*feet[high], storey.levels[1]),
            )
            for low, high in ((0, 1), (1, 0))
        )
        solid = length - sum(opening.far - opening.near for opening in openings)
        is_open = any(_beside(opening, panel) == (True, True) for opening in openings) or 0 <= solid < 1e-6 < length
        strut = storey.edition.infills.strut(panel) if min(length, height) > 0 and not is_open else None
        return Infill(
            name,
            storey.storey,
            (first, second),
            _pierced(strut, solid / length) if strut and openings else strut,
            0.0 if is_open else solid * panel.thickness,
            ends,
            panel,
            work,
            placements=tuple((storey.plan.name, piece) for piece in placed.typed),
            openings=tuple((one.near / length, one.far / length) for one in openings),
            is_open=is_open,
        )

    def _hold(self, shafts: tuple[Shaft, Shaft], panel: Panel, openings: list[_Opening], direction: XY) -> None:
        for opening in openings:
            for shaft, is_beside in zip(shafts, _beside(opening, panel), strict=True):
                if not is_beside or shaft.body.is_wall:
                    continue
                if opening.sill >= _LEAST_MASONRY:
                    self.holds.append(Hold(shaft, opening.sill, direction, by_infill=True))
                if panel.height - opening.lintel >= _LEAST_MASONRY - 1e-9:
                    self.holds.append(Hold(shaft, opening.lintel, direction, by_infill=True, from_above=True))


def _strut_end(shaft: Shaft, typed: XY, direction: Array) -> XY:
    """On the panel's line, abreast of its column's centre, at whatever point of that column the panel was typed to."""
    if shaft.legs:
        return typed
    x, y = typed + direction * (np.subtract(shaft.centre, typed) @ direction)
    return snapped(float(x), float(y))


def _rigidity(shaft: Shaft, direction: Array) -> float:
    x, y = shaft.heading
    own = np.array([(x, y), (-y, x)]) @ direction
    modulus = shaft.body.reduction * ts500.elastic_modulus(shaft.body.nominal_strength)
    return float(modulus * (own @ shaft.body.inertia @ own))


def _beside(opening: _Opening, panel: Panel) -> tuple[bool, bool]:
    """Whether an opening leaves the column at each end of its panel free."""
    least = _LEAST_MASONRY - 1e-9
    return opening.near < least, panel.length - opening.far < least


def _pierced(strut: Strut, solid_share: float) -> Strut:
    """Only the masonry beside the openings carries shear, so it alone is the A_d of Eq. 15C.4."""
    return replace(
        strut,
        width=solid_share * strut.width,
        stiffness=solid_share * strut.stiffness,
        shear_strength=solid_share * strut.shear_strength,
    )


def _openings(entry: InfillEntry, panel: Panel, name: str, storey: str) -> list[_Opening]:
    """The gap over a panel of part height is an opening from column to column. Raises `RegulationError`."""
    if entry.height and entry.height > panel.column_length:
        raise RegulationError(
            ("height",),
            Message(
                "infill {name} of storey {storey} is higher than its storey; expected at most {most:.2f} m",
                name=name,
                storey=storey,
                most=panel.height,
            ),
        )
    if entry.height and entry.height < panel.height - _SURVEY_ERROR:
        if entry.window or entry.door:
            message = Message(
                "infill {name} of storey {storey} stops short of its beam and has an opening too; expected one or "
                "the other",
                name=name,
                storey=storey,
            )
            raise RegulationError(("height",), message)
        return [_Opening(0.0, panel.length, entry.height, panel.height)]
    found = []
    for key, given in (("window", entry.window), ("door", entry.door)):
        if given is None:
            continue
        if given.distance is None and entry.window and entry.door:
            raise RegulationError(
                (key, "distance"), Message("missing; expected it where a panel has a window and a door")
            )
        near = (panel.length - given.width) / 2 if given.distance is None else given.distance
        sill = given.sill if isinstance(given, Window) else 0.0
        if near + given.width > panel.length + _SURVEY_ERROR or sill + given.height > panel.height + _SURVEY_ERROR:
            message = Message(
                "this does not fit in infill {name} of storey {storey}, which has {length:.2f} m between its "
                "columns and {height:.2f} m under its beam",
                name=name,
                storey=storey,
                length=panel.length,
                height=panel.height,
            )
            raise RegulationError((key,), message)
        found.append(_Opening(max(near, 0.0), min(near + given.width, panel.length), sill, sill + given.height))
    if len(found) == 2 and min(one.far for one in found) > max(one.near for one in found) + 1e-6:
        raise RegulationError(
            ("door",),
            Message(
                "the door and the window of infill {name} of storey {storey} overlap; expected them side by side",
                name=name,
                storey=storey,
            ),
        )
    return found


def _check_openings(entry: InfillEntry, panel: Panel, openings: list[_Opening], clause: str) -> None:
    """A strengthened panel counts only if its openings are small, and clear of both diagonals."""
    key = ("plaster" if entry.plaster else "diagonals",)
    share = sum((one.far - one.near) * (one.lintel - one.sill) for one in openings) / (panel.length * panel.height or 1)
    if share > _MOST_OPENINGS + 1e-9:
        message = Message(
            "openings take {share:.0%} of a strengthened infill; expected at most {most:.0%} ({clause:clause})",
            share=share,
            most=_MOST_OPENINGS,
            clause=clause,
        )
        raise RegulationError(key, message)
    diagonals = shapely.MultiLineString(
        [[(0, 0), (panel.length, panel.height)], [(0, panel.height), (panel.length, 0)]]
    )
    if any(diagonals.intersects(shapely.box(one.near, one.sill, one.far, one.lintel)) for one in openings):
        raise RegulationError(
            key,
            Message(
                "an opening cuts a diagonal of a strengthened infill; expected it clear ({clause:clause})",
                clause=clause,
            ),
        )
