from datetime import datetime

from django.http import HttpRequest
from django.utils import timezone

# Where the gateway puts the time in the WSGI environment. No header can set a key of this form.
ARRIVAL_KEY = "torquebook.arrived_at"


def arrived_at(request: HttpRequest) -> datetime:
    """Return when all of the request had reached the server. A deadline is judged by that, not by any wait since."""
    moment: datetime = request.META.setdefault(ARRIVAL_KEY, timezone.now())
    return moment
