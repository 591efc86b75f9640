from django.urls import include, path

from courses.web.paper_answers import views

_PAGES = [
    path("grid/", views.grid, name="paper-grid"),
    path("upload/", views.upload, name="paper-upload"),
    path("preview/<slug:token>/", views.preview, name="paper-preview"),
    path("results/", views.results, name="paper-results"),
]

urlpatterns = [
    path("paper/<id:set_id>/", include(_PAGES)),
]
