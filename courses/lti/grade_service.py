"""The two calls of Assignment and Grade Services that we make."""

import json
import re
import secrets

from django.core.cache import cache
from lti_tool.lti_core.constants import AgsScope

from courses.lti import keys, transport
from courses.lti.addresses import extended, origin
from courses.lti.handshake import digest
from courses.lti.models import Platform, Score
from courses.lti.results import Result

_PASSING = (401, 408, 425, 429)
_LONGEST_TOKEN = 3600
_MARGIN = 30


class NotSent(Exception):
    def __init__(self, problem: Score.Problem, detail: str) -> None:
        super().__init__(detail)
        self.problem = problem
        self.detail = detail


def post_score(platform: Platform, line_item: str, score: Result) -> None:
    if origin(line_item) not in platform.origins:
        raise NotSent(Score.Problem.ADDRESS, line_item)
    try:
        headers = {
            "Authorization": f"Bearer {_token(platform)}",
            "Content-Type": "application/vnd.ims.lis.v1.score+json",
        }
        reply = transport.call("POST", extended(line_item, path="/scores"), data=json.dumps(score), headers=headers)
    except transport.Unreachable as error:
        raise NotSent(Score.Problem.UNREACHABLE, str(error)) from None
    if reply.status == 401:
        cache.delete(_token_name(platform))
    if not reply.is_success:
        may_pass = reply.status in _PASSING or reply.status >= 500
        raise NotSent(Score.Problem.BUSY if may_pass else Score.Problem.REFUSED, reply.summary)


def _token(platform: Platform) -> str:
    if kept := cache.get(_token_name(platform)):
        return str(kept)
    client_id = platform.client_id
    audience = platform.audience or platform.token_url
    claims = {"iss": client_id, "sub": client_id, "aud": audience, "jti": secrets.token_urlsafe(16)}
    form = {
        "grant_type": "client_credentials",
        "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
        "client_assertion": keys.sign(claims),
        "scope": AgsScope.PUBLISH_SCORES.value,
    }
    reply = transport.call("POST", platform.token_url, data=form)
    token = reply.fields.get("access_token")
    seconds = reply.fields.get("expires_in")
    if not (isinstance(token, str) and re.fullmatch(r"[!-~]+", token)):
        # The body of a success may hold a token, which is not for the instructor's page.
        raise NotSent(Score.Problem.NO_TOKEN, f"HTTP {reply.status}" if reply.is_success else reply.summary)
    lifetime = min(seconds, _LONGEST_TOKEN) if isinstance(seconds, int) else 2 * _MARGIN
    cache.set(_token_name(platform), token, max(0, lifetime - _MARGIN))
    return token


def _token_name(platform: Platform) -> str:
    return "lti-token-" + digest(f"{platform.client_id} {platform.token_url}")
