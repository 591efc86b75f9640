from django.urls import path

from courses.web.gradebook import views

urlpatterns = [
    path("courses/<id:course_id>/gradebook/", views.gradebook, name="gradebook"),
    path("courses/<id:course_id>/gradebook.<slug:extension>", views.export, name="export"),
    path("assignments/<id:assignment_id>/class/", views.live, name="live"),
]
