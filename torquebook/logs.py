"""
What the log may say. Addresses carry sign-in codes and reset tokens, and an exception's text may quote an answer, so
neither is ever written.
"""

import logging
import time
import traceback
from collections.abc import Iterator

_OURS = ("courses", "torquebook")
# These speak of the database's state, such as locked or full, and not of a row.
_TOLD_IN_FULL = ("OperationalError", "InterfaceError")


def log_settings(*, every_request: bool) -> dict[str, object]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"discreet": {"()": Discreet}},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "discreet"}},
        "root": {"handlers": ["console"], "level": "ERROR"},
        "loggers": {
            **{name: {"level": "DEBUG" if every_request else "INFO"} for name in _OURS},
            "django": {"level": "ERROR"},
            "django.security.csrf": {"level": "WARNING"},
            "_granian": {"level": "ERROR", "handlers": [], "propagate": True},
        },
    }


class Discreet(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        moment = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(record.created))
        lines = [f"{moment} {record.levelname} {record.name} {_message(record)}"]
        if record.exc_info and record.exc_info[1] and not record.name.startswith("django.security"):
            lines += _trace(record.exc_info[1], set())
        return "\n".join(lines)


def _message(record: logging.LogRecord) -> str:
    if record.name.partition(".")[0] in _OURS:
        return record.getMessage()
    if record.name == "django.security.csrf" and isinstance(record.args, tuple) and record.args:
        # The reason, without the address that follows it.
        return str(record.args[0]).partition(" - ")[0]
    if record.name.startswith(("django.request", "django.security")):
        return f"status {getattr(record, 'status_code', '-')}"
    # A library's message, without the values that go into it.
    return str(record.msg).partition("\n")[0]


def _trace(error: BaseException, seen: set[int]) -> Iterator[str]:
    seen.add(id(error))
    cause = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    if cause and id(cause) not in seen:
        yield from _trace(cause, seen)
    yield from (frame.rstrip() for frame in traceback.format_tb(error.__traceback__))
    kind = type(error).__name__
    detail = str(error).partition("\n")[0] if kind in _TOLD_IN_FULL else getattr(error, "strerror", None)
    yield f"{kind}: {detail}" if detail else kind
