"""Steel profiles with round figures, for hand calculation. They are not sections of any mill's table.

All have Fy = 320 MPa, so that √(E/Fy) = 25; A = 0.008 m² and Py = 2560 kN; i = 0.16 and 0.05 m; Mp = 384 and 96 kNm.
"""

from dataclasses import replace

from regulation.structural_steel import Profile

I_SECTION = Profile("I", 0.4, 0.2, 0.01, 0.016, 0.014, 0.008, (2.048e-4, 2e-5), (1.2e-3, 3e-4), 7.86432e-7, 320e3)
BOX = replace(I_SECTION, shape="box", depth=0.3, flange=0.008, radius=0.02)
PIPE = replace(I_SECTION, shape="pipe", depth=0.2, web=0.008, flange=0.008, radius=0.1)


def i_section(flange_ratio: float = 6, web_ratio: float = 30) -> Profile:
    return replace(I_SECTION, width=0.032 * flange_ratio, depth=0.01 * web_ratio + 0.06)


def box(flange_ratio: float = 12, web_ratio: float = 13) -> Profile:
    return replace(BOX, width=0.008 * flange_ratio + 0.04, depth=0.01 * web_ratio + 0.04)


def pipe(ratio: float = 20) -> Profile:
    return replace(PIPE, width=0.008 * ratio, depth=0.008 * ratio, radius=0.004 * ratio)
