"""`dijkregels new` and `dijkregels publish`: the first and the last step of a change."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from dijkregels.api import reviewing
from dijkregels.cli import options
from dijkregels.cli.text import print_json, say, warn
from dijkregels.errors import DijkregelsError


def new(
    rules: options.Rules,
    version: Annotated[str, typer.Option("--version", metavar="V", help="The new version's name, such as 2027.")],
    because: Annotated[
        str | None, typer.Argument(metavar='["REASON"]', help="After --corrects: what was wrong.")
    ] = None,
    corrects: Annotated[bool, typer.Option("--corrects", help="Make it a correction of that version.")] = False,
    as_json: options.Json = False,
    on: options.On = None,
    rules_dir: options.RulesDir = None,
) -> None:
    """Start a draft from a version, with its comments.

    Example: dijkregels new my-rules@2017 --version 2027 --rules-dir my-rules
    """
    if because is not None and not corrects:
        raise DijkregelsError(f"'{because}': only a correction takes a reason. Put --corrects before it.")
    draft = reviewing.new(rules, version, corrects=because or corrects, on=on, rules_dir=rules_dir)
    warn(draft.warnings)
    if as_json:
        print_json(draft.to_json())
        return
    own = f"{draft.id}@{draft.version}"
    folders = "".join(f" --rules-dir {_typed(folder)}" for folder in rules_dir or [draft.path.parents[1]])
    say(
        f"Written: {draft.path}, a draft of {own} from {draft.based_on}.",
        "Edit it, say under 'because' what was wrong, and then:" if corrects and not because else "Edit it, and then:",
        f"  dijkregels check {own}{folders}",
        f"  dijkregels diff {_typed(rules) if Path(rules).is_file() else draft.based_on} {own}{folders}",
        f"  dijkregels publish {own}{folders}",
    )


def publish(
    rules: Annotated[str, typer.Argument(metavar="RULES", help="id@version, or the path of a rule file.")],
    valid_from: Annotated[
        str | None, typer.Option("--valid-from", metavar="DATE", help="The first day on which it holds.")
    ] = None,
    as_json: options.Json = False,
    rules_dir: options.RulesDir = None,
    time_limit: options.TimeLimit = None,
) -> None:
    """Check a version and freeze it. From then on a change to its meaning is an error.

    Example: dijkregels publish my-rules@2027 --rules-dir my-rules --valid-from 2027-01-01
    """
    done = reviewing.publish(rules, valid_from=valid_from, rules_dir=rules_dir, time_limit=time_limit)
    warn(map(str, done.findings))
    if as_json:
        print_json(done.to_json())
    else:
        say(
            f"{done.id}@{done.version} {'is now' if done.changed else 'was already'} published and frozen.",
            f"SHA-256 of its meaning: {done.sha256}",
            f"Keep {done.seal} with {done.path.name}.",
        )


def _typed(path: str | Path) -> str:
    """Double quotes are the ones that every shell takes."""
    return f'"{path}"' if any(character in str(path) for character in " &()';") else str(path)
