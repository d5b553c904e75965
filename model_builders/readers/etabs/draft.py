"""From an `.e2k` file to the data of a building file, and a list of what it lacks or leaves out."""

import itertools
import os
from pathlib import Path

from model_builders.description.faults import refusal_at
from model_builders.description.unknown_bars import UNKNOWN
from model_builders.readers.etabs.findings import Findings
from model_builders.readers.etabs.loads import Loads
from model_builders.readers.etabs.sections import Data, Sections
from model_builders.readers.etabs.storeys import Storeys
from model_builders.readers.etabs.text import Export
from regulation.messages import Message

_MEMBERS = ("columns", "walls", "beams")


def read_etabs(path: str | os.PathLike[str]) -> tuple[Data, Findings]:
    """The data of a building file from an `.e2k` file, and the findings of the import. Raises `InputError`.

    What the model does not give is None, so the draft is refused until it has been filled in.
    """
    export, findings = Export(path), Findings()
    findings.lack(Message("use, knowledge and site, which no ETABS model has"))
    if not export.is_whole:
        findings.lack(Message("The file has no END line; if it was cut short, members and loads are missing"))
    sections, loads = Sections(export, findings), Loads(export, findings)
    placed = Storeys(export, findings, sections, loads)
    grid = placed.grid()
    storeys = placed.data(grid)
    members = [entry for word in _MEMBERS for storey in storeys for entry in storey.get(word, ())]
    if not members:
        raise refusal_at(export.file, Message("has no column, wall or beam; expected the export of a whole model"))
    data: Data = {"format": 1, "name": Path(path).stem[:200], "use": None, "knowledge": None}
    if any(UNKNOWN in section.values() for section in sections.made.values()):
        findings.lack(Message("year, whose least reinforcement stands for whatever is left unknown"))
        data["year"] = None
    data["site"] = {"tbdy2018": {"soil": None, "DD-2": {"Ss": None, "S1": None}}}
    data["materials"] = _share_materials(members, sections, findings)
    data |= {"grid": grid, "sections": sections.made, "storeys": _with_likes(storeys)}
    if not loads.self_weight:
        findings.adapt(
            Message("No load pattern has self-weight, so it is off here too; check that the dead loads include it")
        )
        data["analysis"] = {"self_weight": False}
    elif loads.self_weight != 1:
        findings.adapt(Message("Self-weight counts once, and not {times:g} times", times=loads.self_weight))
    findings.adapt(
        Message("Floors are rigid, joints are rigid, and the mass is that of the code, whatever the model has")
    )
    loads.report_rest()
    findings.unused_statements(export)
    counts = {word: sum(len(storey.get(word, ())) for storey in storeys) for word in (*_MEMBERS, "slabs")}
    findings.summary = Message(
        "From {file} ({units}): {storeys} storeys, {columns} columns, {walls} walls, {beams} beams, {slabs} slabs.",
        file=Path(path).name,
        units=export.units,
        storeys=len(storeys),
        columns=counts["columns"],
        walls=counts["walls"],
        beams=counts["beams"],
        slabs=counts["slabs"],
    )
    return data, findings


def _share_materials(members: list[Data], sections: Sections, findings: Findings) -> Data:
    """The commonest materials, which become the building's. A member with others gets its own."""
    own = [sections.materials.get(member["section"], {}) for member in members]
    shared: Data = {}
    for word, key in (("concrete", "fc"), ("steel", "fy"), ("ties", "")):
        given = [materials[word] for materials in own if word in materials]
        if given:
            shared[word] = max({str(value): value for value in given}.values(), key=given.count)
        elif key:
            findings.lack(Message("materials.{word}, which the model does not give", word=word))
            shared[word] = {key: None}
    for member, materials in zip(members, own, strict=True):
        member |= {word: dict(value) for word, value in materials.items() if value != shared[word]}
        if materials and "steel" not in materials and shared["steel"]["fy"]:
            findings.adapt(Message("Sections with no steel in the model have the building's"), member["section"])
    if all(materials.get("ties") == materials.get("steel") for materials in own):
        for entry in (shared, *members):
            entry.pop("ties", None)
    findings.adapt(Message("Strengths are those typed into ETABS; replace them with what the survey found"))
    return shared


def _with_likes(storeys: list[Data]) -> list[Data]:
    """A storey leaves out the lists that it has in common with the one below."""
    short = storeys[:1]
    for below, storey in itertools.pairwise(storeys):
        lists = [word for word in below | storey if word not in ("name", "height")]
        own = {word: storey.get(word, []) for word in lists if storey.get(word) != below.get(word)}
        like = {"name": storey["name"], "like": below["name"], "height": storey["height"], **own}
        short.append(like if len(own) < len(lists) else storey)
    return short
