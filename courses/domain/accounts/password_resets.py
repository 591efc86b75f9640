"""
Password reset by e-mail. A request is only stored, alike for any address, and the background process mails it. So no
page waits for the mail server, and no delay shows which addresses have accounts.
"""

import logging
from collections.abc import Callable
from datetime import timedelta
from functools import partial

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import EmailMessage, get_connection
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.http import urlsafe_base64_decode, urlsafe_base64_encode
from django.utils.translation import gettext as _

from courses.domain.accounts import throttling
from courses.models import ResetRequest, User

_log = logging.getLogger(__name__)
_AT_ONCE = 20
# Longer than sending can take, or a second server would send the message too.
_SHORTEST_PAUSE = timedelta(minutes=2)
_GIVE_UP_AFTER = timedelta(hours=1)


def request_link(email: str, language: str, client_address: str) -> None:
    """Queue a link, unless this mailbox or this client has asked for too many."""
    mailbox = email.casefold()
    if not throttling.is_blocked("mail", mailbox) and throttling.allows(client_address, "mail"):
        throttling.count("mail", mailbox)
        ResetRequest.objects.create(email=email, language=language)


def user_for_link(uid: str, token: str) -> User | None:
    """Return the account that a mailed link opens, or None if the link is damaged, used or too old."""
    try:
        user = User.objects.filter(pk=int(urlsafe_base64_decode(uid)), is_active=True).first()
    except ValueError:
        return None
    return user if user and default_token_generator.check_token(user, token) else None


def due_steps() -> list[Callable[[], None]]:
    """Return a step for each request that is due. A server with no mail settings leaves them to the others."""
    if not settings.HAS_MAIL:
        return []
    due = ResetRequest.objects.filter(due_at__lte=timezone.now()).order_by("due_at", "pk")
    return [partial(_send, reset_request) for reset_request in due[:_AT_ONCE]]


def _send(reset_request: ResetRequest) -> None:
    stored = ResetRequest.objects.filter(pk=reset_request.pk)
    now = timezone.now()
    age = now - reset_request.created_at
    # Setting the time of the next try claims this one: of two servers, only one finds the row unchanged.
    if not stored.filter(due_at=reset_request.due_at).update(due_at=now + max(age, _SHORTEST_PAUSE)):
        return
    if age < _GIVE_UP_AFTER:
        with translation.override(reset_request.language):
            messages = [_message(user) for user in _users_with(reset_request.email)]
        try:
            get_connection().send_messages(messages)
        except OSError:
            _log.exception("The mail for reset request %d was not sent", reset_request.pk)
            return
    stored.delete()


def _users_with(email: str) -> list[User]:
    """Return the accounts that this address may reset. The database's own comparison also matches look-alikes."""
    users = User.objects.filter(email__iexact=email, is_active=True)
    return [user for user in users if user.is_claimed and user.email.casefold() == email.casefold()]


def _message(user: User) -> EmailMessage:
    uid = urlsafe_base64_encode(str(user.pk).encode())
    paragraphs = [
        _("Open this link to set a new password. If you did not ask for it, ignore this message."),
        settings.SITE_URL + reverse("reset", args=[uid, default_token_generator.make_token(user)]),
        _("Sign-in name") + f": {user.username}",
    ]
    return EmailMessage("Torquebook: " + _("Change your password"), "\n\n".join(paragraphs), to=[user.email])
