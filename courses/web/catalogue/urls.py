from django.urls import path

from courses.web.catalogue import views

urlpatterns = [
    path("", views.home, name="home"),
    path("progress/", views.own_progress, name="progress"),
]
