"""The hut from its loads to its verdict, by hand.

Clear height 3 − 0.2 = 2.8 m. A wall weighs 18·0.3·2.8 = 15.12 kN/m, and the door takes away 18·0.3·2·2 = 21.6 kN.
The slab has g = 25·0.2 + 1 = 6 and q = 2 kN/m²; by 45° lines a long wall carries 8 m² and a short one 4 m².
W = 20·15.12 − 21.6 + 24·6 + 0.3·24·2 = 439.2 kN, at x = 3 and y = 460.8·2/439.2 = 2.09836 m.

    at mid-height    l    G                              Q
    front (two)      2    4·6 + (90.72 − 21.6)/4 = 41.28    8
    back             6    8·6 + 90.72/2 = 93.36            16
    side (two)       4    4·6 + 60.48/2 = 54.24             8
"""

import pytest

from tests.masonry.huts import BACK, FRONT, SIDE, STOREY, assessed, hut, row


def close(value):
    return pytest.approx(value, rel=2e-4)


def test_loads():
    result = assessed(hut())
    assert result.weight_kN == close(439.2)
    for member, loads in ((FRONT, (41.28, 8)), (BACK, (93.36, 16)), (SIDE, (54.24, 8))):
        assert tuple(row(result, member, "+X")[["G_kN", "Q_kN"]]) == close(loads)


def test_under_2007():
    """V = 0.4·2.5·439.2/2 = 219.6 kN. k = 1.2·A/h: front 0.36 (h = 2), back 0.771429, side 0.514286.

    y_r = 4·0.771429/1.491429 = 2.068966, so the torque is 219.6·0.029395 = 6.4552 kNm.
    J = 0.72·2.068966² + 0.771429·1.931034² + 2·0.514286·3² = 15.21576.
    Front: 219.6·0.36/1.491429 − 6.4552·0.36·2.068966/J = 52.691. Back: 219.6 − 2·52.691. Side, along Y: 109.8.
    V_r = 150·A + 0.5·(G + 0.3Q). No pier fails, and the sides go first, at 208.32/109.8 times the spectrum.
    """
    result = assessed(hut(), "dbybhy2007")
    expected = ((FRONT, "+X", 52.691, 111.84), (BACK, "-X", 114.218, 319.08), (SIDE, "+Y", 109.8, 208.32))
    for member, direction, demand, strength in expected:
        assert tuple(row(result, member, direction)[["Ve_kN", "Vr_kN"]]) == close((demand, strength))
    assert (result.performance, result.meets_target, result.margin) == ("HK", True, close(208.32 / 109.8))


def test_under_2018():
    """f_k = 0.55·10^0.7·5^0.3 = 4.4674 MPa. With r = H/l, k = 0.5·750·f_k·t/(r³ + r/0.48): 88785, 468019, 279006.

    K_x = 645589, y_r = 2.899795, e = 0.801435, J = 7081775. T_x = 2π·√(m·(1/K_x + e²/J)) = 0.053834 s, T_y = 0.056280.
    S_DS = 0.65, T_B = 0.3: R_a = 1.5 + T/T_B = 1.679447 and 1.6876. V = 439.2·0.65·1.5/R_a = 254.977 and 253.745.
    Front: 254.977·(88785/K_x + e·88785·y_r/J) = 42.495. Back: 169.987. Side: 253.745/2 + 0.3·24.152 = 134.118.
    N = (0.9 − 0.2·0.65)·G = 31.786, 71.887, 41.765. M = V·2.8/2/D has no D in it (4.3.5.2), so V = 200·0.3·l_c + 0.4N
    with l_c = 1.5·(l − 2.8·V/1.5N) gives V = N·(90·l + 0.4N)/(N + 168) = 30.661, 170.44, 75.004.
    The back holds, and the sides fail. At s times the spectrum they have N = (0.9 − 0.13·s)·54.24, and their strength
    equals 134.118·s at s = 0.59151: N = 44.645 and V = 79.332.
    """
    result = assessed(hut())
    assert [case.period_s for case in result.levels[0].cases[::2]] == close([0.053834, 0.056280])
    assert (result.options["Ra_X_DD-2"], result.options["D"]) == (close(1.679447), 1.5)
    expected = ((FRONT, "+X", 42.495, 30.661), (BACK, "+X", 169.987, 170.44), (SIDE, "-Y", 134.118, 75.004))
    for member, direction, demand, strength in expected:
        assert tuple(row(result, member, direction)[["Ve_kN", "Vr_kN"]]) == close((demand, strength))
    assert (result.performance, result.meets_target, result.margin) == ("collapse", False, close(0.59151))
    assert (
        "Under DD-2, another reading (analysis: masonry_sliding: whole) gives SH in place of collapse." in result.notes
    )


def test_with_no_overstrength_the_moment_is_that_of_the_whole_shear():
    # D = 1, so V = N·(90·l + 0.4N)/(N + 252).
    side = row(assessed(hut(analysis={"masonry_reduction": "without-overstrength"})), SIDE, "+Y")
    assert side.Vr_kN == close(53.557)


