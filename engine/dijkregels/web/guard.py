"""What every request passes first: it must come from this machine's own page, and be of a limited size."""

import asyncio
from collections.abc import Callable

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from dijkregels.web import limits


class Guard:
    """Also lets requests take turns: the solver and the compiled models are not made to run in two threads."""

    def __init__(self, app: ASGIApp, script_hash: str, refuse: Callable[[Request, int, str], Response]) -> None:
        self._app, self._refuse, self._turn = app, refuse, asyncio.Lock()
        self._headers = {
            "Content-Security-Policy": f"default-src 'none'; script-src 'self' '{script_hash}'; img-src data:; "
            "style-src 'self' 'unsafe-inline'; connect-src 'self'; form-action 'self'; frame-ancestors 'none'; "
            "base-uri 'none'",
            "Cross-Origin-Resource-Policy": "same-origin",
            "Referrer-Policy": "same-origin",
            "X-Content-Type-Options": "nosniff",
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(self._headers)
            await send(message)

        request = Request(scope, receive)
        if not _is_own(request.headers, scope["server"][1]):
            words = "This server answers only its own page. Type its address in the browser's address bar."
            return await PlainTextResponse(words, 403)(scope, receive, send_guarded)
        try:
            body = await _body(request)
        except ClientDisconnect:
            return None
        if body is None:
            words = f"This is more than the page's limit of {limits.REQUEST_BYTES / 1e6:g} MB. Use the command line."
            return await self._refuse(request, 413, words)(scope, receive, send_guarded)
        waiting: list[Message] = [{"type": "http.request", "body": body}]

        async def receive_again() -> Message:
            return waiting.pop() if waiting else await receive()

        async with self._turn:
            return await self._app(scope, receive_again, send_guarded)


def _is_own(headers: Headers, port: int) -> bool:
    """Another site can make a browser send requests here, even under a name of its own, but not with these headers."""
    host = headers.get("host", "").lower()
    suffix = "" if port == 80 else f":{port}"
    return (
        host in (f"127.0.0.1{suffix}", f"localhost{suffix}")
        and headers.get("origin", f"http://{host}") == f"http://{host}"
        and headers.get("sec-fetch-site", "none") in ("none", "same-origin")
    )


async def _body(request: Request) -> bytes | None:
    """None if it is too large. Without a declared length that only shows while it arrives."""
    if int(request.headers.get("content-length", 0)) > limits.REQUEST_BYTES:
        return None
    body = bytearray()
    async for part in request.stream():
        body += part
        if len(body) > limits.REQUEST_BYTES:
            return None
    return bytes(body)
