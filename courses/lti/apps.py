from django.apps import AppConfig
from django.http import HttpRequest


class LtiConfig(AppConfig):
    name = "courses.lti"
    label = "lti"

    def ready(self) -> None:
        from courses.domain import jobs
        from courses.lti import sending, watching

        jobs.QUEUES["lti"] = [watching.due_steps, sending.due_steps]


def context(request: HttpRequest) -> dict[str, bool]:
    return {"has_lti": True}