def test_whole_length():
    # Front: 200·0.6 + 0.4·31.786 = 132.714, and 0.6·300/1.4·√(1 + 31.786/180) = 139.462.
    front = row(assessed(hut(analysis={"masonry_sliding": "whole"})), FRONT, "+X")
    assert tuple(front[["V_sliding_kN", "V_diagonal_kN", "Vr_kN"]]) == close((132.714, 139.462, 132.714))


@pytest.mark.parametrize(
    ("code", "reading", "shear"),
    [
        ("tbdy2018", "without-overstrength", 254.977 / 1.5),
        ("tbdy2018", "none", 439.2 * 0.65),
        ("dbybhy2007", "none", 439.2),
    ],
)
def test_readings_of_the_reduction(code, reading, shear):
    result = assessed(hut(analysis={"masonry_reduction": reading}), code)
    assert result.levels[0].cases[0].base_shear_kN == close((shear,))
    assert result.options["masonry_reduction"] == reading


def test_the_share_decides():
    """Along X the front piers fail and the back holds. They carry 2·42.495/254.977 = 1/3, which is under 40 %."""
    along_x = assessed(hut()).levels[0].cases[0]
    assert along_x.performance == "KH"
    assert (along_x.checks[1].value, along_x.checks[1].members) == (close(0.33332), (FRONT, "A1-B1/2"))


@pytest.mark.parametrize(("knowledge", "factor"), [("limited", 0.75), ("moderate", 0.9)])
def test_knowledge(knowledge, factor):
    assert row(assessed(hut(knowledge=knowledge), "dbybhy2007"), SIDE, "+Y").Vr_kN == close(factor * 208.32)


def test_two_storeys():
    """V = 439.2, ΔF = 0.015·V; the top storey takes 0.015 + 0.985·2/3. Its sides weigh 24 + 60.48 on those below."""
    result = assessed(hut(storeys=[STOREY, {"name": "Top", "like": "Ground"}]), "dbybhy2007")
    assert row(result, SIDE, "+Y", "Top").Ve_kN == close(439.2 * (0.015 + 0.985 * 2 / 3) / 2)
    assert tuple(row(result, SIDE, "+Y")[["G_kN", "Ve_kN"]]) == close((54.24 + 84.48, 219.6))


def test_crushing():
    # 1000 kN on a side: its foot has 1000 + 24 + 8 + 60.48 kN, against 1.2·800·0.91 (Table 5.4 at 2.8/0.3).
    side = row(assessed(hut(storey={"loads": [{"at": [0, 2], "dead": 1000}]}), "dbybhy2007"), SIDE, "+X")
    assert (side.axial_utilisation, side.failure) == (close(1092.48 / 873.6), "compression")


@pytest.mark.parametrize(
    ("code", "knowledge", "performance", "indicative"),
    [
        ("tbdy2018", "comprehensive", "collapse", False),  # 15.2.11.2
        ("tbdy2018", "limited", "undetermined", True),  # 11.3.7
        ("dbybhy2007", "comprehensive", "HK", True),  # 5.6.2
    ],
)
def test_flexible_floor(code, knowledge, performance, indicative):
    site = {"tbdy2018": {"soil": "ZC", "DD-2": {"Ss": 0.05, "S1": 0.02}}, "dbybhy2007": {"zone": 4, "soil": "Z2"}}
    rigid = assessed(hut(site=site, knowledge=knowledge), code)
    result = assessed(hut(storey={"diaphragm": "flexible"}, site=site, knowledge=knowledge), code)
    assert (rigid.meets_target, rigid.indicative) == (True, False)
    assert (result.performance, result.indicative, result.meets_target) == (
        performance,
        indicative,
        performance == "HK",
    )


def test_flexible_floor_loads_by_mass():
    # Half the hut is nearer to the back wall: 460.8/2 kN, at 0.5 g. That is more than its 114.218 by stiffness.
    assert row(assessed(hut(storey={"diaphragm": "flexible"}), "dbybhy2007"), BACK, "+X").Ve_kN == close(115.2)


def test_walls_that_do_not_count_give_no_pass():
    result = assessed(hut({"thickness": 190}))  # under the 240 mm of Table 11.4
    assert (result.performance, result.margin, len(result.members)) == ("collapse", 0, 0)


def test_targets_of_a_school():
    levels = {"soil": "ZC", **{f"DD-{n}": {"Ss": 1.5 / n, "S1": 0.4 / n} for n in (1, 2, 3)}}
    for reading, targets in (("by-use", [("DD-3", "SH"), ("DD-1", "KH")]), ("ordinary", [("DD-2", "KH")])):
        result = assessed(hut(use="school", site={"tbdy2018": levels}, analysis={"masonry_targets": reading}))
        assert [(level.hazard, level.target) for level in result.levels] == targets  # Table 3.4(c); 3.5.1.2
