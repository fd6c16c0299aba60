"""`assess` from a CSV file to a CSV file, beside a bare pass of csv.reader and csv.writer over the same two files."""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

TIMES_SLOWER, MEGABYTES = 3, 1000


def write_cases(path, size, dutch):
    generator = random.Random(1)
    ranges = {"Hs": (0.5, 3), "d_clay": (0, 2), "B_dike": (10, 80), "D": (0.2, 0.6), "D_required": (0.2, 0.6)}
    with path.open("w", newline="") as file:
        writer = csv.writer(file, delimiter=";" if dutch else ",")
        writer.writerow(["id", *ranges])
        for number in range(size):
            cells = (f"{generator.uniform(*limits):.2f}" for limits in ranges.values())
            writer.writerow([f"section {number}", *(cell.replace(".", ",") if dutch else cell for cell in cells)])


def assess(cases, result):
    """The CPU time and peak memory [MB] of the whole process, start-up included."""
    command = [sys.executable, "-m", "dijkregels", "assess", "block-revetment@2017", cases, "--out", result]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"assess ended with status {process.returncode}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def bare_pass(cases, result, dutch):
    """The CPU time to read the cases, and to write the result from cells that are text already."""
    start = time.process_time()
    with cases.open(newline="") as file:
        for _ in csv.reader(file, delimiter=";" if dutch else ","):
            pass
    spent = time.process_time() - start
    with result.open(newline="") as source, result.with_name("copy.csv").open("w", newline="") as target:
        reader, writer = csv.reader(source), csv.writer(target)
        while rows := list(islice(reader, 1000)):
            start = time.process_time()
            writer.writerows(rows)
            spent += time.process_time() - start
    return spent


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[100_000, 1_000_000])
    parser.add_argument("--dutch", action="store_true", help="cases with semicolons and decimal commas")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        cases, result = Path(folder, "cases.csv"), Path(folder, "result.csv")
        for size in arguments.sizes:
            write_cases(cases, size, arguments.dutch)
            runs = [(*assess(cases, result), bare_pass(cases, result, arguments.dutch)) for _ in range(3)]
            seconds, megabytes, bare = (min(figures) for figures in zip(*runs, strict=True))
            print(
                f"{size:>9,} rows: {seconds:.2f} s of CPU and {megabytes:.0f} MB; "
                f"the bare pass {bare:.2f} s; {seconds / bare:.2f} times as long"
            )
    print(f"Target for 1,000,000 rows: at most {TIMES_SLOWER} times as long, within {MEGABYTES} MB")


if __name__ == "__main__":
    main()
