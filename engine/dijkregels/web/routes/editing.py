"""Edit: start a draft, change it, see what that does, and save it."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from fastapi import APIRouter
from starlette.responses import Response

from dijkregels.errors import DijkregelsError
from dijkregels.review.editing.rule_text import RuleText
from dijkregels.tables.cases import ReadOptions
from dijkregels.web import drafts, runs
from dijkregels.web.drafts import Draft
from dijkregels.web.reviewing import review
from dijkregels.web.runs import Run
from dijkregels.web.state import Folder, Memory, page
from dijkregels.web.uploads import Form, uploaded_cases
from dijkregels.web.values import Values

router = APIRouter()


@router.get("/edit")
def choose(folder: Folder, base: str = "") -> Response:
    return _choice_page(folder, base)


@router.get("/edit/new")
def start(folder: Folder, memory: Memory, base: str = "", version: str = "") -> Response:
    try:
        draft = drafts.start(folder, base, version.strip())
    except DijkregelsError as refusal:
        return _choice_page(folder, base, version, refusal)
    return _editor(folder, memory, draft, _latest_run(memory, draft))


@router.get("/edit/{reference}")
def reopen(reference: str, folder: Folder, memory: Memory) -> Response:
    try:
        draft = drafts.reopen(folder, reference)
    except DijkregelsError as refusal:
        return _choice_page(folder, reference, "", refusal)
    return _editor(folder, memory, draft, _latest_run(memory, draft))


@router.post("/edit")
def change(form: Form, folder: Folder, memory: Memory) -> Response:
    """Whatever is refused, the page comes back with all that was typed."""
    draft = Draft(reference=form["reference"], base=form["base"], text="", fingerprint=form["fingerprint"] or None)
    draft, saved = draft.with_text(form.texts.get("text", "")), None
    run = next((kept for kept in memory.kept if kept.id == form["run"]), None)
    typed = form.texts if form["view"] == "values" else {}
    try:
        text = drafts.rule_text(folder, draft)
        for edit in Values.of(text).edits(typed):
            text = edit.apply(text)
        draft = draft.with_text(text.text)
        if form.files("cases"):
            rules, cases = folder.load(draft.base), uploaded_cases(form.files("cases"), form.files("files"))
            run = memory.keep(Run(runs.evaluate(rules, cases, runs.commands(rules)[0], ReadOptions(), {})))
        if form["action"] == "save":
            draft, saved = drafts.save(folder, draft)
    except DijkregelsError as refusal:
        return _editor(folder, memory, draft, run, view=form["view"], typed=typed, refusal=refusal)
    return _editor(folder, memory, draft, run, view=form["show"] or form["view"], saved=saved)


def _choice_page(folder: Folder, base: str, version: str = "", refusal: DijkregelsError | None = None) -> Response:
    entries = folder.entries()
    own = [entry for entry in entries if drafts.is_open(folder, entry)]
    return page("drafts", refusal, entries=entries, own=own, root=folder.root, base=base, new_version=version)


def _latest_run(memory: Memory, draft: Draft) -> Run | None:
    return next((run for run in memory.kept if run.result.program.id == draft.reference.partition("@")[0]), None)


def _editor(
    folder: Folder,
    memory: Memory,
    draft: Draft,
    run: Run | None,
    *,
    view: str = "values",
    typed: Mapping[str, str] | None = None,
    saved: Path | None = None,
    refusal: DijkregelsError | None = None,
) -> Response:
    text, values, outcome, before = None, Values([], []), None, {}
    # The file or its base may have gone meanwhile. The refusal says so, and the text must still be there to copy.
    with suppress(DijkregelsError):
        text = drafts.rule_text(folder, draft)
        values, outcome = Values.of(text), review(folder, text, draft.base, run)
        before = Values.of(RuleText(folder.source(draft.base), folder)).by_field()
    return page(
        "editor",
        refusal,
        draft=draft,
        file=text.source.name if text else "",
        root=folder.root,
        values=values,
        before=before,
        typed=typed or {},
        view="values" if view == "values" and (values.parameters or values.tables) else "text",
        review=outcome,
        run=run,
        runs=memory.kept,
        saved=saved,
        unsaved=not text or not drafts.is_saved(draft, text),
    )
