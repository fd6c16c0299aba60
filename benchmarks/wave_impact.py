"""The wave impact kernel beside DiKErnel and beside plain numpy, on 51 points by 100 steps, in CPU time.

DiKErnel comes with the package pydrever, which needs pythonnet and, outside Windows, Mono. It runs in a process of its
own, so that it can live in another environment:  python benchmarks/wave_impact.py [--peer PYTHON]
"""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from dijkregels.models import registry
from tests.models.plain_wave_impact import batch, plain_miner, section_with, storm_of

DIKERNEL = """
import json, sys, time
from pydrever import data
from pydrever.calculation import Dikernel

job = json.load(sys.stdin)
loads = data.HydrodynamicConditions(job["t"], job["h"], job["Hs"], job["Tm"], [0.0] * len(job["h"]))
given = data.DikernelInput(loads, data.DikeSchematization(0.0, [0.0, 32.0], [0.0, 8.0], [1.0], 0.0, 32.0))
for level in job["levels"]:
    layer = data.AsphaltLayerSpecification(job["strength"], job["soil_modulus"], job["thickness"], job["stiffness"])
    given.add_output_location(4 * level, layer)
kernel = Dikernel(given)
start = time.process_time()
assert kernel.run(), kernel.messages
print(json.dumps([time.process_time() - start, [point.final_damage for point in kernel.output]]))
"""
LEVELS = np.linspace(1, 5, 51)


def timed(work, repeats=3):
    """The least CPU time and wall time of a few runs, and the result."""
    runs = []
    for _ in range(repeats):
        cpu, wall = time.process_time(), time.perf_counter()
        result = work()
        runs.append((time.process_time() - cpu, time.perf_counter() - wall))
    return *np.min(runs, axis=0), result


def dikernel(python, section):
    """DiKErnel's CPU time and Miner sums, or None when it does not run."""
    storm = section["storm"]
    job = {name: value for name, value in section.items() if isinstance(value, float)}
    job |= {name: storm[name].tolist() for name in ("h", "Hs", "Tm")}
    job |= {"t": [0.0, *storm["t_end"].tolist()], "levels": LEVELS.tolist()}
    done = subprocess.run([python, "-c", DIKERNEL], input=json.dumps(job), capture_output=True, text=True, check=False)
    if done.returncode:
        print("DiKErnel did not run:", *done.stderr.strip().splitlines()[-1:])
        return None
    return json.loads(done.stdout.splitlines()[-1])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", default=sys.executable, help="a Python that has pydrever")
    python = parser.parse_args().peer

    # No two steps are alike, so the kernel gains nothing from merging them.
    water = 4.5 - 3 * np.linspace(-0.93, 1, 100) ** 2
    storm = storm_of(water, 0.3 + 0.4 * water, 2.5 + 0.4 * water, seconds=1260.0)
    section = section_with(storm=storm, fatigue_alpha=0.42, fatigue_beta=4.76)  # DiKErnel's default curve
    model = registry()["wave_impact"]
    points = batch([section | {"z_min": level, "z_max": level} for level in LEVELS])
    model.run(points)
    cpu, wall, found = timed(lambda: model.run(points)["miner"], repeats=10)
    print(f"kernel       {cpu * 1e3:8.1f} ms CPU, {wall * 1e3:.1f} ms wall")

    plain_cpu, _, plain = timed(lambda: [plain_miner(level, 4.0, section) for level in LEVELS], repeats=1)
    peers = [("plain numpy", 30, (plain_cpu, plain)), ("DiKErnel", 150, dikernel(python, section))]
    met = True
    for name, target, (seconds, sums) in (peer for peer in peers if peer[2]):
        error = np.abs(found - sums).max() / max(sums)
        print(f"{name:12} {seconds * 1e3:8.1f} ms CPU: {seconds / cpu:.0f} times (target {target}), off by {error:.0e}")
        met &= seconds / cpu >= target and error < 1e-4

    times = []
    for count in (100, 1000):
        sections = batch([section | {"thickness": d} for d in np.linspace(0.15, 0.35, count)])
        cpu, wall, _ = timed(lambda sections=sections: model.run(sections))
        print(f"{count:4} sections, each with its maximum over the slope: {cpu:.2f} s CPU, {wall:.2f} s wall")
        times.append(cpu)
    print(f"ten times the sections take {times[1] / times[0]:.1f} times as long (target: about 10, at most 12)")
    return 0 if met and times[1] <= 12 * times[0] else 1


if __name__ == "__main__":
    sys.exit(main())
