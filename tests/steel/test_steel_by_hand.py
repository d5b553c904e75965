"""Small steel frames, worked by hand from their loads to their verdicts. E = 200,000 and G = 77,200 MPa."""

import numpy as np
import pytest
from pytest import approx

from assessment import assess, pushover
from tests.buildings import unmet_but_for_bareness
from tests.steel.frames import braced, portal, post, row


def test_braced_bay(workers):
    """Pinned all round, 4 m by 3 m, with 1000 kN (101.94 t) on HEB200 columns and one S235 CHS139.7x6 brace of 5 m.

    Brace: A = 2520 mm², i = 47.32 mm, KL/i = 105.7, Fe = 176.8, Fcr = 0.658^(235/176.8)·235 = 134.7 MPa.
      Pc = 339.5 and Py = 592.2 kN, so Δc = 3.368 and ΔT = 5.875 mm. D/t = 23.3 < 32.3: highly ductile.
      105.7/29.17 = 3.62 lies 0.725 of the way from 2.1 to 4.2: limits of 0.5, 5.725 and 8.45 Δc.
    Sway under 1 kN: 5/(504,040·0.8²) + 0.75²·3/1,561,600 = 1.658e-5 m, so T = 0.2583 s, past TB, and CR = 1.
      Sae = 0.1944/0.2583 = 0.7526 g and Sde = 12.48 mm.
    +X pulls the brace to 593 kN. The column gives 0.51 mm, so it stretches by 0.8·11.97 = 9.57 mm, 3.70 of it plastic.
    -X buckles it at 1.14·339.5 = 387 kN. It shortens by 0.8·12.26 = 9.81 mm, 6.44 of it plastic.
    Both are past 0.5 Δ and short of KH's limit, so the building is KH.
    KH is lost at a shortening of 6.725·3.368 = 22.65 mm: a sway of 28.31 + 0.10 mm, or 2.277 times the demand.
    """
    result = assess(braced(), jobs=workers)
    assert result.modes[0].period_s == approx(0.2583, rel=3e-3)
    pulled, pushed = (row(result, kind="brace", direction=way) for way in ("+X", "-X"))
    assert (pushed.slenderness, pushed.Pc_kN, pushed.Py_kN) == approx((105.7, 339.5, 592.2), rel=2e-3)
    assert (pulled.plastic_deformation_m, pushed.plastic_deformation_m) == approx((3.70e-3, 6.44e-3), rel=0.015)
    assert (pulled.deformation_limit_KH_m, pushed.deformation_limit_KH_m) == approx((41.1e-3, 19.28e-3), rel=3e-3)
    assert (pulled.zone, pushed.zone, result.performance, result.meets_target) == ("significant",) * 2 + ("KH", True)
    assert result.margin == approx(2.277, rel=0.015)
    assert "braces" in result.levels[0].governing.why
    # The column under the brace's head takes 500 + 0.6·593, and the beam 0.8·593; on the way, 0.8·387.
    assert row(result, member="B1", direction="+X", end="top").N_kN == approx(856, rel=5e-3)
    thrusts = [row(result, kind="beam", direction=way, end="span").N_kN for way in ("+X", "-X")]
    assert thrusts == approx([474.7, 309.6], rel=5e-3)


def test_a_brace_buckles_and_keeps_three_tenths(workers):
    curve = pushover(braced(), direction="-X", drift=0.01, jobs=workers)
    assert curve.reached
    assert curve.base_shear_kN.max() == approx(0.8 * 387.1, rel=0.03)  # Eq. 9.16, between two steps
    assert curve.base_shear_kN[-1] == approx(0.3 * 0.8 * 387.1, rel=0.01)  # Eq. 9.17


