"""What the user must be told of an import."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from model_builders.readers.etabs.text import Export, Statement
from regulation.messages import Message, in_context, verbatim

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
    """What an import lacks, leaves out and adapts: each sentence with the objects that it is true of."""

    summary: Message = field(default=verbatim(""))
    missing: dict[Message, list[str]] = field(default_factory=dict)
    left_out: dict[Message, list[str]] = field(default_factory=dict)
    changed: dict[Message, list[str]] = field(default_factory=dict)

    def lack(self, sentence: Message, *names: str) -> None:
        """Note something that the user must fill in."""
        self.missing.setdefault(sentence, []).extend(names)

    def omit(self, sentence: Message, *names: str) -> None:
        """Note something that the model has and the draft leaves out."""
        self.left_out.setdefault(sentence, []).extend(names)

    def adapt(self, sentence: Message, *names: str) -> None:
        """Note something that the draft has in another form than the model."""
        self.changed.setdefault(sentence, []).extend(names)

    def unused_keys(self, statement: Statement, name: str) -> None:
        """Note the keys of a statement that were not read. Call it once all that is understood has been."""
        for key in sorted(statement.keys.keys() - statement.used - set(_DRAWING.split())):
            if key in _STIFFNESS.split():
                self.adapt(Message("Stiffness modifiers give way to the code's effective stiffness"))
            else:
                self.omit(Message("{key} is not understood, and has no effect", key=key), name)

    def unused_statements(self, export: Export) -> None:
        """Note the kinds of statement that nothing asked for."""
        settings = []
        for keyword, lines in export.statements.items():
            if keyword in export.asked:
                continue
            if keyword in _SETTINGS.split() or keyword.endswith("PREFERENCE"):
                settings.append(keyword)
            else:
                self.omit(
                    Message("{keyword} is not understood", keyword=keyword[:40]),
                    *(in_context("of a file", "line {number}", number=line.place.rpartition(":")[2]) for line in lines),
                )
        if settings:
            self.omit(
                Message("Settings for analysis, design and drawing are not needed ({settings})", settings=settings)
            )

    def lines(self, most: int | None = None) -> list[Message]:
        """The summary and then the findings under their titles, each naming at most `most` objects."""
        lines = [self.summary]
        groups = {
            Message("Missing; fill it in:"): self.missing,
            Message("Not imported:"): self.left_out,
            Message("Adapted:"): self.changed,
        }
        for title, group in groups.items():
            if group:
                lines += [title, *(_line(sentence, names, most) for sentence, names in group.items())]
        return lines


def on_storey(name: str, storey: str) -> Message:
    """How a finding names the object of one storey."""
    return Message("{name} of {storey}", name=name, storey=storey)


def _line(sentence: Message, names: Iterable[str], most: int | None) -> Message:
    listed = list(dict.fromkeys(names))
    if not listed:
        return Message("- {sentence}.", sentence=sentence)
    named = Message("{names}", names=listed[:most])
    if most and len(listed) > most:
        named = Message("{names} and {count} more", names=named, count=len(listed) - most)
    return Message("- {sentence}: {names}.", sentence=sentence, names=named)
