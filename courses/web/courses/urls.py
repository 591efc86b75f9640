from django.urls import include, path

from courses.web.courses import views

_PAGES = [
    path("", views.course, name="course"),
    path("settings/", views.settings, name="course-settings"),
    path("code/", views.renew_code, name="renew-code"),
    path("archive/", views.archive, name="archive"),
    path("copy/", views.copy, name="copy-course"),
]

urlpatterns = [
    path("courses/<id:course_id>/", include(_PAGES)),
    path("courses/", views.my_courses, name="courses"),
    path("courses/new/", views.create, name="new-course"),
    path("join/", views.join, name="join"),
]
