"""Our moment-curvature against OpenSees' section analysis and concreteproperties, within 2 % of the peak."""

import pytest

from benchmarks.verification.sections import SECTIONS, compare_section


@pytest.mark.parametrize("name", SECTIONS)
def test_against_opensees(name, workers):
    found = compare_section(SECTIONS[name], workers)
    assert found.is_whole("annex")
    assert found.gap("annex") < 0.02


def test_against_concreteproperties(workers):
    pytest.importorskip("concreteproperties")
    found = compare_section(next(iter(SECTIONS.values())), workers, points=(26, 79))
    assert found.gap("concreteproperties") < 0.02
