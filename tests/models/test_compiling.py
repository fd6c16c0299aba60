import os
import subprocess
import sys

import pytest

FILES = {
    "__init__.py": "",
    "constants.py": "FACTOR = 2.0\n",
    "inner.py": "from .constants import FACTOR\n@compiled\ndef scaled(x):\n    return FACTOR * x\n",
    "outer.py": "from physics import inner\n@compiled\ndef force(x):\n    return inner.scaled(x) + 1\n",
    "unrelated.py": "",
}


@pytest.fixture
def physics(tmp_path):
    """A small model in three files."""
    (tmp_path / "physics").mkdir()
    for name, text in FILES.items():
        (tmp_path / "physics" / name).write_text("from dijkregels.models.compiling import compiled\n" + text)
    return tmp_path / "physics"


def force(physics, cache="cache"):
    """The model's value for 10 in a new process, and whether its machine code was found on disk."""
    script = "from physics.outer import force; print(force(10.0), len(force.stats.cache_hits))"
    environment = os.environ | {"DIJKREGELS_CACHE_DIR": str(physics.parent / cache)}
    done = subprocess.run(
        [sys.executable, "-B", "-c", script], cwd=physics.parent, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    value, hits = done.stdout.split()
    return float(value), hits == "1"


def test_machine_code_is_kept_until_a_file_that_it_rests_on_changes(physics):
    assert force(physics) == (21, False)
    (physics / "unrelated.py").write_text("OTHER = 1\n")
    assert force(physics) == (21, True)
    (physics / "constants.py").write_text("FACTOR = 3.0\n")
    assert force(physics) == (31, False)


def test_damaged_machine_code_is_replaced(physics):
    force(physics)
    kept = list((physics.parent / "cache").rglob("*.nb?"))
    assert kept
    for file in kept:
        file.write_bytes(file.read_bytes()[:30])
    assert force(physics) == (21, False)
    assert force(physics) == (21, True)


def test_a_model_runs_when_nothing_can_be_kept(physics):
    # No folder can be made inside a file, not even by root.
    assert force(physics, cache="physics/outer.py/cache") == (21, False)
    assert not list(physics.parent.rglob("*.nb?"))
