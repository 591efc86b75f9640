from django.conf.urls.i18n import i18n_patterns
from django.urls import include, path

urlpatterns = i18n_patterns(path("", include("courses.web.urls")))

handler400 = "courses.web.ops.sizes.bad_request"
handler403 = "courses.web.errors.forbidden"
handler404 = "courses.web.errors.not_found"
handler500 = "courses.web.errors.server_error"
