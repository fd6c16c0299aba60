"""How often the interval of `auto` holds the answer, on generated problems: the table in docs/validation/methods.md."""

import argparse
import sys
import time
from collections import defaultdict
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.probability.generated import generated

COVERAGE, TOO_HIGH = 0.92, 0.1


def trial(number, known, costly, verbose):
    """Whether the interval holds the answer, how much too high a converged beta is, and the evaluations."""
    start = time.process_time()
    found, evaluations = known.solved(costly=costly, seed=number)
    holds, error = bool(found.low <= known.pf <= found.high), found.beta - known.beta if found.converged else np.nan
    if verbose and (verbose > 1 or not holds or not abs(error) < TOO_HIGH):
        print(
            f"{number} {'model' if costly else 'normal'}: {known.kind}, {known.about}: beta {known.beta:.2f}, "
            f"error {error:+.3f}, interval {found.low / known.pf:.3f} to {found.high / known.pf:.3f} times pf, "
            f"{found.method}, {evaluations:,} evaluations, {time.process_time() - start:.1f} s",
            flush=True,
        )
    return holds, error, evaluations


def summary(name, trials):
    holds, errors, evaluations = np.transpose(trials)
    print(
        f"| {name} | {len(trials)} | {holds.mean():.1%} | {np.nanmax([0, *errors]):.3f} | {(errors > TOO_HIGH).sum()} "
        f"| {abs(np.nanmin([0, *errors])):.3f} | {np.isnan(errors).sum()} | {np.median(evaluations):,.0f} |"
    )
    return holds.mean() >= COVERAGE and not (errors > TOO_HIGH).any()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--numbers", type=int, nargs="+", default=[1000, 1560], help="the problems, as for range()")
    parser.add_argument("--budget", choices=["normal", "model"], nargs="+", default=["normal", "model"])
    parser.add_argument("-v", "--verbose", action="count", default=0, help="list the misses; twice, all problems")
    arguments = parser.parse_args()
    trials = {budget: defaultdict(list) for budget in arguments.budget}
    for number in range(*arguments.numbers):
        known = generated(number)
        for budget, kinds in trials.items():
            kinds[known.kind].append(trial(number, known, budget == "model", arguments.verbose))
    met = []
    for budget, kinds in trials.items():
        print(f"\nOn a {budget} budget (targets: {COVERAGE:.0%} hold, and none over {TOO_HIGH} too high)")
        print(
            "| Kind | Problems | Hold | Most too high | Over 0.1 | Most too low | Not converged | Median evaluations |"
        )
        for kind in sorted(kinds):
            summary(kind, kinds[kind])
        met.append(summary("all", [each for own in kinds.values() for each in own]))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
