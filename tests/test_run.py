"""run.py, with a stand-in for pip that prints what the real one does."""

import os
import subprocess

import pytest

import run

NO_VERSION = "ERROR: No matching distribution found for numba>=0.60"
RETRY = "WARNING: Retrying (Retry(total={}, connect=None, read=None)) after connection broken by '{}': /simple/numba/\n"
NO_COMPILER = "  error: subprocess-exited-with-error\n  ERROR: Failed building wheel for llvmlite\n"


@pytest.fixture
def pip(monkeypatch):
    """Installs with these failures, one to an attempt, and gives the options of each attempt."""
    attempts = []

    def install(*failures):
        def answer(command):
            attempts.append(" ".join(command))
            failure = [*failures, ""][len(attempts) - 1]
            return subprocess.CompletedProcess(command, bool(failure), failure)

        monkeypatch.setattr(run, "quietly", answer)
        run.install([])

    install.attempts = attempts
    return install


def test_wheels_of_any_version_come_before_a_build_from_source(pip):
    pip(NO_VERSION, NO_VERSION)
    assert pip.attempts == ["--only-binary :all: -c constraints.txt", "--only-binary :all:", "--prefer-binary"]


@pytest.mark.parametrize(
    ("output", "cause", "attempts"),
    [
        (RETRY.format(0, "NewConnectionError()") + NO_VERSION, "index cannot be reached", 1),
        (RETRY.format(0, "ProxyError('Cannot connect to proxy.')") + NO_VERSION, "The proxy", 1),
        (RETRY.format(0, "SSLError('[SSL: CERTIFICATE_VERIFY_FAILED]')") + NO_VERSION, "certificate", 1),
        ("ERROR: Could not install packages due to an OSError: [Errno 28] No space left on device", "disk is full", 1),
        ("ERROR: Could not install packages due to an OSError: [WinError 5] Toegang geweigerd", "not be written", 1),
        (RETRY.format(4, "NewConnectionError()") + NO_COMPILER, "llvmlite has no wheel for Python 3.", 3),
        (NO_VERSION, "has no numba>=0.60 for Python 3.", 3),
        ("No matching distribution found for hatchling\nerror: subprocess-exited-with-error", "has no hatchling", 3),
        ("ERROR: ResolutionImpossible: for help visit", "A package conflicts", 3),
        ("ERROR: something new", "pip's reason", 3),
    ],
)
def test_a_failed_installation_names_its_cause(pip, capsys, output, cause, attempts):
    with pytest.raises(SystemExit, match="2"):
        pip(output, output, output)
    said = capsys.readouterr().err
    assert cause in said.splitlines()[-1] and output.splitlines()[-1] in said
    assert len(pip.attempts) == attempts


def test_each_checkout_has_its_environment_in_the_local_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("DIJKREGELS_VENV", raising=False)
    monkeypatch.setenv("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME", str(tmp_path))
    first = run.location()
    monkeypatch.setattr(run, "ROOT", tmp_path / "OneDrive")
    assert first != run.location()
    assert first.parent == run.location().parent == tmp_path.resolve() / "dijkregels-env"
    monkeypatch.setenv("DIJKREGELS_VENV", str(tmp_path / "mine"))
    assert run.location() == tmp_path.resolve() / "mine"