def test_moment_frame(workers):
    """6 m by 3 m on pinned feet, with 600 kN (61.16 t): HEB300 columns and a welded IPE300, all S275.

    Sway under 1 kN: h³/6EIc + h²L/12EIb + h/2GAc + (h/L)²·L/GAb + 2(h/L)²·h/EAc
      = (8.94 + 26.93 + 0.59 + 0.91 + 0.05)e-5 = 37.42e-5 m, so T = 0.9505 s.
    With S1 = 0.729, SD1 = 0.5832 and Sde = 0.5832·9.81·0.9505/4π² = 137.7 mm.
    The beam yields at V = 2·172.8/3 = 115.2 kN, or 43.1 mm, and gains 2 % for each 0.01 rad:
      θp = (137.7 − 43.1)/(3000 + 2·43.1) = 0.03066.
    θy = 172.8·6/(6·16,712) = 0.01034, which Table 5C.1 multiplies by 1, 6 and 9. For d = 11.81 inches, Table 5C.3
      gives 0.01856, 0.02699 and 0.03591. So the beam is in the advanced zone, by its welds.
    Steel is allowed no such beam at KH (15.8.4a), so the building is GÖ.
    KH holds up to 43.1 + 0.02699·3086 = 126.4 mm, or 0.918 of the demand.
    """
    result = assess(portal(scale=3.0), jobs=workers)
    assert result.modes[0].period_s == approx(0.9505, rel=3e-3)
    beam = row(result, kind="beam", direction="+X", end="end")
    assert (beam.theta_y_strong_rad, beam.rotation_demand_rad) == approx((0.01034, 0.03066), rel=5e-3)
    limits = [beam[f"rotation_limit_{level}_rad"] for level in ("SH", "KH", "GO")]
    assert limits == approx([0.01034, 0.02699, 0.03591], rel=1e-3)
    assert (beam.zone, result.performance, result.meets_target) == ("advanced", "GO", False)
    assert result.margin == approx(0.918, rel=0.012)
    # The panel: 183.4/0.2893 less half of 61.1, against 0.6·275·300·11.
    panel = row(result, kind="joint", direction="+X", member="A1")
    assert (panel.Ve_kN, panel.Vr_kN) == approx((603.4, 544.5), rel=5e-3)
    assert unmet_but_for_bareness(result) == {"9.3.4.2"}
    doubled = assess(portal(column={"doubler": 2}, scale=3.0), jobs=workers, margin=False)  # 643.5 kN
    assert not unmet_but_for_bareness(doubled)


def test_a_column_under_a_moderate_load(workers):
    """A 3 m HEB300 post with 1200 kN. KL/i = 3000/75.8 = 39.6, Fcr = 251.0 MPa, Pc = 3742 kN, P/Pc = 0.3207.

    θy = 0.005105·(1 − 1200/4100) = 0.003611, times (1 − 1.66·0.3207) = 0.4676, times 1.5, 9 and 13.5.
    Flexibility 27/(3·50,340) + 3/254,760 = 1.906e-4, so T = 0.959 s and, with SD1 = 0.3888, Sde = 92.7 mm.
    The web and 1.43 mm of each flange take the load, which leaves Mp = 275·300·17.57·282.4 = 409.5 kNm at 26.0 mm.
    So θp = (92.7 − 26.0)/3065 = 0.0218: past KH's limit and short of GÖ's.
    """
    result = assess(post(load=1200, scale=2.0), jobs=workers, margin=False)
    foot = row(result, direction="+X", end="bottom")
    assert (foot.Pc_kN, foot.theta_y_strong_rad) == approx((3742, 0.003611), rel=2e-3)
    assert (foot.rotation_limit_KH_rad, foot.rotation_limit_GO_rad) == approx((0.01520, 0.02280), rel=3e-3)
    assert foot.rotation_demand_rad == approx(0.0218, rel=0.03)
    assert result.performance == "GO"


@pytest.mark.parametrize(("scale", "performance"), [(0.2, "SH"), (1.0, "collapse")])
def test_a_column_past_half_its_strength_may_not_yield(workers, scale, performance):
    """2000/3742 = 0.534, so M may reach 9/8·0.466·514 = 269 kNm. T = 1.238 s gives 6000·0.157·scale = 942·scale."""
    result = assess(post(load=2000, scale=scale), jobs=workers, margin=False)
    foot = row(result, direction="+X", end="bottom")
    assert (foot.may_yield, foot.brittle, result.performance) == ("no", performance == "collapse", performance)
    if not foot.brittle:
        assert foot.interaction == approx(0.534 + 8 / 9 * 188.4 / 514, rel=0.01)


def test_a_beam_with_no_lateral_support_buckles(workers):
    """6 m is past 4.14 m (Eq. 9.3). It buckles sideways at under 90 kNm, and 45.9 mm would make it yield at 173."""
    result = assess(portal(beam={"unbraced_length": 6}), jobs=workers, margin=False)
    beam = row(result, kind="beam", direction="+X", end="end")
    assert (beam.ductility, beam.failure, result.performance) == ("none", "local or lateral buckling", "collapse")


def test_a_chevron_bends_its_beam(workers):
    """Over 8 m, each brace is that of the braced bay. A weak beam yields under their difference, U = 4·Mp/8.

    C = 0.3·387 = 116 kN and T = C + U/0.6. Mp = 1702e-6·275e3 = 468 kNm, and it gains 2 % for each 0.01 rad.
    """
    building = braced(pattern="chevron", beam="IPE450", span=8.0, load=1500, scale=3.0)
    result = assess(building, jobs=workers, margin=False)
    beam = row(result, kind="beam", direction="+X", end="span")
    forces = [row(result, member=f"A1-B1 {leg}", direction="+X").N_kN for leg in ("up", "down")]
    assert forces[1] == approx(116.1, rel=0.01)
    assert beam.M_strong_kNm == approx(-0.6 * np.sum(forces) * 8 / 4, rel=0.01)
    assert beam.M_strong_kNm == approx(468 * (1 + beam.theta_p_strong_rad), rel=0.01)  # a hinge on each side
    assert beam.theta_p_strong_rad > 0
