from django.urls import path

from courses.web.moodle import views

urlpatterns = [
    path("authoring/exercises/<slug:slug>/moodle/", views.export, name="moodle"),
]
