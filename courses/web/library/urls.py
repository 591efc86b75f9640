from django.urls import include, path

from courses.web.library import views

_PAGES = [
    path("", views.inspect, name="inspect"),
    path("versions/", views.versions, name="versions"),
    path("versions/<id:version_id>/restore/", views.restore, name="restore"),
    path("share/", views.share, name="share"),
    path("delete/", views.delete, name="delete-exercise"),
]

urlpatterns = [
    path("authoring/exercises/<slug:slug>/", include(_PAGES)),
    path("authoring/", views.library, name="library"),
    path("authoring/new/", views.create, name="new-exercise"),
    path("images/<str:name>", views.image, name="image"),
]
