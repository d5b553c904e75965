"""What a result says of the parts that its model leaves out or simplifies."""

from model_builders.frame.frame import Frame


def model_notes(frame: Frame) -> list[str]:
    notes = []
    left_out = [(one, f"{frame.floors[one.storey].name}: {one.name}") for one in frame.infills if one.strut is None]
    if slender := [label for one, label in left_out if not one.is_open]:
        clause = frame.edition.clauses.infill
        notes.append(
            f"These infills are too slender to form a strut, and are left out ({clause}): {', '.join(slender)}."
        )
    if opened := [label for one, label in left_out if one.is_open]:
        notes.append(f"These infills are open from column to column, and form no strut: {', '.join(opened)}.")
    if frame.low_walls:
        walls = ", ".join(f"{frame.floors[wall.storey].name}: {wall.name}" for wall in frame.low_walls)
        notes.append(f"These walls of part height are taken as rigid in their planes, and are not checked: {walls}.")
    if any(floor.plan.stairs for floor in frame.floors):
        notes.append("Stairs are loads alone: the flights add no stiffness, and are not checked.")
    steel = frame.building.materials and frame.building.materials.steel
    if steel and steel.grade is None and steel.ribbed is None:
        surface = "ribbed" if frame.makeup().steel.ribbed else "plain"
        notes.append(f"The bars are taken as {surface} from their yield strength alone; give ribbed: true or false.")
    if any(member.new for member in frame.members) or any(infill.work for infill in frame.infills):
        notes.append(
            "The foundations of the new work, and the ties that bring the floors' forces to it, are not checked. "
            "The forces under new walls and columns are under foundations in result.json."
        )
    if frame.basements:
        notes.append("The basement's walls are taken as rigid and are not checked; see that they meet 3.3.1.1.")
    return notes
