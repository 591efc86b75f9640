from django.urls import path

from courses.web.insights import views

urlpatterns = [
    path("assignments/<id:assignment_id>/insights/", views.insights, name="insights"),
]
