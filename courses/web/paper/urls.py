from django.urls import include, path

from courses.web.paper import views

_PAGES = [
    path("", views.overview, name="paper-set"),
    path("sheets/", views.printout, {"part": "sheets"}, name="paper-sheets"),
    path("key/", views.printout, {"part": "key"}, name="paper-key"),
    path("solutions/", views.printout, {"part": "solutions"}, name="paper-solutions"),
    path("discard/", views.discard, name="paper-discard"),
    path("answers.xlsx", views.spreadsheet, name="paper-spreadsheet"),
]

urlpatterns = [
    path("paper/<id:set_id>/", include(_PAGES)),
    path("assignments/<id:assignment_id>/paper/", views.of_assignment, name="assignment-paper"),
    path("paper/", views.of_exercises, name="paper"),
]
