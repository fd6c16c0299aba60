"""What the routes are handed: the rules folder, the runs, and the templates."""

from pathlib import Path
from typing import Annotated, Any

from fastapi import Depends, Request
from starlette.responses import HTMLResponse, Response

from dijkregels.errors import DijkregelsError
from dijkregels.reports.pages.rendering import environment
from dijkregels.web.folder import RulesFolder
from dijkregels.web.limits import ConflictError, NotFoundError
from dijkregels.web.runs import Runs

TEMPLATES = environment(Path(__file__).parent / "templates")


def _folder(request: Request) -> Any:
    return request.app.state.folder


def _runs(request: Request) -> Any:
    return request.app.state.runs


Folder = Annotated[RulesFolder, Depends(_folder)]
Memory = Annotated[Runs, Depends(_runs)]


def status_of(refusal: DijkregelsError) -> int:
    return 404 if isinstance(refusal, NotFoundError) else 409 if isinstance(refusal, ConflictError) else 400


def page(template: str, refusal: DijkregelsError | None = None, /, **context: Any) -> Response:
    """A page, with a refusal at its top."""
    html = TEMPLATES.get_template(f"web/{template}.html").render(context, refusal=refusal and str(refusal))
    return HTMLResponse(html.encode(errors="replace"), status_of(refusal) if refusal else 200)
