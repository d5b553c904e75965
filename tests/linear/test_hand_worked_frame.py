"""A portal frame worked by hand, from its loads to the verdict, under each code.

Span L = 5 m, height h = 3 m, fixed feet, no rigid joints. 400 kN on each column and 12 kN/m on the beam, so W = 860 kN
and N_D = 430 kN. C25, S420: E = 30,250 MPa, G = 12,100 MPa.

    Columns 400 × 400, 4Ø20, d′ = 50:       EI = 64,533, GA = 1,613,333, EA = 4,840,000
    Beam 300 × 500, 3Ø16 / 2Ø16, d′ = 48:   EI = 94,531, GA = 1,512,500

Sway, by the force method on half the frame under H = V/2, with the beam's shear X as the unknown:

    f_XX = (L/2)³/3EI_b + (L/2)/GA_b + (L/2)²·h/EI_c + h/EA     f_XH = (L/2)·h²/2EI_c     f_HH = h³/3EI_c + h/GA_c
    X = H·f_XH/f_XX     Δ = H·f_HH − X·f_XH     M_top = X·L/2     M_foot = H·h − M_top

Gravity, by slope-deflection: the joint turns θ_g = (wL²/12)/(k + 2EI_b/L), with k = EI_c/h·(4 + φ)/(1 + φ) and
φ = 12EI_c/(GA·h²). Then M_top = k·θ_g and M_foot = M_top·(2 − φ)/(4 + φ).

Capacities are by the rectangular stress block. mevcut has Mander's curve with a confined core, which gives up to 2 %
more in the columns and 1 % in the beam, so figures that rest on a capacity are held to 3 %.

    Beam: 75.1 kNm sagging, 109.5 hogging.     Column: 148.0 at N = 393, 149.4 at 402, 157.4 at 458, 158.3 at 467.
"""

import pytest

from tests.buildings import BARE, portal, unmet_but_for_bareness


def exactly(value):
    return pytest.approx(value, rel=1e-3)


def about(value):
    return pytest.approx(value, rel=0.03)


def frame(analysis=BARE | {"strong_foundation": True}, **changes):
    storey = {"beams": [{"along": "all", "section": "K", "wall_load": 12}]}
    return portal(400, analysis=analysis, storey=storey, **changes)


@pytest.fixture(scope="module")
def new(run):
    return run(frame(), "tbdy2018")


@pytest.fixture(scope="module")
def old(run):
    return run(frame(), "dbybhy2007")


def test_2018_load_and_forces(new, row):
    # EI_c = 0.70·64,533, EI_b = 0.35·94,531: f_XX = 5.7476e-4, f_XH = 2.4904e-4, f_HH = 2.0109e-4, Δ/V = 4.6592e-5.
    # T = 2π·√(87.67·4.6592e-5) = 0.402 s, over 1.4·0.1·3^0.75 = 0.3191 s. SD1 = 0.8·0.243, so Sae = 0.1944/0.3191.
    case = new.levels[0].cases[0]
    assert (case.period_s, case.sae_g, case.base_shear_kN[-1]) == exactly((0.3191, 0.6092, 523.9))
    assert (case.target_roof_m, *case.drift_ratios) == exactly((0.02441, 0.008136))
    # X = 113.5, M_top = 283.7, M_foot = 502.1. Gravity: θ_g = 3.480e-4, M_top = 20.39, M_foot = 9.91.
    left, right = row(new, "A1", "bottom"), row(new, "B1", "bottom")
    assert (left.M_x_kNm, right.M_x_kNm) == exactly((502.1 - 9.91, 502.1 + 9.91))
    assert (left.N_kN, right.N_kN) == exactly((430 - 113.5 / 4, 430 + 113.5 / 4))  # R_a = 4
    assert [foot.EKO for foot in (left, right)] == about([492.2 / 149.4, 512.0 / 157.4])
    assert [row(new, "A1-B1", end).EKO for end in ("start", "end")] == about([263.3 / 75.1, 304.1 / 109.5])


