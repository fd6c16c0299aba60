"""Evaluate, audit and edit, as on the page. Results are what the commands print with --json."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, File, Form, UploadFile
from pydantic import BaseModel, ConfigDict, Field
from starlette.responses import Response

from dijkregels.api.auditing import verify_opened
from dijkregels.records.reading import Record
from dijkregels.rulesets.describing import describe
from dijkregels.tables.cases import CaseFiles, ReadOptions
from dijkregels.web import drafts, runs
from dijkregels.web.drafts import Draft
from dijkregels.web.reviewing import review
from dijkregels.web.runs import Command, ResultFile, Run, TemplateFile, json_response
from dijkregels.web.state import Folder, Memory
from dijkregels.web.uploads import file_name, given_cases, uploaded_cases
from dijkregels.web.values import Edit


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Refusal(Body):
    error: str = Field(description="The cause and the way out, in the words of the command line.")


class Version(Body):
    id: str
    version: str
    title: str
    status: str
    editable: bool


class Evaluation(Body):
    rules: str = Field(description="id@version")
    command: Command = "assess"
    method: str = Field("auto", description="For reliability, as are seed and years.")
    seed: int = 0
    years: int | None = None
    decimal: Literal["point", "comma"] | None = None


class GivenCases(Evaluation):
    cases: list[dict[str, Any]] | dict[str, Any] = Field(description="A list of cases, or a mapping of columns.")
    set: dict[str, Any] = Field({}, description="Values for all cases.")


class UploadedCases(Evaluation):
    cases: UploadFile = Field(description="CSV, XLSX, JSON or YAML.")
    files: list[UploadFile] = Field([], description="The files that the cases name, such as storms.")
    sheet: str | None = None
    encoding: str | None = None


class NewDraft(Body):
    base: str = Field(description="id@version")
    version: str


class Edits(Body):
    draft: Draft
    edits: list[Edit] = Field(max_length=1000)


class Trial(Body):
    draft: Draft
    run: str | None = Field(default=None, description="The run whose cases are compared.")


router = APIRouter(responses={"4XX": {"model": Refusal, "description": "Refused, and nothing written."}})
_FILE: dict[int | str, dict[str, Any]] = {200: {"content": {"application/octet-stream": {}}}}


@router.get("/rule-sets", tags=["evaluate"])
def list_rule_sets(folder: Folder) -> list[Version]:
    """Every version in the library."""
    return [
        Version(id=e.id, version=e.version, title=e.title, status=e.status, editable=drafts.is_open(folder, e))
        for e in folder.entries()
    ]


@router.get("/rule-sets/{reference}", tags=["evaluate"])
def show_rule_set(reference: str, folder: Folder) -> Response:
    """What `show --json` prints for this id@version."""
    return json_response(folder.load(reference, strict=False).describe())


@router.get("/rule-sets/{reference}/{name}", tags=["evaluate"], response_class=Response, responses=_FILE)
def download_template(reference: str, name: TemplateFile, folder: Folder, dutch: bool = False) -> Response:
    """An empty table of cases."""
    return runs.template_file(folder.load(reference), name, dutch)


@router.post("/runs", tags=["evaluate"])
def evaluate(asked: GivenCases, folder: Folder, memory: Memory) -> Response:
    """What `assess --json` or `reliability --json` prints, with the run's id in `run`."""
    cases = given_cases(asked.cases, "cases.json")
    return _evaluated(asked, cases, ReadOptions(decimal=asked.decimal, set=asked.set), folder, memory)


@router.post("/runs/upload", tags=["evaluate"])
def evaluate_file(
    asked: Annotated[UploadedCases, Form(media_type="multipart/form-data")], folder: Folder, memory: Memory
) -> Response:
    """The same for a file of cases."""
    reading = ReadOptions(asked.sheet, asked.decimal, asked.encoding)
    return _evaluated(asked, uploaded_cases([asked.cases], asked.files), reading, folder, memory)


def _evaluated(asked: Evaluation, cases: CaseFiles, reading: ReadOptions, folder: Folder, memory: Memory) -> Response:
    options = asked.model_dump(include={"method", "seed", "years"}, exclude_none=True)
    result = runs.evaluate(folder.load(asked.rules), cases, asked.command, reading, options)
    return get_run(memory.keep(Run(result)).id, memory)


@router.get("/runs/{run}", tags=["evaluate"])
def get_run(run: str, memory: Memory) -> Response:
    """A run's results, for as long as it is kept."""
    return json_response({"run": run, **memory[run].result.to_json()})


@router.get("/runs/{run}/files/{name}", tags=["evaluate"], response_class=Response, responses=_FILE)
def download_result(run: str, name: ResultFile, memory: Memory, dutch: bool = False) -> Response:
    """The results, the report or the record."""
    return runs.result_file(memory[run], name, dutch)


@router.get("/runs/{run}/cases/{row}", tags=["audit"])
def explain(run: str, row: int, memory: Memory) -> Response:
    """What `explain --json` prints for the case at this position, from 0."""
    return json_response(memory[run].result.explain_row(memory[run].row(row)).to_json())


@router.get("/runs/{run}/rule", tags=["audit"])
def show_rule_of_run(run: str, memory: Memory) -> Response:
    """The rule set as the run used it."""
    return json_response(describe(memory[run].result.program))


@router.post("/verifications", tags=["audit"])
def verify(record: Annotated[UploadFile, File()], folder: Folder, memory: Memory) -> Response:
    """What `verify --json` prints. If the record is intact, `run` is the id of its replay."""
    verification = verify_opened(Record(record.file.read(), file_name(record)), folder)
    run = memory.keep_verified(verification)
    return json_response({"run": run and run.id, **verification.to_json()})


@router.post("/drafts", tags=["edit"])
def start_draft(asked: NewDraft, folder: Folder) -> Draft:
    """A new draft of a version. Nothing is written until it is saved."""
    return drafts.start(folder, asked.base, asked.version)


@router.get("/drafts/{reference}", tags=["edit"])
def open_draft(reference: str, folder: Folder) -> Draft:
    """A draft in the rules folder."""
    return drafts.reopen(folder, reference)


@router.post("/drafts/edit", tags=["edit"])
def edit_draft(asked: Edits, folder: Folder) -> Draft:
    """The draft with parameters, cells or sources changed, and its comments kept. Nothing is written."""
    text = drafts.rule_text(folder, asked.draft)
    for edit in asked.edits:
        text = edit.apply(text)
    return asked.draft.with_text(text.text)


@router.post("/drafts/review", tags=["edit"])
def review_draft(asked: Trial, folder: Folder, memory: Memory) -> Response:
    """`check` and `diff` hold what those commands print. If `diff` is null, `not_compared` says why."""
    run = memory[asked.run] if asked.run else None
    return json_response(review(folder, drafts.rule_text(folder, asked.draft), asked.draft.base, run).to_json())


@router.post("/drafts/save", tags=["edit"])
def save_draft(draft: Draft, folder: Folder) -> Draft:
    """Write the draft to the rules folder. Go on with the draft that comes back: it has the new fingerprint."""
    return drafts.save(folder, draft)[0]
