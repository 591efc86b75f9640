from django.urls import include, path

from courses.web.assignments import views

_PAGES = [
    path("", views.overview, name="assignment"),
    path("settings/", views.edit, name="assignment-settings"),
    path("add/", views.add_questions, name="add-questions"),
    path("state/", views.change_state, name="assignment-state"),
    path("questions/<id:item_id>/change/", views.change_item, name="change-item"),
    path("restore/", views.restore, name="restore-assignment"),
]

urlpatterns = [
    path("assignments/<id:assignment_id>/", include(_PAGES)),
    path("courses/<id:course_id>/new/<slug:kind>/", views.create, name="new-assignment"),
]
