"""What runs the requests of each of the gateway's lanes."""

import multiprocessing
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from http import HTTPStatus
from io import BytesIO
from multiprocessing.connection import Connection
from typing import IO, Any, NamedTuple, Protocol

from torquebook.processes import yield_to_students

Environ = dict[str, Any]
Application = Callable[..., Any]


class Response(NamedTuple):
    status: int
    headers: list[tuple[bytes, bytes]]
    content: bytes


class Runner(Protocol):
    def submit(self, environ: Environ, body: IO[bytes]) -> Future[Response]: ...


class Threads:
    """Runs requests in this process. Each thread has a database connection of its own."""

    def __init__(self, application: Application, count: int) -> None:
        self._application = application
        self._threads = ThreadPoolExecutor(count)

    def submit(self, environ: Environ, body: IO[bytes]) -> Future[Response]:
        return self._threads.submit(_respond, self._application, environ, body)


class Processes:
    """
    Runs requests in processes of low priority, each started when it is first needed. A thread would not do: one that
    computes keeps Python's lock from the students' thread.
    """

    def __init__(self, load_application: Callable[[], Application], count: int) -> None:
        self._load_application = load_application
        self._threads = ThreadPoolExecutor(count)
        self._own = threading.local()  # Each thread's process, and the pipe to it.

    def submit(self, environ: Environ, body: IO[bytes]) -> Future[Response]:
        return self._threads.submit(self._relay, environ, body)

    def _relay(self, environ: Environ, body: IO[bytes]) -> Response:
        own = self._own
        if not (hasattr(own, "process") and own.process.is_alive()):
            context = multiprocessing.get_context("spawn")
            own.pipe, other_end = context.Pipe()
            own.process = context.Process(target=_serve, args=(self._load_application, other_end), daemon=True)
            own.process.start()
            other_end.close()
        try:
            own.pipe.send((environ, body.read()))
            response: Response = own.pipe.recv()
        except (EOFError, OSError):
            own.process.kill()
            own.process.join()
            return Response(HTTPStatus.SERVICE_UNAVAILABLE.value, [], b"")
        return response


def _serve(load_application: Callable[[], Application], pipe: Connection) -> None:
    """Answer requests until the worker at the other end has gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    application = load_application()
    yield_to_students()
    with suppress(EOFError, OSError):
        while True:
            environ, body = pipe.recv()
            pipe.send(_respond(application, environ, BytesIO(body)))


def _respond(application: Application, environ: Environ, body: IO[bytes]) -> Response:
    started: list[Any] = []
    parts = application({**environ, "wsgi.input": body}, lambda *head: started.extend(head))
    try:
        content = b"".join(parts)
    finally:
        parts.close()
    status, headers = started
    return Response(
        int(status[:3]), [(name.encode(), value.strip().encode("latin-1")) for name, value in headers], content
    )
