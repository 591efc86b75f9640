from django.urls import path

from courses.web.administration import views

urlpatterns = [
    path("administration/", views.overview, name="administration"),
    path("administration/backups/", views.backups, name="backups"),
    path("administration/backups/new/", views.make_backup, name="make-backup"),
    path("administration/backups/download/", views.download_backup, name="download-backup"),
    path("administration/<id:user_id>/", views.rights, name="rights"),
    path("administration/<id:user_id>/slip/", views.issue_sign_in_code, name="user-slip"),
]
