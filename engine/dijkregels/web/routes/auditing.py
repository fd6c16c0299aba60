"""Audit: from a verdict to its derivation and its rules, and from a record to its verification."""

from fastapi import APIRouter
from starlette.responses import RedirectResponse, Response

from dijkregels.api.auditing import verify_opened
from dijkregels.errors import DijkregelsError
from dijkregels.records.reading import Record
from dijkregels.reports.pages.results import case_html
from dijkregels.reports.pages.rule_set import rule_set_context
from dijkregels.web.state import Folder, Memory, page
from dijkregels.web.uploads import Form, file_name

router = APIRouter()


@router.get("/audit")
def start(memory: Memory) -> Response:
    return page("audit", runs=memory.kept)


@router.post("/audit")
def verify(form: Form, folder: Folder, memory: Memory) -> Response:
    try:
        if len(uploads := form.files("record")) != 1:
            raise DijkregelsError("Choose one run record: a .zip file.")
        verification = verify_opened(Record(uploads[0].file.read(), file_name(uploads[0])), folder)
    except DijkregelsError as refusal:
        return page("audit", refusal, runs=memory.kept)
    if run := memory.keep_verified(verification):
        return RedirectResponse(f"/runs/{run.id}", 303)
    return page("verification", verification=verification)


@router.get("/runs/{run}/cases/{row}")
def derivation(run: str, row: int, memory: Memory) -> Response:
    kept = memory[run]
    explanation = kept.result.explain_row(kept.row(row))
    body = case_html(kept.result, row, f"/runs/{kept.id}/rule")
    return page("case", run=kept, row=row, explanation=explanation, body=body)


@router.get("/runs/{run}/rule")
def rules_of_run(run: str, memory: Memory) -> Response:
    """The rules as the run used them, whatever has become of their files."""
    return page("rule", run=memory[run], **rule_set_context(memory[run].result.program))


@router.get("/rules/{reference}")
def rules_in_library(reference: str, folder: Folder) -> Response:
    return page("rule", run=None, **rule_set_context(folder.load(reference, strict=False).program))
