"""What the user must be told of an import."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from model_builders.readers.etabs.text import Export, Statement

# Statements that say how ETABS analyses, designs or draws, and nothing of what is built.
_SETTINGS = """PROGRAM TITLE1 TITLE2 PREFERENCE RLLF END PROJECTINFO COORDSYSTEM GRIDSYSTEM REFERENCEPOINT
DIMENSIONLINE DIAPHRAGM PIERNAME SPANDRELNAME GROUP TABLESET ACTIVEDOF DYNAMICS PDELTA MASSOPTIONS MASSSOURCE FUNCTION
RSCASE THCASE COMBO SEISMIC WIND LOADCASE SPECIALSEISMICDATA AUTORECTMESH AUTOMESHOPTIONS MODELHINGESINLINKS PANELZONE
LINKPROP POINTSPRING TENDONSECTION REBARDEFINITION MATERIAL FRAMESECTION CONCRETESECTION SHELLPROP REFERENCEPLANE"""
_DRAWING = """MINNUMSTA MAXSTASPC MESH AUTOMESH MESHATINTERSECTIONS OBJMESHTYPE PIER SPANDREL DIAPH USERJOINT PANELZONE
ADDRESTRAINT TRANSFORMSTIFFNESSFOROFFSETS CARDINALPOINT RIGIDZONE INCLUDEAUTORIGIDZONEAREA NOTIONALUSERVALUE
MODELINGTYPE PLATETYPE TB MASTERSTORY SIMILARTO COLOR GUID NOTES"""
_STIFFNESS = "PROPMODI22 PROPMODI33 PROPMODT PROPMODJ I2MOD I3MOD JMOD"


@dataclass
class Findings:
    """Each sentence with the objects that it is true of."""

    summary: str = ""
    missing: dict[str, list[str]] = field(default_factory=dict)
    left_out: dict[str, list[str]] = field(default_factory=dict)
    changed: dict[str, list[str]] = field(default_factory=dict)

    def lack(self, sentence: str, *names: str) -> None:
        self.missing.setdefault(sentence, []).extend(names)

    def omit(self, sentence: str, *names: str) -> None:
        self.left_out.setdefault(sentence, []).extend(names)

    def adapt(self, sentence: str, *names: str) -> None:
        self.changed.setdefault(sentence, []).extend(names)

    def unused_keys(self, statement: Statement, name: str) -> None:
        """Call it on a statement once all that is understood of it has been read."""
        for key in sorted(statement.keys.keys() - statement.used - set(_DRAWING.split())):
            if key in _STIFFNESS.split():
                self.adapt("Stiffness modifiers give way to the code's effective stiffness")
            else:
                self.omit(f"{key} is not understood, and has no effect", name)

    def unused_statements(self, export: Export) -> None:
        settings = []
        for keyword, lines in export.statements.items():
            if keyword in export.asked:
                continue
            if keyword in _SETTINGS.split() or keyword.endswith("PREFERENCE"):
                settings.append(keyword)
            else:
                self.omit(f"{keyword[:40]} is not understood", *(f"line {s.place.rpartition(':')[2]}" for s in lines))
        if settings:
            self.omit(f"Settings for analysis, design and drawing are not needed ({', '.join(settings)})")

    def lines(self, most: int | None = None) -> list[str]:
        """With at most so many objects named in each."""
        lines = [self.summary]
        groups = {"Missing; fill it in:": self.missing, "Not imported:": self.left_out, "Adapted:": self.changed}
        for title, group in groups.items():
            lines += [title] * bool(group) + [_line(sentence, names, most) for sentence, names in group.items()]
        return lines


def _line(sentence: str, names: Iterable[str], most: int | None) -> str:
    listed = list(dict.fromkeys(names))
    more = f" and {len(listed) - most} more" if most and len(listed) > most else ""
    return f"- {sentence}{': ' * bool(listed)}{', '.join(listed[:most])}{more}."
