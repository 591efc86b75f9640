from django.urls import path

from courses.web.accounts import views

urlpatterns = [
    path("account/", views.account, name="account"),
    path("account/password/", views.change_password, name="change-password"),
]
