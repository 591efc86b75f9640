from django.urls import include, path

from courses.web.library import views

_PAGES = [
    path("", views.inspect, name="inspect"),
    path("versions/", views.versions, name="versions"),
    path("versions/<id:version_id>/restore/", views.restore_version, name="restore"),
    path("replaced/<id:replaced_id>/restore/", views.restore_replaced, name="restore-replaced"),
    path("share/", views.share, name="share"),
    path("delete/", views.delete, name="delete-exercise"),
    path("restore/", views.restore_deleted, name="restore-exercise"),
]

urlpatterns = [
    path("authoring/exercises/<slug:slug>/", include(_PAGES)),
    path("authoring/", views.exercises, name="library"),
    path("authoring/new/", views.create, name="new-exercise"),
    path("images/<str:name>", views.image, name="image"),
]
