from django.urls import path

from courses.web.administration import views

urlpatterns = [
    path("administration/", views.overview, name="administration"),
    path("administration/<id:user_id>/", views.rights, name="rights"),
    path("administration/<id:user_id>/slip/", views.slip_for, name="user-slip"),
]
