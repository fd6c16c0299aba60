"""Run dijkregels from a checkout, with nothing installed but Python.

    python3 run.py COMMAND ...    any dijkregels command
    python3 run.py test ...       the tests; further arguments go to pytest

The first use makes an environment in .venv, or in the folder that DIJKREGELS_VENV names.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)


def environment(testing: bool) -> Path:
    """The environment's Python, with the project installed as pyproject.toml and constraints.txt now ask."""
    folder = Path(os.environ.get("DIJKREGELS_VENV") or ROOT / ".venv").resolve()
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    wanted = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()
    stamp = folder / "installed.txt"
    installed = stamp.read_text(encoding="ascii").split() if stamp.exists() and python.exists() else []
    if wanted in installed and (not testing or "test" in installed):
        return python
    print(f"Setting up {folder}. This takes a few minutes, once.", file=sys.stderr)
    try:
        if not installed:
            venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as cause:
        refuse(f"Cannot make {folder} ({cause}). Check its rights; Debian and Ubuntu also need python3-venv.")
    install = [str(python), "-m", "pip", "install", "--disable-pip-version-check", "-e", ".[test]" if testing else "."]
    # A Python newer than the pinned versions have wheels for takes the newest versions instead.
    for pins in (["--only-binary", ":all:", "-c", "constraints.txt"], []):
        done = subprocess.run(install + pins, cwd=ROOT, capture_output=True, text=True, errors="replace", check=False)
        if done.returncode == 0:
            stamp.write_text(wanted + " test" * testing, encoding="ascii")
            return python
        if pins:
            print("The pinned versions cannot be installed here. Trying the newest ones.", file=sys.stderr)
    return refuse(f"{done.stderr[-2000:]}\nThe installation failed. Check the network or proxy, and run this again.")


def refuse(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        refuse(f"dijkregels needs Python 3.11 or later, and this is {sys.version.split()[0]}. Install a newer one.")
    if arguments[:1] == ["test"]:
        workers = [] if arguments[1:] else ["-n", "auto", "--maxprocesses", "4"]
        return subprocess.call([str(environment(True)), "-m", "pytest", *workers, *arguments[1:]], cwd=ROOT)
    return subprocess.call([str(environment(False)), "-P", "-m", "dijkregels", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
