"""Evaluate: choose a rule set, give it cases, and see and download the results."""

from collections.abc import Mapping
from typing import Any

from fastapi import APIRouter
from starlette.responses import RedirectResponse, Response

from dijkregels.api.rule_sets import RuleSet
from dijkregels.errors import DijkregelsError
from dijkregels.probability.methods.choosing import METHODS
from dijkregels.rulesets.versions import Entry
from dijkregels.tables.cases import CaseFiles, ReadOptions
from dijkregels.web import runs
from dijkregels.web.runs import ResultFile, Run, TemplateFile
from dijkregels.web.state import Folder, Memory, page
from dijkregels.web.uploads import Form, Posted, file_name, given_cases, uploaded_cases

router = APIRouter()


@router.get("/")
def library(folder: Folder) -> Response:
    versions: dict[str, list[Entry]] = {}
    for entry in folder.entries():
        versions.setdefault(entry.id, []).append(entry)
    return page("library", versions=versions)


@router.get("/evaluate/{reference}")
def case_form(reference: str, folder: Folder, memory: Memory, like: str = "") -> Response:
    return _form_page(folder, folder.load(reference), memory[like].typed if like else {})


@router.post("/evaluate/{reference}")
def evaluate(reference: str, form: Form, folder: Folder, memory: Memory) -> Response:
    rules, typed = folder.load(reference), form["way"] == "one"
    command = next((known for known in runs.commands(rules) if known == form["command"]), runs.commands(rules)[0])
    fields = form.texts | {key: file_name(file) for key in _file_fields(rules) for file in form.files(key)[:1]}
    try:
        cases = _typed_case(rules, form, fields) if typed else uploaded_cases(form.files("cases"), form.files("files"))
        reading = ReadOptions() if typed else ReadOptions(form["sheet"] or None, form["decimal"] or None)
        result = runs.evaluate(rules, cases, command, reading, _options(form))
    except DijkregelsError as refusal:
        return _form_page(folder, rules, fields, refusal)
    return RedirectResponse(f"/runs/{memory.keep(Run(result, typed=fields if typed else {})).id}", 303)


@router.get("/evaluate/{reference}/{name}")
def empty_table(reference: str, name: TemplateFile, folder: Folder, dutch: bool = False) -> Response:
    return runs.template_file(folder.load(reference), name, dutch)


@router.get("/runs/{run}")
def results(run: str, memory: Memory) -> Response:
    return page("run", run=memory[run])


@router.get("/runs/{run}/files/{name}")
def download(run: str, name: ResultFile, memory: Memory, dutch: bool = False) -> Response:
    return runs.result_file(memory[run], name, dutch)


def _form_page(
    folder: Folder, rules: RuleSet, typed: Mapping[str, str], refusal: DijkregelsError | None = None
) -> Response:
    choices = {"versions": folder.entries(rules.id), "commands": runs.commands(rules), "methods": METHODS}
    return page("evaluate", refusal, program=rules.program, typed=typed, **choices)


def _file_fields(rules: RuleSet) -> list[str]:
    return [f"input:{spec.name}" for spec in rules.program.columns if spec.kind == "table"]


def _typed_case(rules: RuleSet, form: Posted, fields: Mapping[str, str]) -> CaseFiles:
    """The fields as they were typed, which leaves their reading to the reader of any table."""
    given = {name: value for name in rules.program.specs if (value := fields.get(f"input:{name}", "").strip())}
    if not given and not rules.program.uncertain:
        raise DijkregelsError("The form is empty. Fill in the inputs that the case needs.")
    tables = [file for key in _file_fields(rules) for file in form.files(key)]
    return given_cases([{"id": form["id"] or "1", **given}], "form.json", tables)


def _options(form: Posted) -> dict[str, Any]:
    """What is no number stays text, for the engine to refuse in its own words."""
    texts = {"method": form["method"] or "auto", "seed": form["seed"] or "0", "years": form["years"]}
    return {key: int(text) if text.isdecimal() and len(text) < 20 else text for key, text in texts.items() if text}
