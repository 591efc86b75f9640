from django.contrib.auth.decorators import login_not_required
from django.urls import path
from lti_tool.views import jwks

import courses.web.urls  # noqa: F401  It registers the `id` converter.
from courses.lti.views import course, launching, picking, platforms

# A platform is given these once, so they name no language.
FOR_PLATFORMS = [
    path("lti/keys/", login_not_required(jwks), name="lti-keys"),
    path("lti/login/", launching.login, name="lti-login"),
    path("lti/launch/", launching.launch, name="lti-launch"),
    path("lti/select/", launching.launch, name="lti-select"),
    path("lti/enter/<slug:ticket>/", launching.enter, name="lti-enter"),
    path("lti/pick/<slug:ticket>/", picking.pick, name="lti-pick"),
]

PAGES = [
    path("lti/account/<slug:ticket>/", launching.account, name="lti-account"),
    path("administration/lti/", platforms.platforms, name="lti-platforms"),
    path("administration/lti/<id:platform_id>/", platforms.edit_platform, name="lti-platform"),
    path("courses/<id:course_id>/lms/", course.overview, name="lti-course"),
    path("courses/<id:course_id>/lms/code/", course.new_code, name="lti-code"),
    path("courses/<id:course_id>/lms/retry/", course.retry, name="lti-retry"),
    path("courses/<id:course_id>/lms/<id:connection_id>/disconnect/", course.disconnect, name="lti-disconnect"),
]
