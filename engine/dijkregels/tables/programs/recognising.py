"""Which program's file this is. It runs for every file of cases, so it imports a reader only for a file of its own."""

from __future__ import annotations

import io
import re
from contextlib import suppress

from dijkregels.tables.headers import Headers
from dijkregels.tables.raw import RawTable

_SHEET_NAME = re.compile(rb"""<(?:\w+:)?sheet\s[^<>]*?name\s*=\s*["']([^"']*)""")
_LONGEST_INDEX = 5_000_000


def read_program_file(data: bytes, name: str, headers: Headers, sheet: str | None) -> RawTable | None:
    """The cases in another program's file. None for any other file, or when `sheet` asks for a sheet of the user's."""
    if (sheet or "toetsing").strip().lower() == "toetsing" and {b"toetsing", b"toetsgolven"} <= _sheet_names(data):
        from dijkregels.tables.programs.steentoets_cases import read_steentoets

        return read_steentoets(data, name, headers)
    return None


def _sheet_names(data: bytes) -> set[bytes]:
    if not data.startswith(b"PK\x03\x04"):
        return set()
    import zipfile

    # What is wrong with a damaged workbook is for the plain reader to say.
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("xl/workbook.xml") as index:
        return {found.strip().lower() for found in _SHEET_NAME.findall(index.read(_LONGEST_INDEX))}
    return set()
