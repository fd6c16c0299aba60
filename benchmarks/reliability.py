"""FORM, `auto` and Monte Carlo on a piping formula, beside OpenTURNS, in CPU time on one core.

OpenTURNS gets the transformation to standard normal space written by hand into one symbolic function, built once, with
the cases as its parameters. dijkregels reads the rule file's distributions, through the public API.
"""

import argparse
import math
import os
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

import dijkregels

RULES = Path(__file__).resolve().parents[1] / "examples" / "piping.yaml"
CASES = 1000
PARTS = ["memory", "scaling", "form", "auto", "monte-carlo"]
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
    level = f"(h_mean - {scale * np.euler_gamma} - {scale} * log(-log1p(-erfc(u_h / sqrt(2)) / 2)))"
    ratio = f"({depth} / {length})"
    head = f"0.246698 * {m} * {length} / ({k} * {length})^(1/3) * ({d} / 2.08)^0.4"
    formula = f"{head} * {ratio}^(0.28 / ({ratio}^2.8 - 1) + 0.04) - ({level} - 1)".replace("u_D", "u_depth")
    names = ["u_m", "u_L", "u_k", "u_d", "u_depth", "u_h", "L_mean", "k_mean", "h_mean"]
    return ot.SymbolicFunction(names, [formula])


def event_of(ot, function, normal, means):
    output = ot.CompositeRandomVector(ot.ParametricFunction(function, [6, 7, 8], means), normal)
    return ot.ThresholdEvent(output, ot.Less(), 0.0)


def sections(count):
    random = np.random.default_rng(0)
    ranges = {"L.mean": (92, 118), "k.mean": (1.6, 2.2), "h.mean": (2.6, 2.9)}
    return {name: random.uniform(*limits, count) for name, limits in ranges.items()}


def full_form(ot, function, normal, means):
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint([0.0] * 6)
    form = ot.FORM(solver, event_of(ot, function, normal, means))
    form.run()
    return form.getResult()


def compare_form(ot, rules):
    cases, function, normal = sections(CASES), symbolic_function(ot), ot.RandomVector(ot.Normal(6))
    rows = np.transpose(list(cases.values())).tolist()
    parametric = ot.ParametricFunction(function, [6, 7, 8], rows[0])

    def bare():
        betas = []
        for means in rows:
            parametric.setParameter(means)
            solver = ot.AbdoRackwitz(ot.NearestPointProblem(parametric, 0.0))
            solver.setStartingPoint([0.0] * 6)
            solver.run()
            betas.append(solver.getResult().getOptimalPoint().norm())
        return np.array(betas)

    def full():
        return [full_form(ot, function, normal, means).getHasoferReliabilityIndex() for means in rows]

    def own():
        return rules.reliability(cases, method="form")["Z"].beta

    (theirs, expected), (ours, beta) = in_turn(bare, own, rounds=25)
    ((with_results, _),) = in_turn(full, rounds=3)
    difference = np.abs(beta - expected).max()
    print(f"FORM, {CASES:,} cases: {1e3 * ours:.1f} ms, OpenTURNS' bare optimiser {1e3 * theirs:.0f} ms")
    print(f"  {theirs / ours:.1f} times faster (target 8); betas differ by {difference:.1e} at most (target 1e-3)")
    print(f"  {with_results / ours:.0f} times faster than with an event and a full FORM result for each case")
    return theirs / ours >= 8 and difference <= 1e-3


def compare_auto(ot, rules, cov=0.02):
    cases, function, normal = sections(CASES), symbolic_function(ot), ot.RandomVector(ot.Normal(6))
    rows = np.transpose(list(cases.values())).tolist()

    def peer(block, count=CASES):
        found = []
        for means in rows[:count]:
            sampling = ot.PostAnalyticalImportanceSampling(full_form(ot, function, normal, means))
            sampling.setBlockSize(block)
            sampling.setMaximumOuterSampling(1_000_000)
            sampling.setMaximumCoefficientOfVariation(cov)
            sampling.run()
            found.append(sampling.getResult().getProbabilityEstimate())
        return np.array(found)

    blocks = [100, 250, 500, 1000, 2000]
    block = blocks[np.argmin([took for took, _ in in_turn(*(partial(peer, each, 15) for each in blocks), rounds=2)])]
    (theirs, expected), (ours, z) = in_turn(partial(peer, block), lambda: rules.reliability(cases)["Z"], rounds=1)
    print(f"auto, {CASES:,} cases: {ours:.1f} s, OpenTURNS' FORM and importance sampling {theirs:.1f} s")
    print(f"  {theirs / ours:.1f} times faster (target 2), with a cov of {z.cov.max():.3f} at most against {cov}")
    print(f"  pf is on average {np.mean(z.pf / expected):.3f} times theirs; their fastest block size is {block}")
    return theirs / ours >= 2 and z.cov.max() <= cov


JOBS = {
    "texel": lambda: ("asphalt-wave-impact@2017", RULES.with_name("texel-measured.csv")),
    "3500": lambda: (RULES, sections(3500)),
    "35000": lambda: (RULES, sections(35_000)),
}


def in_a_process(job, engine=None):
    """The CPU time of a job in `JOBS` once it is warm, its evaluations, and its peak memory in MB."""
    environment = os.environ | ({"PYTHONPATH": str(engine)} if engine else {})
    done = subprocess.run([sys.executable, __file__, "--job", job], env=environment, check=True, capture_output=True)
    return map(float, done.stdout.split())


def run_job(job):
    import resource

    rules, cases = JOBS[job]()
    rules = dijkregels.load(rules)
    rules.reliability(cases if job == "texel" else ONE_CASE, method="form")
    ((took, result),) = in_turn(lambda: rules.reliability(cases), rounds=1)
    print(took, result["Z"].evaluations.sum(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3)


def compare_release(engine):
    (theirs, their_count, _), (ours, count, _) = in_a_process("texel", engine), in_a_process("texel")
    print(f"auto, Texel: {ours:.1f} s, {count:,.0f} evaluations; the other release {theirs:.1f} s, {their_count:,.0f}")
    print(f"  {theirs / ours:.1f} times faster (target 2)")
    return theirs / ours >= 2


def measure_scaling():
    (few, _, _), (many, _, megabytes) = in_a_process("3500"), in_a_process("35000")
    print(f"auto, 35,000 cases: {many:.0f} s, {megabytes:.0f} MB (target 1,000); 3,500 cases: {few:.1f} s")
    print(f"  {many / few:.1f} times as long (target about 10)")
    return megabytes <= 1000 and many / few <= 11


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
    parser.add_argument("--only", nargs="*", choices=PARTS, default=PARTS)
    parser.add_argument("--memory-samples", type=int, default=100_000_000)
    parser.add_argument("--release", type=Path, help="the folder engine of release 0.1.0, to compare with on Texel")
    parser.add_argument("--job", choices=JOBS, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        return run_job(arguments.job)
    # First, because a child's peak memory starts at the size of its parent.
    met = [measure_memory(arguments.memory_samples)] if "memory" in arguments.only else []
    met += [measure_scaling()] if "scaling" in arguments.only else []
    met += [compare_release(arguments.release)] if arguments.release else []
    import openturns as ot

    ot.TBB.SetThreadsNumber(1)
    peers = {"form": compare_form, "auto": compare_auto, "monte-carlo": compare_monte_carlo}
    met += [compare(ot, dijkregels.load(RULES)) for name, compare in peers.items() if name in arguments.only]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
