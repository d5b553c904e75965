"""The user's ground motions, chosen and scaled for one building."""

import os
from collections.abc import Sequence
from dataclasses import dataclass

from assessment.methods.structure import Structure
from assessment.records.artificial import artificial_records
from assessment.records.folder import RecordFolder, read_records
from assessment.records.motion import Record
from assessment.records.selection import Selection, select_records
from regulation.messages import Message
from regulation.terms import Spectrum

ARTIFICIAL = "artificial"
Records = str | os.PathLike[str] | RecordFolder | Sequence[Record]
"""A folder, the word `artificial`, or records that have been read."""


@dataclass(frozen=True, eq=False)
class GroundMotions:
    """The records that a set is chosen from, and why any file was left out."""

    records: tuple[Record, ...] | None  # None for artificial ones
    skipped: tuple[Message, ...] = ()

    @classmethod
    def of(cls, given: Records) -> "GroundMotions":
        """From the `records` argument of `assess`. Raises `InputError`."""
        if given == ARTIFICIAL:
            return cls(None)
        if isinstance(given, str | os.PathLike):
            given = read_records(given)
        if isinstance(given, RecordFolder):
            return cls(tuple(given.records), tuple(fault.sentence for fault in given.skipped))
        return cls(tuple(given))

    def select(self, structure: Structure, spectrum: Spectrum, axis: int | None = None) -> Selection:
        """A scaled set for the whole building or, along one `axis`, for its modal single-degree system."""
        frame, modes = structure.frame, structure.modes
        rules, first = frame.edition.record_rules, float(modes.periods[0])
        axes = frame.axes if axis is None else (axis,)
        periods = [float(modes.periods[modes.dominant(one)]) for one in axes]
        records = self.records
        if records is None:
            records = artificial_records(spectrum, rules, periods, first_period=first)
        return select_records(records, spectrum, rules, periods, dimensions=len(axes) + 1, first_period=first)
