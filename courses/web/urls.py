from django.urls import include, path, register_converter

from courses.web.converters import IdConverter

register_converter(IdConverter, "id")

# Addresses are tried in order, so those that a whole class asks for together come first.
_FEATURES = (
    *("questions", "sittings", "assignments", "sign_in", "courses", "practice", "catalogue", "lessons"),
    *("accounts", "administration", "personal_data", "people", "rosters"),
    *("extensions", "gradebook", "reviews", "insights", "regrades", "wording", "paper", "paper_answers"),
    *("library", "editor", "exchange", "moodle"),
)

urlpatterns = [path("", include(f"courses.web.{feature}.urls")) for feature in _FEATURES]
