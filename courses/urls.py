from django.contrib.auth.decorators import login_not_required
from django.urls import URLPattern, URLResolver, include, path, register_converter
from django.urls.converters import IntConverter

from courses.accounts import administration, own_account, signing_in
from courses.assignments import answering as questions
from courses.assignments import setting, sitting_views
from courses.authoring import rewording, tabs
from courses.authoring import views as authoring
from courses.classes import people
from courses.classes import views as classes
from courses.exchange import views as exchange
from courses.gradebook import inspecting
from courses.gradebook import views as gradebook
from courses.insights import views as insights
from courses.practice import answering, browsing
from courses.reading import views as reading
from courses.regrading import views as regrading
from courses.rosters import views as rosters


class _Id(IntConverter):
    regex = "[0-9]{1,18}"


register_converter(_Id, "id")

_EXAMPLE = {"number": 0}

_PRACTICE = [
    path("", browsing.home, name="home"),
    path("progress/", browsing.progress, name="progress"),
    path("exercises/<slug:slug>/", answering.exercise, name="exercise"),
    path("exercises/<slug:slug>/solution/", answering.solution, name="solution"),
    path("exercises/<slug:slug>/example/", answering.exercise, _EXAMPLE, name="example"),
    path("exercises/<slug:slug>/example/solution/", answering.solution, _EXAMPLE, name="example-solution"),
    path("exercises/<slug:slug>/attempts/<int:number>/", answering.exercise, name="attempt"),
    path("exercises/<slug:slug>/attempts/<int:number>/solution/", answering.solution, name="attempt-solution"),
    path("exercises/<slug:slug>/check/", answering.check, name="check"),
    path("exercises/<slug:slug>/preview/", answering.preview, name="preview"),
    path("exercises/<slug:slug>/reveal/", answering.reveal, name="reveal"),
    path("exercises/<slug:slug>/new/", answering.new_numbers, name="new-numbers"),
    path("exercises/<slug:slug>/leave/", answering.leave, name="leave"),
    path("lessons/<slug:topic>/", reading.lesson, name="lesson"),
    path("sources/", reading.sources_and_errata, name="sources"),
]
for _pattern in _PRACTICE:
    login_not_required(_pattern.callback)

_ACCOUNTS = [
    path("sign-in/", signing_in.sign_in, name="sign-in"),
    path("sign-up/", signing_in.sign_up, name="sign-up"),
    path("sign-out/", signing_in.sign_out, name="sign-out"),
    path("slip/", signing_in.slip, name="slip"),
    path("reset/", own_account.ask_for_reset, name="ask-for-reset"),
    path("reset/<uid>/<token>/", own_account.reset, name="reset"),
    path("account/", own_account.account, name="account"),
    path("account/password/", own_account.change_password, name="change-password"),
    path("administration/", administration.overview, name="administration"),
    path("administration/<id:user_id>/", administration.rights, name="rights"),
    path("administration/<id:user_id>/slip/", administration.slip_for, name="user-slip"),
]

_COURSE = [
    path("", classes.course, name="course"),
    path("settings/", classes.settings, name="course-settings"),
    path("code/", classes.renew_code, name="renew-code"),
    path("archive/", classes.archive, name="archive"),
    path("copy/", classes.copy, name="copy-course"),
    path("people/", people.people, name="people"),
    path("people/add/", people.add, name="add-person"),
    path("people/slips/", people.slips_for_newcomers, name="slips"),
    path("people/import/", rosters.upload, name="roster"),
    path("people/import/<slug:token>/", rosters.preview, name="roster-preview"),
    path("new/<slug:kind>/", setting.create, name="new-assignment"),
    path("gradebook/", gradebook.gradebook, name="gradebook"),
    path("gradebook.<slug:extension>", gradebook.export, name="export"),
    path("reviews/", inspecting.queue, name="reviews"),
]

