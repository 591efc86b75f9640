"""
Stands between the network and Django, so that a poor line never holds up a worker. Django sees a request only when all
of it has arrived, and its response is handed over whole. Granian's own WSGI mode waits for the client in both.
"""

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from urllib.parse import unquote_to_bytes

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Response = tuple[int, list[tuple[bytes, bytes]], bytes]

_HELD_IN_MEMORY = 2**18
_UNPREFIXED = ("CONTENT_LENGTH", "CONTENT_TYPE")


class Gateway:
    """An ASGI application round a WSGI one. A body that is declared longer than `longest` is left unread."""

    def __init__(self, application: Callable[..., Any], longest: int, silent_seconds: float = 60) -> None:
        self.application, self.longest, self.silent_seconds = application, longest, silent_seconds
        # One thread, so one database connection. More were slower.
        self.thread = ThreadPoolExecutor(1)

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        environ = _environ(scope)
        length = int(environ.get("CONTENT_LENGTH", 0))
        with SpooledTemporaryFile(_HELD_IN_MEMORY) as body:
            if length > self.longest or await self._arrives(receive, body, length):
                environ["wsgi.input"] = body
                status, headers, content = await asyncio.wrap_future(self.thread.submit(self._respond, environ))
            else:
                status, headers, content = HTTPStatus.REQUEST_TIMEOUT.value, [(b"connection", b"close")], b""
        await send({"type": "http.response.start", "status": status, "headers": headers})
        await send({"type": "http.response.body", "body": content})

    async def _arrives(self, receive: Receive, body: IO[bytes], length: int) -> bool:
        """Half of a form must not be taken for all of it: `120 N` cut short is still an answer."""
        message: Message = {"more_body": True}
        while body.tell() < length and message.get("more_body"):
            try:
                async with asyncio.timeout(self.silent_seconds):
                    message = await receive()
            except TimeoutError:
                return False
            body.write(message.get("body", b""))
        received = body.tell()
        body.seek(0)
        return received == length

    def _respond(self, environ: Message) -> Response:
        started: list[Any] = []
        parts = self.application(environ, lambda *head: started.extend(head))
        try:
            content = b"".join(parts)
        finally:
            parts.close()
        status, headers = started
        return int(status[:3]), [(name.encode(), value.strip().encode("latin-1")) for name, value in headers], content


def _environ(scope: Message) -> Message:
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.url_scheme": "http",
    }
    for raw_name, raw_value in scope["headers"]:
        # Or `X_Forwarded_For` would pass for the proxy's own header.
        if b"_" in raw_name:
            continue
        name, value = raw_name.decode("latin-1").upper().replace("-", "_"), raw_value.decode("latin-1")
        key = name if name in _UNPREFIXED else f"HTTP_{name}"
        if key in environ and name not in _UNPREFIXED:
            value = environ[key] + ("; " if name == "COOKIE" else ",") + value
        environ[key] = value
    return environ