def test_2018_capacity_shears(new, row):
    # Beam: V_dy = 30 and (75.1 + 109.5)/5 = 36.9, under the elastic 113.5.
    start, end = row(new, "A1-B1", "start"), row(new, "A1-B1", "end")
    assert (start.Vdy_kN, end.Vdy_kN, start.Ve_kN + 30, end.Ve_kN) == about((-30, 30, 36.9, 66.9))
    # Both joints meet Eq. 7.3, so each column's top takes the beam's greater capacity (7.3.7.2).
    left, right = row(new, "A1", "top"), row(new, "B1", "top")
    assert (left.column_to_beam_x, right.column_to_beam_x) == about((149.4 / 75.1, 157.4 / 109.5))
    assert (left.Ve_kN, right.Ve_kN) == about(((149.4 + 109.5) / 3, (157.4 + 109.5) / 3))
    assert (end.Ve_source, right.Ve_source, right.strong_column) == ("Eq. 7.9", "Eq. 7.5", 1)
    # V_r = 0.8·0.65·1.75·400·350·(1 + 0.07·2.865) + 3·78.54/100·420·350 = 152.9 + 346.4.
    assert right.Vr_kN == exactly(499.3)
    # Joint B1: 1.25·420·603.2 = 316.7 against 1.0·400·400·√25 = 800.
    joint = new.members.query("kind == 'joint' and member == 'B1' and direction == '+X'").iloc[0]
    assert (joint.Ve_kN, joint.Vr_kN) == exactly((316.7, 800))
    assert not new.members.brittle.any()


def test_2018_rotations_and_verdict(new, row):
    # Foot: θ_k = Δ/h = 0.008136; θ_y = 149.4·3/(6·64,533) = 0.001158.
    foot = row(new, "A1", "bottom")
    assert foot.theta_k_x_rad == exactly(0.008136)
    assert (foot.theta_y_x_rad, foot.theta_p_x_rad) == about((0.001158, 0.006978))
    # Beam: θ_k = M_top·L/6EI_b + X/GA_b ± θ_g = 0.007147 + 0.000075 ± 0.000348.
    start, end = row(new, "A1-B1", "start"), row(new, "A1-B1", "end")
    assert (start.theta_k_y_rad, end.theta_k_y_rad) == exactly((0.007570, -0.006874))
    # θ_y = (75.1 − 109.5/2)·5/(3·94,531) = 0.000359, and (109.5 − 75.1/2)·5/(3·94,531) = 0.001269.
    assert (start.theta_p_y_rad, end.theta_p_y_rad) == about((0.007211, -0.005605))
    # Top: the joint turns 0.007250 ± 0.000348, which leaves θ_k = 0.000538 in A1, under θ_y.
    assert (row(new, "A1", "top").theta_k_x_rad, row(new, "A1", "top").theta_p_x_rad) == (about(-0.000538), 0)
    # The bars reach 0.4·ε_su = 0.032 at φ_u ≥ 0.032/d: 0.091 in a column and 0.071 in the beam. With Eq. 5.6 and 5.7b,
    # KH allows at least 0.5·(0.081·0.2·0.933 + 4.5·0.091·0.02) = 0.0117 and 0.5·(0.064·0.25·0.95 + 0.0051) = 0.0102.
    assert [one.zone for one in (foot, start, end)] == ["significant"] * 3
    assert (new.performance, new.meets_target, unmet_but_for_bareness(new)) == ("KH", True, set())


def test_2007_load_and_forces(old, row):
    # N_D/(Ac·fc) = 0.1075, so EI_c = 0.41·64,533; EI_b = 0.40·94,531. Δ/V = 6.4493e-5 and T = 0.4724 s.
    # Zone 1, Z2: A = 0.4·2.5·(0.4/0.4724)^0.8 = 0.8753, and λ = 1.
    case = old.levels[0].cases[0]
    assert (case.period_s, case.base_shear_kN[-1], case.target_roof_m) == exactly((0.4724, 752.8, 0.04855))
    foot, top = row(old, "B1", "bottom"), row(old, "B1", "top")
    assert (foot.M_E_x_kNm, top.M_E_x_kNm, foot.N_E_kN) == exactly((657.7, -471.4, 188.6))
    assert (foot.M_D_x_kNm, top.M_D_x_kNm) == exactly((8.564, -17.41))


