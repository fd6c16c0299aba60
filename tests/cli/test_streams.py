"""Arguments, pipes and redirected output, which Windows treats in its own way."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from dijkregels.files import shipped

BLOCKS = (shipped("examples") / "blocks.csv").read_text(encoding="utf-8")
ASSESS = [sys.executable, "-m", "dijkregels", "assess", "block-revetment@2017.1"]


def test_brackets_in_a_file_name_are_no_pattern(cli, tmp_path):
    (tmp_path / "vak [v2].csv").write_text(BLOCKS.replace("km 0.4", "meant"), encoding="utf-8")
    (tmp_path / "vak 2.csv").write_text(BLOCKS.replace("km 0.4", "other"), encoding="utf-8")
    (tmp_path / "uit1.csv").write_text("earlier work")
    assert cli("assess", "block-revetment@2017", "vak [v2].csv", "--out", "uit[1].csv").returncode == 0
    assert "meant" in (tmp_path / "uit[1].csv").read_text(encoding="utf-8")
    assert (tmp_path / "uit1.csv").read_text() == "earlier work"


@pytest.mark.skipif(sys.platform != "win32", reason="elsewhere the shell does this")
def test_a_tilde_is_the_home_folder(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("USERPROFILE", str(tmp_path / "home"))
    assert cli("examples", "~/mine").returncode == 0
    assert (tmp_path / "home/mine/blocks.csv").exists()


def test_redirected_output_is_utf_8_whatever_the_code_page(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    (tmp_path / "cases.csv").write_text(BLOCKS.replace("km 0.4", "Ĳmeer ≥ é"), encoding="utf-8")
    assert "Ĳmeer ≥ é" in cli("assess", "block-revetment@2017", "cases.csv").stdout
    assert "Ĳmeer.csv: no such file" in cli("assess", "block-revetment@2017", "Ĳmeer.csv").stderr


@pytest.mark.parametrize(("extra", "status"), [([], 0), (["--json"], 0), (["--help"], 0), (["--set", "D=?"], 2)])
def test_a_closed_pipe_changes_nothing(tmp_path, extra, status):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        done = subprocess.run([*ASSESS, shipped("examples") / "blocks.csv", *extra], stdout=pipe, stderr=pipe)
    assert done.returncode == status


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a disk that is always full")
def test_output_that_is_lost_on_a_full_disk_is_reported():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*ASSESS, shipped("examples") / "blocks.csv"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr[:32]) == (1, b"The printed output is incomplete")
