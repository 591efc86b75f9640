"""
Keeps slow views off the thread that serves students. A marked view hands its request back to the gateway, which runs
it again in the lane that it names. With no gateway, as in tests, the view simply runs.
"""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse

# The gateway puts the present lane into the WSGI environment, and looks for the wanted one in the response.
LANE_KEY = "torquebook.lane"
LANE_HEADER = "X-Torquebook-Lane"

View = Callable[..., HttpResponse]


class Lane(StrEnum):
    STUDENTS = "students"
    WAITING = "waiting"  # Threads, for a view that waits for another server.
    LONG = "long"  # Processes of low priority, for a view that computes.


def in_lane(lane: Lane) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def routed(request: HttpRequest, *arguments: Any, **route: Any) -> HttpResponse:
            if request.META.get(LANE_KEY) == Lane.STUDENTS:
                return HttpResponse(status=204, headers={LANE_HEADER: lane})
            return view(request, *arguments, **route)

        return routed

    return decorate


# For any view whose time grows with a class, a file or an exercise's health report.
long_work = in_lane(Lane.LONG)
