"""The asphalt study from the command line, with one worker and with two: time, speed-up and memory.

By default it runs the third of the study that lies on the Wadden Sea:  python benchmarks/calibration.py [--full]
Reading the study and checking its draft are serial, so a third shows less speed-up than the whole.
It needs two idle cores, and psutil, which comes with the extra `cluster`.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from ruamel.yaml import YAML

import dijkregels
from dijkregels.files import shipped

MEMBERS = 216


def calibrate(study, out, jobs):
    """Wall seconds, and the peak in MB of the memory of the command and its workers together."""
    command = [sys.executable, "-m", "dijkregels", "calibrate", study, "--out", out, "--jobs", str(jobs)]
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as log, psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=log) as run:
        while run.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(process.memory_info().rss for process in [run, *run.children(recursive=True)]))
            time.sleep(0.25)
        if not (out / "report.html").exists():
            log.seek(0)
            sys.exit(log.read().decode())
    return time.perf_counter() - start, peak / 1e6


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--full", action="store_true", help="all 216 cases")
    arguments, yaml = parser.parse_args(), YAML()
    study = yaml.load(shipped("examples") / "studies" / "asphalt.yaml")
    if not arguments.full:
        study["test_set"]["grid"]["water_system"] = ["wadden_sea"]
    # Compiling the kernel happens once for an installation, and would count against the first run only.
    dijkregels.load(study["rules"]).assess(shipped("examples") / "texel-measured.csv")

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        yaml.dump(study, folder / "asphalt.yaml")
        (one, _), (two, memory) = (calibrate(folder / "asphalt.yaml", folder / str(jobs), jobs) for jobs in (1, 2))
        summary = json.loads((folder / "2" / "summary.json").read_text(encoding="utf-8"))
        same = (folder / "1" / "points.csv").read_bytes() == (folder / "2" / "points.csv").read_bytes()

    scaled = "" if arguments.full else ", scaled from this part"
    print(f"{summary['members']} members; points: {summary['points']}")
    print(f"one worker {one:.0f} s, two workers {two:.0f} s")
    print(f"whole study on two cores  {two * MEMBERS / summary['members']:.0f} s{scaled} (target: at most 600)")
    print(f"speed-up of two workers   {one / two:.2f} (target: at least 1.6)")
    print(f"peak memory of all        {memory:.0f} MB (target: under 1000)")
    print(f"identical points          {same}")


if __name__ == "__main__":
    main()
