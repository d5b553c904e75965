"""Where the measurements are, and what the building files of all specimens share."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
LABORATORY = ROOT.parent / "shared" / "data" / "laboratory"
MODELS = {"hinge": "Hinge model", "fiber": "Fibre model"}
PROGRAMS = {
    "annex": "OpenSees, laws of annex 5A",
    "concreteproperties": "concreteproperties",
    "fibre": "OpenSees, the fibre model's materials",
}


def specimen_file(materials, grid_x, sections, storeys, **analysis):
    """A plane frame that carries only the loads given. The site is needed by the format, and changes nothing."""
    return {
        "format": 1,
        "use": "residential",
        "knowledge": "comprehensive",
        "site": {"tbdy2018": {"soil": "ZB", "DD-2": {"Ss": 1.0, "S1": 0.3}}},
        "materials": materials,
        "grid": {"x": grid_x, "y": {"1": 0}},
        "sections": sections,
        "storeys": storeys,
        "analysis": {"self_weight": False, "vertical_earthquake": False} | analysis,
    }


def cantilever_file(materials, section, height, axial):
    """One column of section S, with no P-Δ, so that its base moment is the shear times the height."""
    storey = {"name": "Specimen", "height": height, "columns": [{"at": "A1", "section": "S"}]}
    storey["loads"] = [{"at": "A1", "dead": axial}]
    # A building needs a mass, so a specimen with no axial load carries its own weight.
    return specimen_file(materials, {"A": 0}, {"S": section}, [storey], p_delta=False, self_weight=not axial, steps=60)
