"""The only place where a request leaves the server."""

import json
import time
from concurrent.futures import Future
from dataclasses import dataclass
from threading import Thread
from typing import Any

import requests

SECONDS = 5.0
_MOST_BYTES = 200_000


class Unreachable(Exception):
    pass


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes

    @property
    def is_success(self) -> bool:
        return 200 <= self.status < 300

    @property
    def fields(self) -> dict[str, Any]:
        try:
            parsed = json.loads(self.body)
        except (ValueError, RecursionError):
            return {}
        return parsed if self.is_success and isinstance(parsed, dict) else {}

    @property
    def summary(self) -> str:
        words = " ".join(self.body[:1000].decode(errors="replace").split())
        return f"HTTP {self.status} {''.join(filter(str.isprintable, words))}".strip()


def call(method: str, url: str, **options: Any) -> Reply:
    """
    Return the reply, or raise Unreachable. The library's timeout is for each read and leaves out looking up the name,
    so a thread does the waiting and the whole call has one limit. Redirects are not followed: they could carry a token
    anywhere.
    """
    outcome: Future[Reply] = Future()
    deadline = time.monotonic() + SECONDS

    def fetch() -> None:
        try:
            with requests.request(method, url, timeout=SECONDS, allow_redirects=False, stream=True, **options) as reply:
                body = b""
                for chunk in reply.iter_content(4096):
                    body += chunk
                    if len(body) > _MOST_BYTES or time.monotonic() > deadline:
                        break
                outcome.set_result(Reply(reply.status_code, body))
        except (requests.RequestException, ValueError) as error:
            outcome.set_exception(Unreachable(type(error).__name__))

    Thread(target=fetch, daemon=True).start()
    try:
        return outcome.result(SECONDS)
    except TimeoutError:
        raise Unreachable("Timeout") from None
