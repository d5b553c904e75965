import pytest
from ruamel.yaml import YAML

SITE = {"dbybhy2007": {"zone": 1, "soil": "Z3"}}
TINY = {"storeys": 1, "bays_x": [4], "bays_y": [4], "year": 1985, "site": SITE, "analysis": {"steps": 10}}


@pytest.fixture(scope="session")
def tiny_study():
    """The data of a study of one-room buildings, one for each concrete strength."""

    def make(*strengths, **changes):
        return {"format": 1, "codes": ["dbybhy2007"], "archetype": TINY, "grid": {"fc": list(strengths)}} | changes

    return make


@pytest.fixture
def write(tmp_path):
    def to_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        else:
            YAML(typ="safe").dump(content, path)
        return path

    return to_file
