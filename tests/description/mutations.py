"""Random damage to the data and the text of a file."""

import copy

JUNK = [None, True, -1, 0, 0.45, 18000, 10**400, float("nan"), "", "x", "A1", "all", "none", "4Ø14", "Ground", "4,5"]
JUNK += [[], {}, [1, 2], [[1]], [None], ["A1", "A1", "A1"], {"kind": "wall"}, {"kind": []}, {1: 2}, {"": 1}, [{}]]


def slots(data):
    for part in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, part
        if isinstance(data[part], dict | list):
            yield from slots(data[part])


def mutated_data(original, chance):
    """A copy in which up to four values are replaced, renamed or removed."""
    data = copy.deepcopy(original)
    for _ in range(chance.randint(1, 4)):
        parent, part = chance.choice(list(slots(data)))
        action = chance.random()
        if action < 0.7:
            parent[part] = copy.deepcopy(chance.choice(JUNK))
        elif action < 0.85 and isinstance(parent, dict):
            parent[chance.choice([f"{part}x", "", 7, "start", "diameter"])] = parent.pop(part)
        else:
            del parent[part]
    return data


def mutated_text(original, chance):
    """The bytes with some cut out at one place, and some of YAML's signs put in."""
    at = chance.randrange(len(original))
    junk = bytes(chance.choices(b"{}[],:&*!|>'\"%@#?-\t\n 0.\\\xd8\x00", k=chance.randint(0, 2)))
    return original[:at] + junk + original[at + chance.choice([0, 1, 5, 40]) :]
