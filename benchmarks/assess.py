"""A million cases of block-revetment@2017 beside OpenFisca-Core and zen-engine, and the start of the Texel command.

Needs the extra `peers`. Each engine gets its input in its own native form, prepared beforehand, and must give the
verdict and the deciding rule. Times are the best of several runs, taken in turns.
"""

import json
import resource
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import dijkregels

CASES = 1_000_000
ZEN_CASES = 50_000
"""zen-engine needs gigabytes for a million, so it runs on a part and its time is scaled."""
RANGES = {"Hs": (50, 300), "d_clay": (30, 250), "B_dike": (500, 6000), "D": (15, 60), "D_required": (15, 60)}


def centimetres():
    random = np.random.default_rng(0)
    return {name: random.integers(low, high + 1, CASES) for name, (low, high) in RANGES.items()}


def exact_passes(cm):
    """Table H.1 in whole numbers."""
    hs, clay, width = cm["Hs"], cm["d_clay"], cm["B_dike"]
    small = (hs > 200) | ((10 * clay < 6 * hs) & (width < 20 * hs))
    large = (hs < 150) & ((10 * clay > 8 * hs) | (width > 30 * hs))
    return 10 * cm["D"] >= np.where(small, 11, np.where(large, 9, 10)) * cm["D_required"]


def ours(columns):
    rules = dijkregels.load("block-revetment@2017")

    def run():
        result = rules.assess(columns)
        return result.verdicts, result.decided_by

    return run


def openfisca(columns):
    from openfisca_core import periods
    from openfisca_core.entities import build_entity
    from openfisca_core.indexed_enums import Enum, EnumArray
    from openfisca_core.simulations import SimulationBuilder
    from openfisca_core.taxbenefitsystems import TaxBenefitSystem
    from openfisca_core.variables import Variable

    section = build_entity("section", "sections", "Dike section", is_person=True)
    system = TaxBenefitSystem([section])

    def add(name, value_type, formula=None, **more):
        members = {"value_type": value_type, "entity": section, "definition_period": periods.DateUnit.YEAR, **more}
        system.add_variable(type(name, (Variable,), members | ({"formula": formula} if formula else {})))

    def add_enum(name, words, formula):
        values = Enum(name, {word: word for word in words})

        def encoded(case, period):  # OpenFisca's own encoding would take most of its time
            return EnumArray(formula(case, period).astype(np.uint8), values)

        add(name, Enum, encoded, possible_values=values, default_value=values[words[0]])

    def residual_strength(case, period):
        hs = case("Hs", period)
        clay, width = case("d_clay", period) / hs, case("B_dike", period) / hs
        small = (hs > 2.0) | ((clay < 0.6) & (width < 20))
        large = (hs < 1.5) & ((clay > 0.8) | (width > 30))
        return np.select([small, large], [0, 2], 1)

    def decided_by(case, period):
        return np.where(case("D", period) >= case("gamma", period) * case("D_required", period), 0, 1)

    for name in columns:
        add(name, float)
    add_enum("residual_strength", ["small", "medium", "large"], residual_strength)
    add("gamma", float, lambda case, period: np.array([1.1, 1.0, 0.9])[case("residual_strength", period)])
    add_enum("decided_by", ["thick_enough", "too_thin"], decided_by)
    add("passes", bool, lambda case, period: np.asarray(case("decided_by", period)) == 0)

    def run():
        simulation = SimulationBuilder().build_default_simulation(system, CASES)
        for name, values in columns.items():
            simulation.set_input(name, "2017", values)
        return simulation.calculate("passes", "2017"), simulation.calculate("decided_by", "2017")

    return run


def zen_engine(columns):
    import zen

    small, large = (
        "Hs > 2.0 or (d_clay / Hs < 0.6 and B_dike / Hs < 20)",
        "Hs < 1.5 and (d_clay / Hs > 0.8 or B_dike / Hs > 30)",
    )
    formulas = {
        "gamma": f"({small}) ? 1.1 : (({large}) ? 0.9 : 1.0)",
        "passes": "D >= $.gamma * D_required",
        "decided_by": "$.passes ? 'thick_enough' : 'too_thin'",
    }
    content = {"expressions": [{"id": key, "key": key, "value": value} for key, value in formulas.items()]}
    nodes = [("in", "inputNode", {}), ("rule", "expressionNode", {"content": content}), ("out", "outputNode", {})]
    graph = {
        "nodes": [{"id": id, "name": id, "type": kind, **more} for id, kind, more in nodes],
        "edges": [{"id": a, "sourceId": a, "targetId": b} for a, b in (("in", "rule"), ("rule", "out"))],
    }
    decision = zen.ZenDecisionContent(json.dumps(graph))
    engine = zen.ZenEngine({"loader": lambda _: decision})
    rows = zip(*(values[:ZEN_CASES].tolist() for values in columns.values()), strict=True)
    requests = [{"key": "rule", "context": dict(zip(columns, row, strict=True))} for row in rows]
    return lambda: engine.evaluate_batch(requests)


def best_times(runs, rounds):
    times = dict.fromkeys(runs, float("inf"))
    for _ in range(rounds):
        for name, run in runs.items():
            start = time.perf_counter()
            run()
            times[name] = min(times[name], time.perf_counter() - start)
    return times


def command(*arguments):
    return lambda: subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True, text=True)


def main():
    cm = centimetres()
    columns = {name: values / 100 for name, values in cm.items()}
    if sys.argv[1:] == ["memory"]:
        ours(columns)()
        print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)
        return
    megabytes = int(command(__file__, "memory")().stdout)
    runs, right = {"dijkregels": ours(columns), "OpenFisca": openfisca(columns)}, exact_passes(cm)
    wrong = {"dijkregels": (runs["dijkregels"]()[0] == "pass") != right, "OpenFisca": runs["OpenFisca"]()[0] != right}
    times, batch = best_times(runs, 15), zen_engine(columns)
    wrong["zen-engine"] = np.array([answer["data"]["result"]["passes"] for answer in batch()]) != right[:ZEN_CASES]
    times["zen-engine"] = best_times({"zen": batch}, 2)["zen"] * CASES / ZEN_CASES
    for name, seconds in times.items():
        ratio, errors = seconds / times["dijkregels"], f"{wrong[name].sum()} wrong of {len(wrong[name]):,}"
        print(f"{name:<11} {seconds:8.3f} s a million, {ratio:7.2f} times ours, {errors}")
    print("Targets: OpenFisca at least 1, zen-engine at least 100, none wrong.")
    print(f"Peak memory of the whole process: {megabytes} MB (target: under 500).")

    texel = Path(__file__).parents[1] / "examples" / "texel.csv"
    arguments = ("assess", "asphalt-wave-impact@2017", texel)
    starts = best_times({"numpy": command("-c", "import numpy"), "Texel": command("-m", "dijkregels", *arguments)}, 15)
    ratio = starts["Texel"] / starts["numpy"]
    print(f"The Texel command, warm: {starts['Texel']:.3f} s, {ratio:.1f} times 'import numpy' (target: at most 5).")


if __name__ == "__main__":
    main()