_QUESTION = [
    path("", questions.question, name="question"),
    path("check/", questions.check, name="question-check"),
    path("preview/", questions.preview, name="question-preview"),
    path("new/", questions.new_numbers, name="question-new"),
    path("reveal/", questions.reveal, name="question-reveal"),
    path("leave/", questions.leave, name="question-leave"),
    path("review/", questions.ask_for_review, name="question-review"),
    path("change/", setting.change_item, name="change-item"),
]

_ASSIGNMENT: list[URLPattern | URLResolver] = [
    path("questions/<id:item_id>/", include(_QUESTION)),
    path("", setting.overview, name="assignment"),
    path("settings/", setting.edit, name="assignment-settings"),
    path("add/", setting.add_questions, name="add-questions"),
    path("state/", setting.change_state, name="assignment-state"),
    path("extensions/", setting.extensions, name="extensions"),
    path("extensions/<id:extension_id>/withdraw/", setting.withdraw_extension, name="withdraw-extension"),
    path("class/", gradebook.live, name="live"),
    path("class/<id:member_id>/", inspecting.sheet, name="sheet"),
    path("insights/", insights.insights, name="insights"),
    path("cover/", sitting_views.cover, name="cover"),
    path("start/", sitting_views.start, name="start"),
    path("hand-in/", sitting_views.hand_in, name="hand-in"),
    path("restart/", sitting_views.restart_preview, name="restart-preview"),
]

_AUTHORING = [
    path("", authoring.library, name="library"),
    path("new/", authoring.create, name="new-exercise"),
    path("download/", exchange.download, name="download"),
    path("upload/", exchange.upload, name="upload"),
    path("upload/<slug:token>/", exchange.preview, name="upload-preview"),
    path("exercises/<slug:slug>/", authoring.inspect, name="inspect"),
    path("exercises/<slug:slug>/edit/", tabs.FormTab.as_view(), name="edit"),
    path("exercises/<slug:slug>/picture/", tabs.PictureTab.as_view(), name="edit-picture"),
    path("exercises/<slug:slug>/translation/", tabs.TranslationTab.as_view(), name="edit-translation"),
    path("exercises/<slug:slug>/source/", tabs.SourceTab.as_view(), name="edit-source"),
    path("exercises/<slug:slug>/versions/", authoring.versions, name="versions"),
    path("exercises/<slug:slug>/versions/<id:version_id>/restore/", authoring.restore, name="restore"),
    path("exercises/<slug:slug>/share/", authoring.share, name="share"),
    path("exercises/<slug:slug>/delete/", authoring.delete, name="delete-exercise"),
]

urlpatterns = [
    path("assignments/<id:assignment_id>/", include(_ASSIGNMENT)),  # First, as the busiest.
    *_PRACTICE,
    *_ACCOUNTS,
    path("courses/", classes.my_courses, name="courses"),
    path("courses/new/", classes.create, name="new-course"),
    path("join/", classes.join, name="join"),
    path("courses/<id:course_id>/", include(_COURSE)),
    path("members/<id:member_id>/", people.edit, name="member"),
    path("members/<id:member_id>/slip/", people.slip_for, name="member-slip"),
    path("work/<id:work_id>/", inspecting.work, name="work"),
    path("work/<id:work_id>/reply/", inspecting.reply, name="reply"),
    path("corrections/<id:candidate_id>/", regrading.correct, name="correct"),
    path("corrections/<id:candidate_id>/wording/", rewording.reword, name="reword"),
    path("corrections/<id:candidate_id>/newest/", authoring.bring_up_to_date, name="bring-up-to-date"),
    path("", include("courses.paper.urls")),
    path("", include("courses.operating.urls")),
    path("", include("courses.exchange.moodle_urls")),
    path("authoring/", include(_AUTHORING)),
    path("images/<str:name>", authoring.image, name="image"),
    path("regrades/<id:regrade_id>/", regrading.regrade, name="regrade"),
    path("regrades/<id:regrade_id>/apply/", regrading.apply, name="apply-regrade"),
    path("regrades/<id:regrade_id>/discard/", regrading.discard, name="discard-regrade"),
]
