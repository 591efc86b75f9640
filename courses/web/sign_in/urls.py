from django.urls import path

from courses.web.sign_in import resets, views

urlpatterns = [
    path("sign-in/", views.sign_in, name="sign-in"),
    path("sign-up/", views.sign_up, name="sign-up"),
    path("sign-out/", views.sign_out, name="sign-out"),
    path("slip/", views.use_sign_in_code, name="slip"),
    path("reset/", resets.ask_for_reset, name="ask-for-reset"),
    path("reset/<uid>/<token>/", resets.reset, name="reset"),
]
