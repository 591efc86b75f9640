"""The client's own address and scheme. Only a proxy that the settings name is believed about them."""

import logging
from functools import cache
from ipaddress import IPv4Address, IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from courses.web.visitors import Handler

_log = logging.getLogger(__name__)


def believe_proxies(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        meta = request.META
        if settings.TRUSTED_PROXIES and (peer := _parsed(meta.get("REMOTE_ADDR", ""))):
            if _is_proxy(peer):
                meta["REMOTE_ADDR"] = str(_client(peer, meta.get("HTTP_X_FORWARDED_FOR", "")))
                # A proxy that says nothing is taken to serve the public address.
                said = meta.get("HTTP_X_FORWARDED_PROTO", "").rpartition(",")[2].strip() or settings.SITE_URL
                meta["wsgi.url_scheme"] = "https" if said.lower().startswith("https") else "http"
            elif "HTTP_X_FORWARDED_PROTO" in meta:
                _warn_once()
        return get_response(request)

    return middleware


def _client(peer: IPv4Address | IPv6Address, forwarded: str) -> IPv4Address | IPv6Address:
    """Return the last address in the chain that is no trusted proxy. Anything before it may be forged."""
    for written in reversed(forwarded.split(",")):
        if not (_is_proxy(peer) and (earlier := _parsed(written))):
            break
        peer = earlier
    return peer


def _parsed(written: str) -> IPv4Address | IPv6Address | None:
    """Return the address without the port that some proxies add, or None if it is no address."""
    written = written.strip()
    bare = written.partition(":")[0] if written.count(":") == 1 else written.removeprefix("[").partition("]")[0]
    try:
        address = ip_address(bare.partition("%")[0])
    except ValueError:
        return None
    return (address.ipv4_mapped if isinstance(address, IPv6Address) else None) or address


def _is_proxy(address: IPv4Address | IPv6Address) -> bool:
    return any(address in network for network in settings.TRUSTED_PROXIES)


@cache
def _warn_once() -> None:
    _log.warning("Ignoring X-Forwarded headers from an address that TORQUEBOOK_PROXIES does not name")
