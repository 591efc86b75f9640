from django.urls import path

from courses.web.accounts import views

urlpatterns = [
    path("reset/", views.ask_for_reset, name="ask-for-reset"),
    path("reset/<uid>/<token>/", views.reset, name="reset"),
    path("account/", views.account, name="account"),
    path("account/password/", views.change_password, name="change-password"),
]
