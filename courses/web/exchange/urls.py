from django.urls import path

from courses.web.exchange import views

urlpatterns = [
    path("authoring/download/", views.download, name="download"),
    path("authoring/upload/", views.upload, name="upload"),
    path("authoring/upload/<slug:token>/", views.preview, name="upload-preview"),
]
