from django.urls import path

from courses.web.reviews import views

urlpatterns = [
    path("courses/<id:course_id>/reviews/", views.queue, name="reviews"),
    path("assignments/<id:assignment_id>/class/<id:member_id>/", views.sheet, name="sheet"),
    path("work/<id:work_id>/", views.inspect_work, name="work"),
    path("work/<id:work_id>/reply/", views.reply, name="reply"),
]
