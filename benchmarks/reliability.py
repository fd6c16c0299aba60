"""FORM and Monte Carlo on a piping formula, beside OpenTURNS, in CPU time on one core.

OpenTURNS gets its fastest form: the transformation to standard normal space written by hand into one symbolic function,
built once, with the cases as its parameters. dijkregels reads the rule file's distributions, through the public API.
"""

import argparse
import math
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import dijkregels

RULES = Path(__file__).resolve().parents[1] / "examples" / "piping.yaml"
CASES = 1000
ONE_CASE = {"L.mean": [92.0], "k.mean": [2.2], "h.mean": [2.9]}


def in_turn(*runs, rounds=7):
    """The least CPU time of each, and its result. Taking turns evens out a busy machine."""
    times, results = np.empty((rounds, len(runs))), [None] * len(runs)
    for turn, position in np.ndindex(times.shape):
        start = time.process_time()
        results[position] = runs[position]()
        times[turn, position] = time.process_time() - start
    return zip(times.min(axis=0), results, strict=True)


def symbolic_function(ot):
    def lognormal(name, mean, cov):
        sigma = math.sqrt(math.log1p(cov**2))
        return f"({mean} * exp({sigma} * u_{name} - {sigma**2 / 2}))"

    m, length, k = lognormal("m", 1, 0.12), lognormal("L", "L_mean", 0.1), lognormal("k", "k_mean", 0.5)
    d, depth = lognormal("d", 2.2, 0.12), lognormal("D", 20, 0.15)
    scale = 0.35 * math.sqrt(6) / math.pi
    level = f"(h_mean - {scale * np.euler_gamma} - {scale} * log(-log(1 - erfc(u_h / sqrt(2)) / 2)))"
    ratio = f"({depth} / {length})"
    head = f"0.246698 * {m} * {length} / ({k} * {length})^(1/3) * ({d} / 2.08)^0.4"
    formula = f"{head} * {ratio}^(0.28 / ({ratio}^2.8 - 1) + 0.04) - ({level} - 1)".replace("u_D", "u_depth")
    names = ["u_m", "u_L", "u_k", "u_d", "u_depth", "u_h", "L_mean", "k_mean", "h_mean"]
    return ot.SymbolicFunction(names, [formula])


def event_of(ot, function, normal, means):
    output = ot.CompositeRandomVector(ot.ParametricFunction(function, [6, 7, 8], means), normal)
    return ot.ThresholdEvent(output, ot.Less(), 0.0)


def compare_form(ot, rules):
    random = np.random.default_rng(0)
    ranges = {"L.mean": (92, 118), "k.mean": (1.6, 2.2), "h.mean": (2.6, 2.9)}
    cases = {name: random.uniform(*limits, CASES) for name, limits in ranges.items()}
    rows, function, normal = (
        np.transpose(list(cases.values())).tolist(),
        symbolic_function(ot),
        ot.RandomVector(ot.Normal(6)),
    )

    def peer():
        betas = []
        for means in rows:
            solver = ot.AbdoRackwitz()
            solver.setStartingPoint([0.0] * 6)
            form = ot.FORM(solver, event_of(ot, function, normal, means))
            form.run()
            betas.append(form.getResult().getHasoferReliabilityIndex())
        return np.array(betas)

    (theirs, expected), (ours, beta) = in_turn(peer, lambda: rules.reliability(cases, method="form")["Z"].beta)
    difference = np.abs(beta - expected).max()
    print(f"FORM, {CASES:,} cases: {1e3 * ours:.1f} ms, OpenTURNS {1e3 * theirs:.0f} ms")
    print(f"  {theirs / ours:.1f} times faster (target 30); betas differ by {difference:.1e} at most (target 1e-3)")
    return theirs / ours >= 30 and difference <= 1e-3


def compare_monte_carlo(ot, rules, samples=2_000_000, block=10_000):
    event = event_of(
        ot, symbolic_function(ot), ot.RandomVector(ot.Normal(6)), [means[0] for means in ONE_CASE.values()]
    )

    def peer():
        simulation = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
        simulation.setBlockSize(block)
        simulation.setMaximumOuterSampling(samples // block)
        simulation.setMaximumCoefficientOfVariation(0.0)
        simulation.run()
        return simulation.getResult().getProbabilityEstimate()

    def own():
        return rules.reliability(ONE_CASE, method="monte-carlo", samples=samples)["Z"].pf[0]

    (theirs, expected), (ours, pf) = in_turn(peer, own)
    print(f"Monte Carlo, {samples:,} samples: {ours:.2f} s, OpenTURNS {theirs:.2f} s; pf {pf:.2e} and {expected:.2e}")
    print(f"  {theirs / ours:.1f} times faster (target 3)")
    return theirs / ours >= 3


def measure_memory(samples):
    import resource

    settings = [f"--set={name}={means[0]}" for name, means in ONE_CASE.items()]
    command = [sys.executable, "-m", "dijkregels", "reliability", RULES, "--method=monte-carlo", f"--samples={samples}"]
    subprocess.run([*command, *settings], check=True, capture_output=True)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"Monte Carlo, {samples:,} samples, as a command: {usage.ru_utime:.0f} s, {megabytes:.0f} MB (target 500)")
    return megabytes <= 500


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--memory-samples", type=int, default=100_000_000)
    samples = parser.parse_args().memory_samples
    # First, because a child's peak memory starts at the size of its parent.
    small_enough = measure_memory(samples)
    import openturns as ot

    ot.TBB.SetThreadsNumber(1)
    rules = dijkregels.load(RULES)
    return 0 if all([small_enough, compare_form(ot, rules), compare_monte_carlo(ot, rules)]) else 1


if __name__ == "__main__":
    sys.exit(main())
