from django.urls import include, path

from courses.web.sittings import views

_PAGES = [
    path("cover/", views.cover, name="cover"),
    path("start/", views.start, name="start"),
    path("hand-in/", views.hand_in, name="hand-in"),
    path("restart/", views.restart_preview, name="restart-preview"),
]

urlpatterns = [
    path("assignments/<id:assignment_id>/", include(_PAGES)),
]
