from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dijkregels.models import registry
from tests.models.plain_wave_impact import batch, factors, plain_miner, section_with, storm_of


def run(*sections):
    return registry()["wave_impact"].run(batch(sections))


def at_levels(section, levels):
    return run(*({**section, "z_min": level, "z_max": level} for level in levels))["miner"]


def random_section(seed):
    random = np.random.default_rng(seed)

    def between(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    steps, z_min = int(between(1, 30)), random.uniform(-1, 4)
    return section_with(
        cot_slope=between(2, 7),
        storm=storm_of(random.uniform(1, 5, steps), random.uniform(0.2, 3, steps), random.uniform(2, 7, steps)),
        thickness=between(0.05, 0.6),
        stiffness=between(1000, 25000),
        soil_modulus=between(20, 200),
        strength=between(0.5, 8),
        fatigue_alpha=between(0.25, 0.65),
        fatigue_beta=between(3.8, 7),
        period_factor=between(0.8, 1.1),
        impact_factor=between(0.8, 1.1),
        poisson=between(0.2, 0.45),
        z_min=z_min,
        z_max=z_min + between(0.05, 6),
    )


def test_one_kind_of_impact_meets_the_closed_form_below_its_middle():
    # With nu = 0 and these moduli k = 2. The load's half width is z = 0.5 m, so k z = 1, and q = 3 on 1:4.
    pressure = 1000 * 10 * 3 * 2.0 / 1e6
    stress = pressure / (4 * 2**3 * 0.5) * (1 - np.exp(-1) * (np.cos(1) + np.sin(1))) * 6 / 0.1**2
    section = section_with(
        thickness=0.1,
        stiffness=15000,
        soil_modulus=80,
        poisson=0,
        strength=10 * stress,
        widths=factors([[0.5, 1]]),
        depths=factors([[-0.5, 1]]),
        impacts=factors([[3, 1]]),
        water_density=1000,
        gravity=10,
        fatigue_beta=4,
        storm=storm_of([3.0], 2.0),
    )
    found = run(section)
    assert found["miner"][0] == pytest.approx(900 / 10**4, rel=1e-5)
    assert found["level"][0] == pytest.approx(2.0, abs=1e-3)


@given(st.integers(0, 10**6))
def test_the_kernel_agrees_with_the_plain_formulas(seed):
    section = random_section(seed)
    found = run(section)
    expected = plain_miner(found["level"][0], section["slope"]["cot_slope"][0], section)
    assert found["miner"][0] == pytest.approx(expected, rel=1e-4, abs=1e-9)


@given(st.integers(0, 10**6))
def test_no_level_has_clearly_more_damage_than_the_maximum(seed):
    section = random_section(seed)
    found = run(section)
    assert section["z_min"] <= found["level"][0] <= section["z_max"]
    assert found["miner"][0] >= 0.998 * at_levels(section, np.linspace(section["z_min"], section["z_max"], 150)).max()


@pytest.mark.parametrize("seed", [560, 573, 1382, 1815, 7661])
def test_the_last_digits_do_not_steer_the_search(seed):
    # In these sections a step ends on the asphalt's edge, or the stretch to search is a whole number of cells.
    section = random_section(seed)
    noise = {"thickness": 4e-16, "z_max": 7e-16, "z_min": -5e-16}
    nudged = [section | {name: section[name] * (1 + k * part) for name, part in noise.items()} for k in range(8)]
    sums = run(*nudged)["miner"]
    assert np.ptp(sums) < 1e-9 * sums[0]


def test_the_maximum_is_smooth_enough_for_differences():
    storm = storm_of(4.5 - np.linspace(0, 1.5, 25) ** 2, np.linspace(1.9, 1.2, 25))
    thicknesses = 0.2 * (1 + 1e-4 * np.arange(200))
    slopes = np.diff(np.log(run(*(section_with(thickness=d, storm=storm) for d in thicknesses))["miner"]))
    assert np.quantile(np.abs(np.diff(slopes)), 0.95) < 1e-3 * np.abs(slopes).mean()
    # Now and then a neighbouring ripple of the damage along the slope takes over; that must be a negligible step.
    assert np.abs(np.diff(slopes)).max() < 1e-4


def test_a_batch_on_threads_equals_its_sections_one_by_one(monkeypatch):
    monkeypatch.setenv("NUMBA_NUM_THREADS", "2")
    sections = [random_section(seed % 12) | {"thickness": 0.1 + seed / 1000} for seed in range(240)]
    with ThreadPoolExecutor(3) as pool:
        alone = [found["miner"][0] for found in pool.map(run, sections)]
    assert run(*sections)["miner"].tolist() == alone


def test_the_worst_part_of_a_bent_slope_counts_and_a_bend_belongs_to_the_lower_part():
    bent = section_with(slope={"z_top": [3.0, 6.0], "cot_slope": [6.0, 3.0]})
    found = run(bent, section_with(3.0, z_min=3.0), bent | {"z_min": 3.0, "z_max": 3.0})
    assert found["miner"][0] == pytest.approx(found["miner"][1])
    assert found["miner"][2] == pytest.approx(plain_miner(3.0, 6.0, bent), rel=1e-4)
    assert found["cot_steepest"].tolist() == [3, 3, 6]
    assert found["cot_flattest"].tolist() == [6, 3, 6]


def test_calm_steps_do_no_damage():
    found = run(section_with(storm=storm_of([3, 3], [0, 2], [0, 4])), section_with(storm=storm_of([3], 2, 4)))
    assert found["miner"][0] == found["miner"][1]
    assert run(section_with(storm=storm_of([3], 0, 0)))["miner"][0] == 0


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"z_min": 7.0}, "z_min is above z_max"),
        ({"thickness": 0.0}, "thickness must be above zero"),
        ({"thickness": 1e200}, "out of all range"),
        ({"storm": storm_of([3, np.nan], 2)}, "lacks a value"),
        ({"storm": storm_of([3], 2, 0)}, "without a positive Tm"),
        ({"storm": storm_of([3], 2, 1e-320)}, "without a positive Tm"),
        ({"storm": storm_of([3], 2, seconds=-1)}, "does not end after"),
        ({"slope": {"z_top": [5.0], "cot_slope": [4.0]}}, "above the top of the slope"),
        ({"widths": factors([[0, 1]])}, "table of widths"),
    ],
)
def test_a_bad_section_gets_a_reason_and_leaves_its_neighbour_alone(change, reason):
    found = run(section_with(**change), section_with())
    assert np.isnan(found["miner"][0])
    assert list(found["problem"]) == [0]
    assert reason in found["problem"][0]
    assert found["miner"][1] == run(section_with())["miner"][0]


@pytest.mark.parametrize("name", ["thickness", "stiffness", "strength", "fatigue_alpha", "fatigue_beta", "z_max"])
def test_extreme_numbers_give_a_sum_or_no_value(name):
    found = run(*(section_with(**{name: value}) for value in (1e-300, 1e-30, 1e-6, 1e6, 1e30, 1e300)))["miner"]
    # No storm does more damage than one per wave.
    assert ((found >= 0) & (found <= 3600) | np.isnan(found)).all()


def test_the_drawing_shows_the_storm_and_peaks_at_the_result():
    storm, damage = registry()["wave_impact"].figures(batch([section_with()]))
    assert storm.series[0].y.max() == 3.6
    assert storm.series[0].x[-1] == 4
    assert damage.series[0].x.max() == pytest.approx(run(section_with())["miner"][0])
