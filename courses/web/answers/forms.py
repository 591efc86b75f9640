"""Reading the answer form."""

from collections.abc import Iterable, Mapping

from django.http import HttpRequest

from courses.engine.text import MAX_LENGTH

# More than the reader takes, so that an over-long answer is kept and gets its own message.
LONGEST_KEPT = 4 * MAX_LENGTH


def posted_texts(data: Mapping[str, object], names: Iterable[str]) -> dict[str, str]:
    return {name: str(data.get(f"answer-{name}", "")).replace("\0", "")[:LONGEST_KEPT] for name in names}


def edited_texts(data: Mapping[str, object], names: Iterable[str]) -> dict[str, str]:
    """Return only what was changed on this page, so that an older tab does not undo what a newer one saved."""
    texts = posted_texts(data, names) if "has_answers" in data else {}
    return {name: text for name, text in texts.items() if data.get(f"was-{name}") != text}


def is_background(request: HttpRequest) -> bool:
    """Return whether the page's script sent this, to save what is being typed."""
    return request.headers.get("Accept") == "application/json"
