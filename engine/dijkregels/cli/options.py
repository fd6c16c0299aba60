"""The arguments and options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from dijkregels.errors import DijkregelsError

_READING = "Reading the cases"

Rules = Annotated[str, typer.Argument(metavar="RULES", help="id@version, a bare id, or the path of a rule file.")]
Cases = Annotated[Path | None, typer.Argument(metavar="[CASES]", help="A CSV, XLSX, JSON or YAML table of cases.")]
RulesDir = Annotated[
    list[Path] | None, typer.Option("--rules-dir", metavar="DIR", help="A folder of your own rule sets.")
]
On = Annotated[str | None, typer.Option("--on", metavar="DATE", help="Take the version that is valid on this day.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
Out = Annotated[
    Path | None, typer.Option("--out", metavar="FILE", help="Write the results as .csv, .xlsx, .json or .html.")
]
Record = Annotated[Path | None, typer.Option("--record", metavar="RUN.zip", help="Write a record of the run.")]
Dutch = Annotated[bool, typer.Option("--dutch", help="Write CSV for Dutch Excel: semicolons and decimal commas.")]
Set = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=VALUE", help="Give an input one value for all cases.", rich_help_panel=_READING
    ),
]
Sheet = Annotated[str | None, typer.Option("--sheet", help="The workbook's sheet.", rich_help_panel=_READING)]
Decimal = Annotated[
    str | None,
    typer.Option("--decimal", metavar="point|comma", help="Settles numbers such as 1.250.", rich_help_panel=_READING),
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", help="Of a text file, if it is not detected.", rich_help_panel=_READING)
]


def reading(settings: list[str] | None, sheet: str | None, decimal: str | None, encoding: str | None) -> dict[str, Any]:
    """The keyword arguments with which the API reads cases."""
    values: dict[str, str] = {}
    for setting in settings or ():
        name, sign, value = setting.partition("=")
        if not sign or name.strip() in values:
            raise DijkregelsError(f"--set {setting}: write it as NAME=VALUE, and set each name once.")
        values[name.strip()] = value.strip()
    return {"set": values, "sheet": sheet, "decimal": decimal, "encoding": encoding}
