"""Sections in the layout of the reference data's `cases.json`, as arguments of the top-layer model."""

import numpy as np

from dijkregels.arrays import Rows
from dijkregels.models import registry
from tests.models.blocks.plain_top_layer import TWELVE_HOURS


def _one(c):
    part, lake, kind = c["slope"][c["part"]], c["lake_level"] is not None, c["type"]
    basalt = int(kind) == 26
    slope, floor = (0.15, 0.85) if int(kind) in (26, 27, 37) else (0.35, 0.8) if kind in (11.4, 11.5) else (0.3, 0.8)
    core, good, new = c["core"] == "kk", c["clay_quality"] in ("g", "m", "c1", "c2"), c["version"].startswith("20")
    return {
        "thickness": c["D"],
        "thickness_factor": c["D_calc"] / c["D"],
        "width": c["B"],
        "length": c["L"],
        "butt_joint": c["s_butt"],
        "long_joint": c["s_long"],
        "infill_grain": c["D15_infill"] or 0,
        "filter_thickness": c["b1"],
        "filter_grain": c["D15_1"],
        "filter_porosity": c["n1"],
        "second_thickness": c["b2"] or 0,
        "second_grain": c["D15_2"] or 0,
        "second_porosity": c["n2"] or 0,
        "density": c["rho_s"],
        "water_density": c["rho_w"],
        "filter_median": c["D50_1"],
        "marked_clamped": c["clamped"],
        "can_clamp": not 10 <= kind <= 11.5,
        "friction": 0.2 if basalt else 0.55,
        "duration_slope": slope,
        "duration_floor": floor,
        "grout_depth": c["grout_depth"] or 0,
        "weight_factor": 0.9 if basalt and not c["infill"] else 1,
        "dry_factor": 0.83 if kind == 26 else 1,
        "clay_thickness": (c["d_clay"] or 3 * core) * (good and c["core"] != "gk"),
        "least_clay_hours": 24 * (core and (good or not new)),
        "newer_erosion": new,
        "z_bottom": part["z0"],
        "z_top": part["z1"],
        "crest": c["z_crest"],
        "runup": c["runup"],
        "bed_level": c["z_bed"],
        "bed_slope": c["tan_bed"],
        "least_height": c["Hs_min"] or 0.1,
        "peak": c["h_norm"],
        "high_water": c["lake_level"] if lake else c["GHW"],
        "storm_hours": c["storm_hours"],
        "tidal_amplitude": 0 if lake else (c["GHW"] - c["GLW"]) / 2,
        "base_level": c["lake_level"] or 0,
        "fixed_hours": 12 * (c["area"] in TWELVE_HOURS),
        "search_depth": 0.7 * (c["area"] in TWELVE_HOURS),
        "surge_fall": 3.97 / 17.5 * (c["area"] == "Benedenrivieren dg 1-2"),
        "behind_barrier": c["area"] == "Oosterschelde",
        "waves": {
            **{name: [float(row[name]) for row in c["waves"]] for name in ("h", "Hs", "Tp")},
            "angle": [float(row["direction"] - c["dike_normal"]) for row in c["waves"]],
        },
        "profile": {
            "z_bottom": [float(p["z0"]) for p in c["slope"]],
            "z_top": [float(p["z1"]) for p in c["slope"]],
            "width": [float(p["x1"] - p["x0"]) for p in c["slope"]],
            "transition": [p["transition"] or "none" for p in c["slope"]],
            "on_filter": [float(p["method"] in (3, 6, 7, 9)) for p in c["slope"]],
        },
    }


def arguments(sections, **changed):
    cases, given = [_one(section) | changed for section in sections], {}
    for name, slot in registry()["top_layer"].arguments.items():
        values = [case.get(name, slot.default) for case in cases]
        given[name] = Rows.stack(values) if slot.columns else np.array(values, dtype=float)
    return given


def run(model, sections, **changed):
    with np.errstate(all="ignore"):
        return registry()[model].run(arguments(sections, **changed))
