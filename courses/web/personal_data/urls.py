from django.urls import path

from courses.web.personal_data import views

urlpatterns = [
    path("account/data/", views.own_data, name="own-data"),
    path("administration/<id:user_id>/data/", views.data_of, name="user-data"),
    path("administration/<id:user_id>/delete/", views.delete, name="delete-user"),
]
