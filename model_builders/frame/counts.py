"""So many members of a kind, in words."""

from regulation.messages import Message, counted


def members_counted(kind: str, count: int) -> Message:
    """Such as "3 columns". `kind` is that of a member of a frame, `infill` or `pier`."""
    wordings = {
        "column": counted("{count} column", "{count} columns", count),
        "wall": counted("{count} wall", "{count} walls", count),
        "beam": counted("{count} beam", "{count} beams", count),
        "coupling-beam": counted("{count} coupling-beam", "{count} coupling-beams", count),
        "brace": counted("{count} brace", "{count} braces", count),
        "infill": counted("{count} infill", "{count} infills", count),
        "pier": counted("{count} pier", "{count} piers", count),
    }
    return wordings[kind]
