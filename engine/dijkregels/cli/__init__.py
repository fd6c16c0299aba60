"""The command line. It parses options and prints; the work is the API's."""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from dijkregels.cli.options import unbundled
from dijkregels.errors import DijkregelsError
from dijkregels.version import VERSION

# Each command is the function of its name in a module, and only the module that is needed is imported.
_COMMANDS = {
    "Evaluate cases": {name: name for name in ("assess", "reliability", "design", "fit", "template")},
    "Audit a verdict": {"explain": "explain", "verify": "verify"},
    "Read and change rules": {
        "list": "library", "show": "show", "new": "editing", "check": "check", "diff": "diff", "publish": "editing",
        "calibrate": "calibrate",
    },
    "More": {"serve": "serve", "examples": "library"},
}  # fmt: skip


def _version(asked: bool) -> None:
    if asked:
        print(f"dijkregels {VERSION}")
        raise typer.Exit


def _about(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Assess flood defences against versioned rule files, and explain every verdict.

    Example: dijkregels list

    Exit status: 0 done; 1 done, with an undetermined case or a finding; 2 refused, and nothing written.
    """


def application(command: str | None = None) -> typer.Typer:
    """The application with this command, or with all if there is no such command."""
    app = typer.Typer(
        add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode="markdown"
    )
    app.callback()(_about)
    commands = [(panel, name, module) for panel, names in _COMMANDS.items() for name, module in names.items()]
    for panel, name, module in [entry for entry in commands if entry[1] == command] or commands:
        functions = vars(import_module(f"dijkregels.cli.commands.{module}"))
        app.command(name, rich_help_panel=panel)(unbundled(functions.get(f"{name}_") or functions[name]))
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe cannot hold every character
    try:
        application(sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="dijkregels")
    except DijkregelsError as refusal:
        from dijkregels.cli.text import printable

        print(printable(str(refusal)), file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
