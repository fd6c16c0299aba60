"""The server's routes, its guard, and what it answers when it refuses."""

from pathlib import Path
from typing import cast

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.responses import Response

from dijkregels.errors import DijkregelsError
from dijkregels.version import VERSION
from dijkregels.web.folder import RulesFolder
from dijkregels.web.guard import Guard
from dijkregels.web.routes import auditing, editing, evaluating, json_api
from dijkregels.web.runs import Runs, json_response
from dijkregels.web.state import TEMPLATES, page, status_of

_STATIC = Path(__file__).parent / "static"


def application(folder: RulesFolder) -> FastAPI:
    # FastAPI's own pages for the API would load their scripts from the internet.
    app = FastAPI(title="dijkregels", version=VERSION, summary=json_api.__doc__, docs_url=None, redoc_url=None)
    app.state.folder, app.state.runs = folder, Runs()
    app.include_router(json_api.router, prefix="/api")
    for module in (evaluating, auditing, editing):
        app.include_router(module.router, include_in_schema=False)
    # With their types spelled out, since on Windows the registry would be asked and is often wrong.
    for name, media_type in (("web.css", "text/css"), ("web.js", "text/javascript")):
        app.add_route(f"/{name}", Response((_STATIC / name).read_bytes(), media_type=media_type))  # type: ignore[arg-type]
    for kind in (DijkregelsError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(kind, _answer)
    app.add_middleware(Guard, script_hash=cast("str", TEMPLATES.globals["script_hash"]), refuse=_refuse)
    return app


def _answer(request: Request, error: Exception) -> Response:
    if isinstance(error, DijkregelsError):
        return _refuse(request, status_of(error), str(error))
    if isinstance(error, HTTPException):
        words = "There is no page at this address." if error.status_code in (404, 405) else error.detail
        return _refuse(request, error.status_code, words)
    if isinstance(error, RequestValidationError):
        faults = [f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}." for fault in error.errors()[:10]]
        return _refuse(request, 422, "\n".join(faults))
    return _refuse(request, 500, "This is a fault in dijkregels. Please report it, with the text in its terminal.")


def _refuse(request: Request, status: int, words: str) -> Response:
    if request.url.path.startswith("/api/"):
        return json_response({"error": words}, status)
    response = page("refused", DijkregelsError(words))
    response.status_code = status
    return response