def test_2007_ratios_and_verdict(old, row):
    start, end = row(old, "A1-B1", "start"), row(old, "A1-B1", "end")
    assert (start.r, end.r) == about((471.4 / (75.0 + 17.4), 471.4 / (109.5 - 17.4)))
    # Table 7.2, confined, with V_e/(bw·d·fctm) = 0.28. ρ_b = 0.85²·25/420·600/1020 = 0.0253, and in hogging
    # (ρ − ρ′)/ρ_b = 0.001483/0.0253 = 0.0586, which is 0.117 of the way to the row of 0.5.
    assert (start.r_limit_GV, end.r_limit_GV, end.r_limit_GC) == exactly((7, 7 - 2 * 0.117, 10 - 3 * 0.117))
    # The line from D would give N_K = 430 ± 188.6/4.2, but the beam brings down only 36.9 kN (7A.3).
    left, right = row(old, "A1", "bottom"), row(old, "B1", "bottom")
    assert (left.N_K_kN, right.N_K_kN) == exactly((393.1, 466.9))
    assert (left.r, right.r) == about((657.7 / (148.0 + 8.56), 657.7 / (158.3 - 8.56)))
    # Table 7.3: 466.9/4000 = 0.1167 is 0.0557 of the way from 0.1 to 0.4.
    assert (right.r_limit_MN, right.r_limit_GV, right.r_limit_GC) == exactly((2.944, 5.889, 7.889))
    # The top of A1 has r = 471.4/(148.0 + 17.4) = 2.85, under 3, but the drift of 0.0162 is past MN (Table 7.6).
    top = row(old, "A1", "top")
    assert (top.r, top.drift_ratio, top.clause) == (about(2.85), exactly(0.01618), "7.5.3; Table 7.6")
    assert set(old.members.query("kind != 'joint'").zone) == {"significant"}
    # Both ends of both columns are past MN, but they are strong columns, which 7.7.3(c) leaves out.
    assert (old.performance, old.meets_target, unmet_but_for_bareness(old)) == ("CG", True, set())


def test_by_default_a_column_on_the_foundation_is_not_strong(run):
    # Its foot has no joint at which Eq. 3.3 could hold, so both columns count in 7.7.4(b), with all the shear.
    result = run(frame(BARE), "dbybhy2007")
    assert (result.performance, result.levels[0].governing.clause) == ("collapse", "7.7.4(b)")


def test_the_knowledge_factor_cuts_capacities_and_leaves_the_shear_demand(run, row, old):
    limited = run(frame(knowledge="limited"), "dbybhy2007")
    end = row(limited, "A1-B1", "end")
    assert end.r == about(471.4 / (0.75 * 109.5 - 17.4))  # 7.28, past GV
    assert (end.zone, end.Ve_kN) == ("advanced", exactly(row(old, "A1-B1", "end").Ve_kN))
    assert limited.performance == "GO"


def test_one_mode_gives_the_equivalent_load(run, row, old):
    modal = run(frame(), "dbybhy2007", "modal")
    assert row(modal, "B1", "bottom").M_E_x_kNm == exactly(657.7)


def test_the_modal_base_shear_is_raised_to_the_least_share(run):
    # The mode gives 860·0.1944/0.4016 = 416.3 kN, under 0.8·523.9 = 419.1 (Eq. 4.31).
    result = run(frame(), method="modal")
    assert result.levels[0].cases[0].base_shear_kN[-1] == exactly(419.1)
    assert "multiplied by 1.007" in result.notes[0]
