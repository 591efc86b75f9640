from django.urls import path

from courses.web.extensions import views

_EXTENSIONS = "assignments/<id:assignment_id>/extensions/"

urlpatterns = [
    path(_EXTENSIONS, views.extend, name="extensions"),
    path(f"{_EXTENSIONS}<id:extension_id>/withdraw/", views.withdraw, name="withdraw-extension"),
]
