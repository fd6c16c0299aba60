"""Writing results and the example files."""

from __future__ import annotations

import json
import os
from datetime import UTC, datetime
from pathlib import Path

from dijkregels.assessment.results import Result
from dijkregels.errors import DijkregelsError
from dijkregels.files import refuse_overwrite, refuse_unwritable, shipped, together, write_atomic
from dijkregels.tables.writing.results import write_table
from dijkregels.version import VERSION

RESULT_FORMATS = (".csv", ".xlsx", ".json", ".html")


def write(result: Result, path: str | os.PathLike[str], *, dutch: bool = False) -> None:
    """Write a result as .csv, .xlsx, .json or .html. `dutch` gives CSV semicolons and decimal commas."""
    target = Path(path)
    check_target(target, RESULT_FORMATS, result)
    if target.suffix.lower() == ".json":
        write_atomic(target, json.dumps(result.to_json(), allow_nan=False) + "\n")
    elif target.suffix.lower() == ".html":
        from dijkregels.reports.pages.results import result_page

        write_atomic(target, result_page(result))
    else:
        write_table(target, result.table(), provenance=provenance(result), dutch=dutch)


def record(result: Result, path: str | os.PathLike[str]) -> None:
    """Write a run record: one .zip file from which `verify` replays the run and `explain` explains it."""
    from dijkregels.records.writing import write_record

    check_target(Path(path), (".zip",), result)
    write_record(result, Path(path))


def check_target(target: Path, formats: tuple[str, ...], result: Result | None = None) -> None:
    """Refuse an output of another format, in a folder that is not there, or in the place of one of the run's inputs.

    Before the run, when there is no result to lose yet, also refuse one that is locked.
    """
    if target.suffix.lower() not in formats:
        raise DijkregelsError(f"{target}: cannot write this kind of file. End its name in {', '.join(formats)}.")
    if not target.parent.is_dir() or target.is_dir():
        raise DijkregelsError(f"{target}: its folder does not exist, or it is a folder itself. Choose another name.")
    if result is None:
        refuse_unwritable(target)
    else:
        rule_files = [source.path for source in result.program.files.values() if source.path]
        refuse_overwrite(target, [*result.cases.paths, *rule_files])


def provenance(result: Result) -> dict[str, str]:
    """What a reader of a result file needs to trace it."""
    program, request = result.program, result.request
    facts = {
        "Rule set": program.reference,
        "Title": program.title,
        "Status": program.status,
        "SHA-256 of its meaning": program.sha256,
        "Rule files": ", ".join(program.files),
        "Cases": result.cases.places.source,
        "Command": request.command,
        "Options": ", ".join(f"{key}={value}" for key, value in request.options.items() if value is not None),
        "Set for all cases": ", ".join(f"{key}={value}" for key, value in request.reading.set.items()),
        "Program": f"dijkregels {VERSION}",
        "Written": f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        "Warnings": " ".join(result.warnings),
        **{f"Segment {segment.id}": " ".join([str(segment), *segment.messages]) for segment in result.segments},
        **{f"Source {key}": citation for key, citation in program.sources.items()},
    }
    return {key: value for key, value in facts.items() if value}


def write_examples(folder: str | os.PathLike[str]) -> list[Path]:
    """Copy the example files into a folder. Refuses, before writing any, if one there has been changed."""
    sources = [path for path in sorted(shipped("examples").rglob("*")) if path.is_file()]
    copies = {Path(folder) / path.relative_to(shipped("examples")): path.read_bytes() for path in sources}
    try:
        for target, content in copies.items():
            if target.exists() and target.read_bytes() != content:
                raise DijkregelsError(
                    f"{target}: this file exists and differs from the example. Choose another folder."
                )
        with together(copies):
            for target, content in copies.items():
                if not target.exists():
                    target.parent.mkdir(parents=True, exist_ok=True)
                    write_atomic(target, content)
    except OSError as cause:
        raise DijkregelsError(f"{folder}: cannot be written ({cause.strerror}). Choose another folder.") from None
    return list(copies)
