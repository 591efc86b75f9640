from django.urls import include, path

from courses.web.paper_answers import views

_PAGES = [
    path("grid/", views.type_in, name="paper-grid"),
    path("upload/", views.upload, name="paper-upload"),
    path("preview/<slug:token>/", views.preview, name="paper-preview"),
    path("history/<id:paper_id>/", views.history, name="paper-history"),
    path("results/", views.results, name="paper-results"),
]

urlpatterns = [
    path("paper/<id:set_id>/", include(_PAGES)),
]
