"""The Miner sum as its formulas read, and the arguments of a section, for the tests and the benchmark."""

from functools import cache
from pathlib import Path

import numpy as np
from ruamel.yaml import YAML

from dijkregels.arrays import Rows

RULE_FILE = Path(__file__).parents[2] / "rules" / "asphalt-miner-sum" / "2014.yaml"


def plain_miner(level, cot_slope, section):
    """The Miner sum at one level. The axes are step, width, depth and impact factor."""
    storm = {name: np.asarray(cells, dtype=float)[:, None, None, None] for name, cells in section["storm"].items()}
    width, depth, impact = (
        {name: np.reshape(cells, shape) for name, cells in section[table].items()}
        for table, shape in (("widths", (-1, 1, 1)), ("depths", (-1, 1)), ("impacts", (-1,)))
    )
    d, angle = section["thickness"], np.arctan(1 / cot_slope)

    def moment(u):
        return np.exp(-np.abs(u)) * (np.cos(u) + np.sin(np.abs(u)))

    k = (3 * section["soil_modulus"] * (1 - section["poisson"] ** 2) / (section["stiffness"] * d**3)) ** 0.25
    waves = (storm["t_end"] - storm["t_begin"]) / (section["period_factor"] * storm["Tm"])
    pressure = section["water_density"] * section["gravity"] * storm["Hs"] / 1e6
    w = np.minimum(85, k * width["factor"] * storm["Hs"] / 2)
    r = np.minimum(85, k * np.abs(level - storm["h"] - depth["factor"] * storm["Hs"]) / np.sin(angle))
    spread = (2 * moment(r) - moment(r + w) - moment(r - w)) / w
    stress = np.maximum(1e-99, 3 * pressure * spread / (4 * k**2 * d**2))
    q = 4 * section["impact_factor"] * np.tan(angle) * impact["factor"]
    reserve = np.maximum(0, np.log10(section["strength"]) - np.log10(q * stress))
    allowed = 10 ** (section["fatigue_beta"] * reserve ** section["fatigue_alpha"])
    return np.sum(waves * width["probability"] * depth["probability"] * impact["probability"] / allowed)


def factors(pairs):
    return dict(zip(("factor", "probability"), np.array(pairs, dtype=float).T, strict=True))


@cache
def shipped_factors():
    tables = YAML(typ="safe").load(RULE_FILE)["tables"]
    return {f"{name}s": factors(tables[f"{name}_factors"]["rows"]) for name in ("width", "depth", "impact")}


def storm_of(levels, heights, periods=4.0, seconds=3600.0):
    levels, heights, periods = np.broadcast_arrays(np.asarray(levels, dtype=float), heights, periods)
    times = seconds * np.arange(len(levels) + 1)
    return {"t_begin": times[:-1], "t_end": times[1:], "h": levels, "Hs": heights, "Tm": periods}


def section_with(cot_slope=4.0, **changes):
    """An ordinary section in a short storm."""
    return {
        "thickness": 0.2,
        "stiffness": 9000.0,
        "soil_modulus": 70.0,
        "strength": 2.5,
        "poisson": 0.35,
        "fatigue_alpha": 0.5,
        "fatigue_beta": 5.4,
        "period_factor": 1.0,
        "impact_factor": 1.0,
        "water_density": 1025.0,
        "gravity": 9.81,
        "z_min": 0.0,
        "z_max": 6.0,
        "slope": {"z_top": [100.0], "cot_slope": [cot_slope]},
        "storm": storm_of([2.5, 3.2, 3.6, 3.0], [1.5, 1.9, 2.1, 1.8]),
        **shipped_factors(),
        **changes,
    }


def batch(sections):
    """The arguments of a model for these cases."""
    columns = {name: [section[name] for section in sections] for name in sections[0]}
    return {
        name: Rows.stack(cells) if isinstance(cells[0], dict) else np.array(cells, dtype=float)
        for name, cells in columns.items()
    }
