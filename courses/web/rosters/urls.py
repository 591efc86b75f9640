from django.urls import path

from courses.web.rosters import views

urlpatterns = [
    path("courses/<id:course_id>/people/import/", views.upload, name="roster"),
    path("courses/<id:course_id>/people/import/<slug:token>/", views.preview, name="roster-preview"),
]
