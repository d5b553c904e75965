import pickle

import pytest

from regulation import CODES, Edition, RegulationError, get_edition


@pytest.mark.parametrize("code", CODES)
def test_an_edition_has_all_of_the_protocol(code: str) -> None:
    names = {name for name in (*vars(Edition), *Edition.__annotations__) if not name.startswith("_")}
    assert not names - set(dir(get_edition(code)))
    assert get_edition(code).name == code


def test_constants_of_the_default_edition() -> None:
    edition = get_edition()
    assert edition.performance_levels == ("SH", "KH", "GO")  # 15.8.3 to 15.8.5
    assert edition.stiffness.WALL_ASPECT == 6  # 4.5.3.2
    assert edition.materials.NOMINAL_STRAINS == (0.0035, 0.01)  # 15.4.9(b)
    assert edition.loads.ORTHOGONAL_SHARE == 0.3  # Eq. 4.9


def test_an_unknown_code_is_refused_with_the_known_ones() -> None:
    with pytest.raises(RegulationError, match=r"'ec8'.*tbdy2018"):
        get_edition("ec8")


def test_an_error_survives_the_way_back_from_a_worker() -> None:
    error = pickle.loads(pickle.dumps(RegulationError(("site", "soil"), "missing")))
    assert (error.key, str(error)) == (("site", "soil"), "missing")
