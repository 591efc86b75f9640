from django.urls import path

from courses.web.lessons import views

urlpatterns = [
    path("lessons/<slug:topic>/", views.lesson, name="lesson"),
    path("sources/", views.sources_and_errata, name="sources"),
]
