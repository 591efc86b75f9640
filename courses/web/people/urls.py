from django.urls import include, path

from courses.web.people import views

_PAGES = [
    path("", views.people, name="people"),
    path("add/", views.add, name="add-person"),
    path("slips/", views.slips_for_newcomers, name="slips"),
]

urlpatterns = [
    path("courses/<id:course_id>/people/", include(_PAGES)),
    path("members/<id:member_id>/", views.edit, name="member"),
    path("members/<id:member_id>/slip/", views.slip_for, name="member-slip"),
]
