import pytest

from regulation.materials import Confinement, Steel


@pytest.fixture
def s420() -> Steel:
    return Steel(420e3, 525e3, 0.008, 0.08, ribbed=True)


@pytest.fixture
def ties(s420: Steel) -> Confinement:
    """A 300 × 500 mm core with six held bars and ties at 100 mm.

    Σa² = 2·0.3² + 4·0.25² = 0.43, so α_se = (1 − 0.43/0.9)·(1 − 0.1/0.6)·(1 − 0.1/1.0) = 0.391667.
    """
    return Confinement(0.3, 0.5, 0.1, (0.004, 0.006), (0.3, 0.3, 0.25, 0.25, 0.25, 0.25), 0.003, s420, True)
