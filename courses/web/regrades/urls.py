from django.urls import path

from courses.web.regrades import views

urlpatterns = [
    path("corrections/<id:assigned_exercise_id>/", views.correct, name="correct"),
    path("corrections/<id:assigned_exercise_id>/newest/", views.bring_up_to_date, name="bring-up-to-date"),
    path("regrades/<id:regrade_id>/", views.show, name="regrade"),
    path("regrades/<id:regrade_id>/apply/", views.apply, name="apply-regrade"),
    path("regrades/<id:regrade_id>/discard/", views.discard, name="discard-regrade"),
]
