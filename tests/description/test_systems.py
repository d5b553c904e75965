from typing import get_args

import pytest

from model_builders import InputError
from model_builders.description.building import Description
from model_builders.description.checking import building_from_data
from model_builders.description.systems import SYSTEMS
from tests.buildings import data


def test_every_system_of_the_file_is_in_the_table():
    assert tuple(SYSTEMS) == get_args(Description.model_fields["system"].annotation)


@pytest.mark.parametrize("system", ["concrete", "precast"])
def test_a_system_with_concrete_needs_materials(system):
    with pytest.raises(InputError, match="materials: missing; expected concrete and steel, or a system with no"):
        building_from_data(data(system=system, materials=None))
