"""Where a new version goes, and writing it there."""

import os
import re
from pathlib import Path

from dijkregels.errors import RuleError
from dijkregels.files import write_atomic
from dijkregels.review.editing.rule_text import RuleText
from dijkregels.rulesets.library import Library, RuleSource
from dijkregels.rulesets.seals import seal_path
from dijkregels.rulesets.versions import WORD

_INSTALLED = Path(__file__).resolve().parents[2]


def start_draft(
    original: RuleSource, version: str, library: Library, folder: Path | None = None, because: str | None = None
) -> RuleText:
    """A draft of a new version, with the path in `folder` that is free for it. Nothing is written yet."""
    text = RuleText(original, library)
    id = text.head("id") or ""
    if not re.fullmatch(WORD, id):
        raise RuleError(f"{original.name}: it has no valid 'id'. Run 'dijkregels check' on it.")
    suffix = ".json" if original.name.lower().endswith(".json") else ".yaml"
    target = (folder or _home(original, id)) / id / f"{version}{suffix}"
    if because is not None and (text.head("status") or "draft") == "draft":
        raise RuleError(f"{original.name}: this is a draft, which needs no correction. Mend it where it is.")
    draft = text.draft(version, target, because)
    refuse_installed(target, "Give --rules-dir a folder of your own.")
    # Windows takes 2027a and 2027A for one file.
    entries = [*library.entries(id, target), *library.entries(id, original.path)]
    taken = [entry.path for entry in entries if entry.version.casefold() == version.casefold()]
    taken += [path for path in (target, seal_path(target)) if os.path.lexists(path)]
    if taken:
        raise RuleError(f"{taken[0]}: {id}@{version} exists already and is not overwritten. Choose another version.")
    return draft


def save_draft(draft: RuleText) -> Path:
    """Write a draft from `start_draft`, and create its folders."""
    target = draft.source.path
    assert target
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        target.touch(exist_ok=False)  # claims the name, should somebody else be as quick
    except OSError as cause:
        raise RuleError(f"{target}: cannot be created ({cause.strerror}). Choose another folder or version.") from None
    try:
        write_atomic(target, draft.source.data)
    except BaseException:
        target.unlink()
        raise
    return target


def refuse_installed(path: Path, advice: str) -> None:
    """The next upgrade would wipe a file in the installed package."""
    if path.resolve().is_relative_to(_INSTALLED):
        raise RuleError(f"{path}: this is inside the installed program, which is never changed. {advice}")


def _home(original: RuleSource, id: str) -> Path:
    """The folder of rule sets that holds a user's own file; for a shipped one, `rules` in the working folder."""
    if original.path is None or original.is_shipped:
        return Path("rules")
    folder = original.path.parent
    if folder.resolve().name != id:
        return folder
    return folder.parent if folder.name == id else folder.resolve().parent
