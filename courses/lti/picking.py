"""Deep linking: who may pick an assignment, and the signed answer that goes back to the LMS."""

import secrets
from typing import Any

from django.utils.translation import gettext as _

from courses.domain.points import scale_of
from courses.lti import handshake, keys
from courses.lti.addresses import origin
from courses.lti.handshake import Refused, Visit
from courses.lti.message import CLAIM, DEEP_LINKING, Selection
from courses.lti.models import Score
from courses.models import Assignment

_LINK = "ltiResourceLink"


def allowed_selection(visit: Visit) -> Selection:
    """Return the platform's request for content. Raise Refused if it may not be answered."""
    selection = visit.message.selection
    if not visit.message.teaches:
        raise Refused(_("Only an instructor can choose an assignment."))
    if selection is None or _LINK not in selection.accept_types:
        raise handshake.unverified(f"accept_types: {_LINK}")
    if origin(selection.deep_link_return_url) not in visit.platform.origins:
        raise Refused(str(Score.Problem.ADDRESS.label), selection.deep_link_return_url)
    return selection


def _item(assignment: Assignment, selection: Selection, address: str) -> dict[str, Any]:
    points = scale_of(assignment.items.all()).possible
    item = {
        "type": _LINK,
        "title": assignment.title,
        "url": address,
        "custom": {"assignment": str(assignment.pk)},
        # The platform scales each score to its column, so the points may change later.
        "lineItem": {"label": assignment.title, "scoreMaximum": points or 100, "resourceId": str(assignment.pk)},
    }
    if "window" in selection.accept_presentation_document_targets:
        item["window"] = {"targetName": "_blank"}
    return item


def signed_answer(visit: Visit, selection: Selection, chosen: list[Assignment], launch_address: str) -> str:
    """Return the token that tells the platform what was picked, which may be nothing."""
    claims = {
        "iss": visit.platform.client_id,
        "aud": visit.platform.issuer,
        "nonce": secrets.token_urlsafe(16),
        CLAIM + "message_type": "LtiDeepLinkingResponse",
        CLAIM + "version": "1.3.0",
        CLAIM + "deployment_id": visit.message.deployment,
        DEEP_LINKING + "content_items": [_item(assignment, selection, launch_address) for assignment in chosen],
    }
    return keys.sign(claims if selection.data is None else claims | {DEEP_LINKING + "data": selection.data})
