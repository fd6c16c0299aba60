import json
import os
import subprocess
import sys
import textwrap
from contextlib import ExitStack
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from dijkregels.expressions.tree import allow_long_chains

pytest_plugins = ["tests.browser"]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
allow_long_chains()  # hypothesis warns when the recursion limit changes during a test


@pytest.fixture(scope="session")
def reference():
    """Reads a JSON file of other programs' results, or skips the test."""
    folder = os.environ.get("DIJKREGELS_REFERENCE_DATA")
    if not folder:
        pytest.skip("DIJKREGELS_REFERENCE_DATA does not name a folder with other programs' results")
    return lambda name: json.loads((Path(folder) / name).read_text(encoding="utf-8"))


@pytest.fixture
def rule_file(tmp_path):
    """Writes a draft rule file from its body and gives its path."""

    def write(body, name="trial", version="1"):
        path = tmp_path / name / f"{version}.yaml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(
            f'format: 1\nid: {name}\nversion: "{version}"\n' + textwrap.dedent(body), encoding="utf-8", newline="\n"
        )
        return path

    return write


@pytest.fixture
def cli(tmp_path):
    """Runs the command line in a process of its own, in the test's folder."""

    def run(*arguments):
        command = [sys.executable, "-m", "dijkregels", *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def lock(monkeypatch):
    """Holds a file open, as Excel does. Only on Windows does that keep it from being replaced, so elsewhere it acts."""
    held, replace = set(), Path.replace

    def replace_unless_held(source, target):
        if Path(target).resolve() in held:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    def hold(path):
        held.add(Path(path).resolve())
        files.enter_context(Path(path).open("rb"))  # noqa: SIM115

    if sys.platform != "win32":
        monkeypatch.setattr(Path, "replace", replace_unless_held)
    with ExitStack() as files:
        yield hold
