from django.urls import include, path

from courses.web.editor import views

_PAGES = [
    path("edit/", views.FormTab.as_view(), name="edit"),
    path("picture/", views.PictureTab.as_view(), name="edit-picture"),
    path("translation/", views.TranslationTab.as_view(), name="edit-translation"),
    path("source/", views.SourceTab.as_view(), name="edit-source"),
]

urlpatterns = [
    path("authoring/exercises/<slug:slug>/", include(_PAGES)),
]
