"""Settings that follow from where the site stands: its public address, and the proxies in front of it."""

import os
from ipaddress import IPv4Network, IPv6Network, ip_network
from urllib.parse import urlsplit

from grading.wording.catalogues import gettext_noop as _
from torquebook.console import Failure

_YEAR = 365 * 24 * 3600


def site_url() -> str:
    """Return the public address as a browser writes it in the Origin header, or an empty text if none is set."""
    written = os.environ.get("TORQUEBOOK_URL", "").strip().rstrip("/").lower()
    if not written:
        return ""
    try:
        parts = urlsplit(written)
        is_origin = parts.hostname and parts.port != 0 and written == f"{parts.scheme}://{parts.netloc}"
        if is_origin and parts.scheme in ("http", "https") and "@" not in written:
            netloc = parts.netloc.removesuffix(":443" if parts.scheme == "https" else ":80")
            return f"{parts.scheme}://{netloc.encode('idna').decode()}"
    except ValueError:
        pass
    raise _malformed("TORQUEBOOK_URL", "https://book.example.edu")


def allowed_hosts(url: str) -> list[str]:
    public = urlsplit(url).hostname or ""
    named = _listed("TORQUEBOOK_HOSTS", "localhost,127.0.0.1,[::1]")
    return [*named, f"[{public}]" if ":" in public else public] if public else named


def trusted_proxies(url: str) -> list[IPv4Network | IPv6Network]:
    """Return the proxies to believe. An HTTPS address implies one, by default on this machine."""
    named = _listed("TORQUEBOOK_PROXIES", "127.0.0.1,::1" if url.startswith("https:") else "")
    try:
        return [ip_network(each, strict=False) for each in named]
    except ValueError:
        raise _malformed("TORQUEBOOK_PROXIES", "10.0.0.5,10.1.0.0/16") from None


def https_settings(url: str) -> dict[str, object]:
    if not url.startswith("https:"):
        return {}
    switches = ("SESSION_COOKIE_SECURE", "CSRF_COOKIE_SECURE", "SECURE_SSL_REDIRECT")
    return {
        **dict.fromkeys((*switches, "SECURE_HSTS_INCLUDE_SUBDOMAINS", "SECURE_HSTS_PRELOAD"), True),
        "SECURE_SSL_HOST": urlsplit(url).netloc,
        "SECURE_HSTS_SECONDS": _YEAR,
    }


def count(name: str, default: int) -> int:
    written = os.environ.get(name, "").strip() or str(default)
    if not (written.isdecimal() and len(written) < 6 and int(written) > 0):
        raise _malformed(name, default)
    return int(written)


def _listed(name: str, default: str) -> list[str]:
    return os.environ.get(name, default).replace(",", " ").split()


def _malformed(name: str, example: object) -> Failure:
    return Failure(_("The setting {name} cannot be read. Write it like this: {example}"), name=name, example=example)
