from django.urls import path

from courses.web.wording import views

urlpatterns = [
    path("corrections/<id:assigned_exercise_id>/wording/", views.reword, name="reword"),
]
