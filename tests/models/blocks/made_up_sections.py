"""Made-up sections, in the layout that the plain implementation takes."""

import numpy as np

from dijkregels.models.blocks.leakage import equivalent_joint, leakage
from tests.models.blocks.plain_top_layer import waves

AREAS = {
    "Westerschelde": 35,
    "Waddenzee": 45,
    "Oosterschelde": 35,
    "IJsselmeer": 35,
    "Benedenrivieren dg 1-2": 35,
    "Bovenrivieren": 12,
}


def parts(*rows):
    """From (bottom, top, cotangent, transition) for each part; what is flatter than 1:9 is a berm without blocks."""
    slope, x = [], 0
    for bottom, top, cotangent, transition in rows:
        part = {"x0": x, "z0": bottom, "x1": x + (top - bottom) * cotangent, "z1": top, "berm": cotangent > 9}
        slope.append(part | {"method": 3 if transition else 0, "transition": transition})
        x = part["x1"]
    return slope


def section(gamma=1.1, **changed):
    """The columns of the rule file's examples, with these changes."""
    joint = float(equivalent_joint(0.12, 0.3, 0.3))
    c = {
        "version": "17.1.2.1",
        "area": "Westerschelde",
        "rho_w": 1025,
        "storm_hours": 35,
        "h_norm": 5,
        "GLW": -2,
        "GHW": 2,
        "lake_level": None,
        "Hs_min": None,
        "dike_normal": 0,
        "runup": 3,
        "waves": [{"h": 1, "Hs": 1.2, "Tp": 4.5, "direction": 0}, {"h": 5, "Hs": 2.2, "Tp": 6, "direction": 0}],
        "z_bed": -2,
        "tan_bed": 0.01,
        "z_crest": 9,
        "slope": parts((1, 5.5, 3.5, "b1")),
        "part": 0,
        "type": 27.3,
        "D": 0.4,
        "B": 0.3,
        "L": 0.3,
        "rho_s": 2300,
        "clamped": True,
        "infill": True,
        "grout": None,
        "grout_depth": None,
        "s_butt": joint,
        "s_long": joint,
        "D15_infill": 0.007,
        "b1": 0.1,
        "D15_1": 0.02,
        "D50_1": 0.024,
        "n1": 0.35,
        "b2": None,
        "D15_2": None,
        "n2": None,
        "core": "gk",
        "clay_quality": "s",
        "d_clay": None,
    } | changed
    given = {"thickness": c["D"] / gamma, "width": c["B"], "length": c["L"], "open_area": 0}
    given |= {"butt_joint": c["s_butt"], "long_joint": c["s_long"], "infill_grain": c["D15_infill"]}
    given |= {"filter_thickness": c["b1"], "filter_grain": c["D15_1"], "filter_porosity": c["n1"]}
    given |= {"second_thickness": c["b2"], "second_grain": c["D15_2"], "second_porosity": c["n2"]}
    flow = leakage(**{name: np.array([value or 0], float) for name, value in given.items()})
    return c | {"D_calc": c["D"] / gamma, "leakage": float(flow["length"][0]), "k_top": float(flow["k_top"][0])}


def random_sections(count, seed):
    """Sections that take every branch: all types, storms and transitions, with and without a berm."""
    random = np.random.default_rng(seed)
    between, found = random.uniform, []

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    while len(found) < count:
        kind, area, peak = one_of(26, 26.01, 26.1, 27.3, 11, 11.4, 29), one_of(*AREAS), between(2.5, 6)
        levels = np.cumsum([between(-1, 1), *between(0.4, 2.5, 3)]).tolist()
        codes = [one_of("a0", "a1", "a2", "b0", "b1", "b2", "c0", None) for _ in range(3)]
        rows = [(levels[at], levels[at + 1], between(2.6, 5.5), codes[at]) for at in range(3)]
        if one_of(True, False):
            rows += [(levels[3], levels[3] + 0.2, 20, None), (levels[3] + 0.2, levels[3] + 3, 3, None)]
        slope = parts(*rows)
        for part in slope[:3]:
            part["method"] = 3
        steepness, joint = between(0.012, 0.055), between(0.001, 0.005) if kind < 12 else between(0.008, 0.02)
        heights = between(0.4, 2.8) * np.array([between(0.5, 0.9), between(0.8, 1.1), 1])
        table = [
            {"h": h, "Hs": Hs, "Tp": (Hs / 1.56 / steepness) ** 0.5, "direction": between(-70, 70) % 360}
            for h, Hs in zip((0, 2, 6), heights.tolist(), strict=True)
        ]
        infill = kind == 26.01 or one_of(True, False)
        c = section(
            type=kind,
            area=area,
            storm_hours=AREAS[area],
            h_norm=peak,
            waves=table,
            slope=slope,
            part=one_of(0, 1, 2),
            z_bed=levels[0] - between(0.5, 5),
            z_crest=peak + between(0.3, 4),
            lake_level=-0.4 if area == "IJsselmeer" else None,
            version=one_of("17", "20"),
            D=between(0.15, 0.5),
            rho_s=between(2200, 2950),
            s_butt=joint,
            s_long=joint,
            infill=infill,
            D15_infill=0.005 * infill,
            clamped=kind == 26.01 or one_of(True, True, False),
            grout="gietasfalt" if kind == 26.01 else None,
            grout_depth=0.1 * (kind == 26.01),
            b1=between(0.05, 0.4),
            D15_1=(grain := between(0.004, 0.03)),
            D50_1=1.2 * grain,
            core=one_of("gk", "kl", "kk"),
            clay_quality=one_of("g", "s"),
            d_clay=one_of(None, 0.3, 0.8),
        )
        if c["k_top"] > 0 and waves(c, peak)[0] > 0.3:
            found.append(c)
    return found
