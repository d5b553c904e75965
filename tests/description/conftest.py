from pathlib import Path

import pytest

from model_builders import description
from model_builders.description.faults import InputError
from model_builders.readers.building_file import read_building

EXAMPLES = Path(description.__file__).parents[1] / "examples"


@pytest.fixture
def edited(tmp_path):
    """Writes an example with the first occurrence of each old text replaced, and returns its path."""

    def write(changes=(), example="apartment"):
        text = (EXAMPLES / f"{example}.yaml").read_text(encoding="utf-8")
        for old, new in dict(changes).items():
            assert old in text
            text = text.replace(old, new, 1)
        path = tmp_path / f"{example}.yaml"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def refused(edited):
    """The faults of an edited example, each as `line: key: message`."""

    def faults(changes, example="apartment", further=None):
        path = edited(changes, example)
        with pytest.raises(InputError) as caught:
            read_building(path, further)
        assert all(fault.place.startswith(f"{path}:") for fault in caught.value.faults)
        return [str(fault).removeprefix(f"{path}:") for fault in caught.value.faults]

    return faults
