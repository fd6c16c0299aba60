"""The tutorial and the guide, carried out as written: their files, their edits, their commands and what those print."""

import re
import shlex
import sys
from pathlib import Path

import pytest

import dijkregels
from dijkregels.cli import main

DOCS = Path(__file__).parents[2] / "docs"
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)


def apply(edit, path):
    text = path.read_text(encoding="utf-8")
    for hunk in edit.split("...\n"):
        old, new = ("".join(line[1:] for line in hunk.splitlines(True) if line[0] != other) for other in "+-")
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")


def run(command, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", shlex.split(command))
    with pytest.raises(SystemExit) as stop:
        main()
    printed = capsys.readouterr()
    return stop.value.code, (printed.err + printed.out).replace("\\", "/")


@pytest.mark.parametrize("page", ["tutorial.md", "new-mechanism.md"])
def test_a_guide_works_as_written(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    blocks = BLOCK.findall((DOCS / page).read_text(encoding="utf-8"))
    assert len(blocks) > 8
    for language, name, content in blocks:
        if language == "diff":
            apply(content, Path(name))
        elif language != "console":
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            with Path(name).open("a", encoding="utf-8") as file:
                file.write(content + "\n")
        for session in re.split(r"^\$ ", content, flags=re.MULTILINE)[1:] if language == "console" else ():
            command, _, shown = session.partition("\n")
            status, printed = run(command, monkeypatch, capsys)
            assert status == (": error: " in shown), printed
            pattern = ".*".join(re.escape(" ".join(part.split())) for part in shown.split("..."))
            assert re.fullmatch(pattern, " ".join(printed.split())), f"{command}\n{printed}"


def test_the_python_calls_in_the_reference_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dijkregels.write_examples("examples")
    ((_, _, code),) = BLOCK.findall((DOCS / "changing-rules.md").read_text(encoding="utf-8"))
    exec(code, {"dijkregels": dijkregels})
    assert dijkregels.load("block-revetment", rules_dir="my-rules").version == "2027"
