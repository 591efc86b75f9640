"""Which addresses a platform may have."""

import re
from urllib.parse import urlsplit

_ORIGIN = re.compile(r"https://[a-z0-9.-]+(:\d{1,5})?|http://(localhost|127\.0\.0\.1)(:\d{1,5})?", re.ASCII)


def origin(url: str) -> str:
    """Return the scheme and host, safe to write into a header, or nothing unless they are HTTPS or this computer."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return ""
    site = f"{parts.scheme}://{parts.netloc.lower()}"
    if not (_ORIGIN.fullmatch(site) and url.isprintable() and " " not in url):
        return ""
    return site.removesuffix(":443") if parts.scheme == "https" else site


def extended(url: str, *, path: str = "", query: str = "") -> str:
    """Return the address with more path and query. Moodle's have queries of their own, which are kept."""
    parts = urlsplit(url)
    whole_path = parts.path.rstrip("/") + path if path else parts.path
    return parts._replace(path=whole_path, query="&".join(filter(None, (parts.query, query))), fragment="").geturl()
