"""From what a browser sends to cases in memory. No name in it is ever opened on disk."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, Any

from fastapi import Depends, Request
from starlette.datastructures import FormData, UploadFile

from dijkregels.errors import CaseError
from dijkregels.rulesets.library import MAX_FILE_BYTES
from dijkregels.tables.cases import CaseFiles
from dijkregels.web import limits


class Posted:
    """A form that was sent."""

    def __init__(self, form: FormData) -> None:
        self._form = form
        self.texts = {key: value for key, value in form.items() if isinstance(value, str)}

    def __getitem__(self, key: str) -> str:
        return self.texts.get(key, "").strip()

    def files(self, key: str) -> list[UploadFile]:
        return [file for file in self._form.getlist(key) if isinstance(file, UploadFile) and file.filename]


async def _posted(request: Request) -> Any:
    # A browser sends three bytes for each character of a rule file that it escapes.
    async with request.form(max_files=limits.FILES, max_fields=limits.FIELDS, max_part_size=4 * MAX_FILE_BYTES) as form:
        yield Posted(form)


Form = Annotated[Posted, Depends(_posted)]


def file_name(upload: UploadFile) -> str:
    """Without the folders, which some browsers send along."""
    return re.split(r"[/\\]", upload.filename or "")[-1].strip()[-200:] or "upload"


def uploaded_cases(main: Sequence[UploadFile], others: Iterable[UploadFile]) -> CaseFiles:
    if len(main) != 1:
        raise CaseError("Choose one file of cases: CSV, XLSX, JSON or YAML.")
    return CaseFiles(file_name(main[0]), _contents([*main, *others]))


def given_cases(cases: Any, name: str, others: Iterable[UploadFile] = ()) -> CaseFiles:
    """Cases as a JSON file. Given as objects, they could name a storm file anywhere on disk."""
    return CaseFiles(name, {**_contents(others), name: json.dumps(cases).encode()})


def _contents(uploads: Iterable[UploadFile]) -> Mapping[str, bytes]:
    contents: dict[str, bytes] = {}
    for upload in uploads:
        name, content = file_name(upload), upload.file.read()
        if contents.setdefault(name, content) != content:
            raise CaseError(f"{name}: two different files have this name. Rename one.")
    return contents
