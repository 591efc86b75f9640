"""Django's sessions in the database, with the read that begins every request written in SQL."""

from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from courses.models.sql import Columns, Select

_SESSION = Select(Columns(Session, "stored"), rest="FROM django_session stored WHERE session_key = %s")


# Sessions are signed with the name of this class, so another name would sign everyone out.
class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        key = self.session_key or ""
        for (stored,) in _SESSION.rows(key) if key.isalnum() else ():
            if stored.expire_date > timezone.now():
                return self.decode(stored.session_data)
        return super().load()
