"""From a file to a verdict under DBYBHY 2007, worked by hand."""

import pytest

from assessment import assess
from model_builders import InputError, make_building
from model_builders.structures import frame_of
from tests.buildings import BARE, COLUMN, WALL, block, cantilever, data, portal, site, unmet_but_for_bareness

CODE = "dbybhy2007"


def zoned(zone, soil):
    return {CODE: {"zone": zone, "soil": soil}}


def foot(result, member="A1"):
    return result.members.query(f"direction == '+X' and end == 'bottom' and member == '{member}'").iloc[0]


def test_cantilever_by_hand(workers):
    # N/(Ac·fc) = 0.05, so EI = 0.40·30.25e6·2.133e-3 = 25,813 kNm². With shear the flexibility is 3.505e-4 m/kN, and
    # with m = 20.39 t, T = 0.531 s > TB. Sae = 0.4·2.5·(0.4/0.531)^0.8 = 0.797 g, so the demand is 55.9 mm.
    # My = 119 kNm gives a yield at 13.9 mm: θp = 42/3000 = 0.014, and φt = 0.009 + 0.014/0.2 = 0.079.
    # With the neutral axis 65 mm deep, εs = 0.079·0.285 = 0.0225: past MN and short of GV.
    result = assess(cantilever(), code=CODE, jobs=workers)
    case, row = result.levels[0].cases[0], foot(result)
    assert (case.period_s, case.sae_g, case.CR, case.target_roof_m) == pytest.approx((0.531, 0.797, 1, 0.0559), 0.02)
    assert (abs(row.theta_p_x_rad), row.steel_strain) == pytest.approx((0.014, 0.0225), rel=0.10)
    # ρs = 2·3·78.5/(330·100) = 0.01428. Ac/Ack = 1.384, so ρsm = (2/3)·2·0.30·0.384·25/420 = 0.00914.
    assert (row.rho_s, row.rho_sm, row.core_strain_limit_GV) == pytest.approx((0.01428, 0.00914, 0.0135), rel=1e-3)
    assert (row.zone, result.performance, result.meets_target) == ("significant", "CG", True)
    assert (result.levels[0].hazard, result.levels[0].governing.clause) == ("10%", "7.7.2")
    assert not unmet_but_for_bareness(result)


def test_cantilever_on_soft_soil_by_hand(workers):
    # T < TB = 0.9 s: Sde = 70.1 mm, Ry = 200/40.5 = 4.94 and CR = (1 + 3.94·0.9/0.531)/4.94 = 1.555: 109 mm.
    # θp = 0.0317, φt = 0.168 and εs = 0.048, past GV. The column has all the shear, so 7.7.3(b) fails.
    result = assess(cantilever(site=zoned(1, "Z4")), code=CODE, jobs=workers)
    assert (result.levels[0].cases[0].CR, foot(result).steel_strain) == pytest.approx((1.555, 0.048), rel=0.07)
    assert (result.performance, result.meets_target, result.levels[0].governing.clause) == ("GO", False, "7.7.3(b)")


def test_portal_by_hand(workers):
    # β = (37,813/5)/(25,813/3) = 0.879 and k = 24·25,813/27·(1 + 6β)/(4 + 6β) = 15,520 kN/m, 2 % less with shear:
    # T = 0.230 s and Sde = 13.2 mm. Hinges of 102, 102, 76 and 104 kNm give 128 kN, so Ry = 1.56, CR = 1.265 and the
    # demand is 16.6 mm. The feet yield at 7.7 mm: θp = 0.003, φt = 0.024 and εs = 0.007; the beam is alike. All < MN.
    result = assess(portal(), code=CODE, jobs=workers)
    case = result.levels[0].cases[0]
    assert (case.period_s, case.Ry, case.target_roof_m) == pytest.approx((0.230, 1.56, 0.0166), rel=0.06)
    # The joint under hogging: 1.25·420·603 = 316.7 kN, against 0.45·400·400·25 = 1800 kN.
    joint = result.members.query("direction == '+X' and kind == 'joint' and member == 'B1'").iloc[0]
    assert (joint.Ve_kN, joint.Vr_kN) == pytest.approx((316.7, 1800), rel=1e-3)
    assert (set(result.members.zone), result.performance) == ({"limited"}, "HK")


def test_stiffness_follows_the_gravity_run(workers):
    # N/(Ac·fc) = 0.25 gives 0.60: the flexibility is 2.343e-4 m/kN, and with 101.9 t, T = 0.971 s.
    result = assess(cantilever(load=1000, site=zoned(4, "Z1")), code=CODE, jobs=workers)
    assert result.modes[0].period_s == pytest.approx(0.971, rel=2e-3)
    assert foot(result).rho_sm == pytest.approx(0.01372, rel=1e-3)  # over 0.20, the whole of Eq. 3.1


def test_fibre_model_has_the_same_limits(workers):
    result = assess(cantilever(), code=CODE, model="fiber", jobs=workers)
    assert (foot(result).steel_strain_limit_GV, result.performance) == (0.04, "CG")


def test_directions_are_not_combined_and_gravity_is_the_mass(workers):
    result = assess(block(), code=CODE, jobs=workers)
    assert set(result.members.combination) == {"+X", "-X", "+Y", "-Y"}  # 7.4.4
    assert result.levels[0].gravity_factors == {"dead": 1.0, "live": 0.3, "snow": 0.3}  # 7.4.3
    assert result.options["vertical_earthquake"] is False


def test_a_member_is_a_wall_from_seven_thicknesses():
    building = cantilever(section=COLUMN | {"bx": 1300, "by": 200, "ties": "Ø8/100"})
    assert [frame_of(building, code).members[0].kind for code in ("tbdy2018", CODE)] == ["wall", "column"]


@pytest.mark.parametrize(("height", "failure"), [(4.0, "bending of a squat wall"), (4.2, "")])
def test_a_squat_wall_may_not_yield(workers, height, failure):
    # 7.6.4.1 with lw = 2 m. My is about 1400 kNm, so it yields at 350 kN, under 0.8 of its weight and its Vr of 850.
    storey = {"name": "Only", "height": height, "walls": [{"along": "all", "section": "P"}]}
    storey["loads"] = [{"at": [1, 0], "dead": 500}]
    grid = {"x": {"A": 0, "B": 2}, "y": {"1": 0}}
    building = block(grid=grid, sections={"P": WALL}, storeys=[storey], analysis=BARE)
    row = foot(assess(building, code=CODE, jobs=workers), "A1-B1")
    assert row.theta_p_x_rad != 0
    assert (row.failure, row.brittle) == (failure, bool(failure))


@pytest.mark.parametrize(("code", "other"), [(CODE, "tbdy2018"), ("tbdy2018", CODE)])
def test_a_file_without_the_site_of_its_code_is_refused(code, other):
    lacking = data(site={other: site()[other]})
    for attempt in (lambda: make_building(lacking, code=code), lambda: assess(make_building(lacking), code=code)):
        with pytest.raises(InputError, match=rf"site\.{code}.*missing"):
            attempt()


def test_cores_that_leave_no_strength_are_refused():
    materials = {"concrete": {"cores": [3, 3, 40]}, "steel": {"grade": "S420"}}  # 15.3 − 21.4
    with pytest.raises(InputError, match=r"cores.*-6\.0 MPa"):
        make_building(data(materials=materials), code=CODE)
