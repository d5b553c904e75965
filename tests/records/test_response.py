import math

import numpy as np
import pytest

from assessment.records.motion import Motion
from assessment.records.oscillator import Oscillator, peak_displacements
from assessment.records.spectra import response_spectrum
from benchmarks.records import differences_from_peer
from model_builders.opensees.workers import Task
from tests.buildings import DATA, needs_data


def shaking(seed, dt=0.01, seconds=8):
    count = round(seconds / dt)
    noise = np.convolve(np.random.default_rng(seed).normal(size=count), np.hanning(round(0.16 / dt)), "same")
    return Motion(f"m{seed}", dt, 4 * noise / np.abs(noise).max() * np.sin(np.linspace(0, np.pi, count)))


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.2])
def test_a_step_overshoots_as_the_closed_form_says(damping):
    """Chopra, Dynamics of Structures, 4.3: the peak is 1 + exp(-πζ/√(1 - ζ²)) times the static response."""
    expected = 1 + math.exp(-math.pi * damping / math.sqrt(1 - damping**2))
    step = Motion("step", 0.002, np.full(3001, 9.81))
    assert response_spectrum(step, [0, 0.3, 1, 3], damping) == pytest.approx([1, *[expected] * 3], rel=1e-3)


def test_a_peak_after_the_end_is_found():
    """An impulse I leaves an undamped system with the pseudo-acceleration ω·I."""
    pulse = Motion("pulse", 0.01, np.array([0, 9.81, 0]))
    assert response_spectrum(pulse, [4], 0.0) == pytest.approx([0.01 * 2 * math.pi / 4], rel=1e-3)


@needs_data
def test_spectra_agree_with_peers_own():
    differences = differences_from_peer(DATA / "records" / "peer_nga_west2")
    assert len(differences) == 42
    assert np.median(differences) < 0.005
    assert differences.max() < 0.05


@pytest.mark.parametrize("dt", [0.005, 0.02])
def test_an_elastic_oscillator_gives_the_exact_spectrum(dt):
    motion, periods = shaking(1, dt), np.array([0.1, 0.3, 0.7, 1.5, 4])
    found = peak_displacements([(Oscillator(period, math.inf), [motion]) for period in periods])
    # The same ground motion at a finer step, so that no peak falls between the spectrum's samples.
    fine = Motion("fine", 0.001, np.interp(np.arange(0, motion.duration, 0.001), motion.times, motion.acceleration))
    exact = response_spectrum(fine, periods) * 9.81 * (periods / (2 * np.pi)) ** 2
    assert [one.mean for one in found] == pytest.approx(exact, rel=0.01)


def test_a_yielding_oscillator_agrees_with_opensees(workers):
    def reference(period, strength, slope, dt, ground):
        """The Hysteretic material without pinching is peak-oriented. Newmark's method, at a tenth of the step."""
        from model_builders.opensees.library import opensees

        ops = opensees()
        omega = 2 * math.pi / period
        at_yield = strength / omega**2
        backbone = [x for mu in (1, 2, 100) for x in (strength * (1 + slope * (mu - 1)), mu * at_yield)]
        if slope < 0:
            backbone[4:] = 0.01 * strength, at_yield * (1 - 0.99 / slope)
        ops.wipe()
        ops.model("basic", "-ndm", 1)
        ops.node(1, 0.0)
        ops.node(2, 0.0, "-mass", 1.0)
        ops.fix(1, 1)
        ops.uniaxialMaterial("Hysteretic", 1, *backbone, *(-x for x in backbone), 1.0, 1.0, 0.0, 0.0)
        ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
        ops.timeSeries("Path", 1, "-dt", dt, "-values", *ground)
        ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
        ops.rayleigh(0.1 * omega, 0.0, 0.0, 0.0)
        ops.test("NormDispIncr", 1e-10, 30)
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        peak = 0.0
        for _ in range(10 * len(ground) + 2000):
            assert ops.analyze(1, dt / 10) == 0
            peak = max(peak, abs(ops.nodeDisp(2, 1)))
        return peak

    systems = [(0.2, 2.0, 0.0), (0.3, 1.5, 0.1), (0.5, 1.5, -0.05), (1.0, 0.5, -0.03), (2.0, 0.15, 0.02)]
    motions = [shaking(2), shaking(3, 0.02)]
    found = peak_displacements([(Oscillator(*system), motions) for system in systems])
    for system, peaks in zip(systems, found, strict=True):
        expected = [workers.run(Task(reference, (*system, one.dt, one.acceleration.tolist()))) for one in motions]
        assert min(expected) > 1.5 * Oscillator(*system).yield_displacement
        _, _, slope = system  # a falling backbone has no strength left at a ductility of 1 - 1/slope
        limit = Oscillator(*system).yield_displacement * (1 - 1 / slope) if slope < 0 else math.inf
        expected = [peak if peak < limit else math.inf for peak in expected]
        assert peaks.displacements == pytest.approx(expected, rel=0.02)


def test_collapse_is_named_and_never_leaves_the_mean():
    """Ground acceleration held above the strength must topple a falling backbone; far under it, nothing yields."""
    held = Motion("strong", 0.01, np.full(500, 2.0))
    (peaks,) = peak_displacements([(Oscillator(0.5, 1.0, -0.1), [Motion("weak", 0.01, np.full(500, 0.1)), held])])
    assert (peaks.collapsed, peaks.mean) == (("strong",), math.inf)
    assert peaks.displacements[0] == pytest.approx(1.854 * 0.1 * (0.5 / 2 / math.pi) ** 2, rel=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_a_run_ignores_its_neighbours_and_the_sign_and_scales_with_its_strength(seed):
    motion = shaking(seed)
    (alone,) = peak_displacements([(Oscillator(0.6, 1.0, -0.02), [motion])])
    others = (Oscillator(0.2, 0.1, -0.3), [shaking(9, 0.005, 12)])
    _, doubled = peak_displacements([others, (Oscillator(0.6, 2.0, -0.02), [motion.scaled(-2)])])
    assert doubled.mean == pytest.approx(2 * alone.mean, rel=1e-9)
