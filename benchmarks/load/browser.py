"""Just enough of a browser, and light enough to share two cores with the server."""

import asyncio
import gzip
import re
import time
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import urlencode


class Failed(Exception):
    pass


@dataclass
class Log:
    seconds: defaultdict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    errors: Counter[str] = field(default_factory=Counter)


class Browser:
    timeout = 60

    def __init__(self, port: int, log: Log) -> None:
        self.port, self.log = port, log
        self.cookies: dict[str, str] = {}
        self.location, self.body = "", b""
        self.line: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    @property
    def html(self) -> str:
        return (gzip.decompress(self.body) if self.body[:2] == b"\x1f\x8b" else self.body).decode()

    async def get(self, kind: str, path: str) -> None:
        await self._send(kind, f"GET {path}", b"", "text/html", 200)

    async def post(self, kind: str, path: str, data: Mapping[str, str], *, in_background: bool = False) -> None:
        body = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"], **data}).encode()
        expected = ("application/json", 200) if in_background else ("text/html", 302)
        await self._send(kind, f"POST {path}", body, *expected)

    async def _send(self, kind: str, line: str, body: bytes, accept: str, expected: int) -> None:
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        request = (
            f"{line} HTTP/1.1\r\nHost: 127.0.0.1:{self.port}\r\nCookie: {cookies}\r\nAccept: {accept}\r\n"
            "Accept-Encoding: gzip\r\nContent-Type: application/x-www-form-urlencoded\r\n"
            f"Content-Length: {len(body)}\r\n\r\n"
        )
        start = time.perf_counter()
        try:
            async with asyncio.timeout(self.timeout):
                head = await self._exchange(request.encode() + body)
            outcome = head[9:12].decode()
        except (OSError, EOFError) as error:
            outcome = type(error).__name__
        if outcome != str(expected):
            self.log.errors[f"{kind}: {outcome}"] += 1
            raise Failed
        self.log.seconds[kind].append(time.perf_counter() - start)
        self.cookies |= dict(re.findall(r"(?im)^set-cookie: *(\w+)=([^;]*)", head.decode()))
        self.location = "".join(re.findall(r"(?im)^location: *([^\s#]+)", head.decode()))

    async def _exchange(self, request: bytes) -> bytes:
        """The connection is kept. As in a browser, a request is sent again if the server was just closing it."""
        if self.line:
            with suppress(ConnectionError, EOFError):
                return await self._over(*self.line, request)
            self.line[1].close()
        self.line = await asyncio.open_connection("127.0.0.1", self.port)
        return await self._over(*self.line, request)

    async def _over(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, request: bytes) -> bytes:
        writer.write(request)
        head = await reader.readuntil(b"\r\n\r\n")
        self.body = await reader.readexactly(int(re.findall(rb"(?i)content-length: *(\d+)", head)[0]))
        return head
