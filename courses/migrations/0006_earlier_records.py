"""Fills in the new fields from what earlier releases stored. No mark changes."""

from typing import Any

from django.db import migrations, models

_STUDENT = 1


def keep_corrections_of_sheets(apps: Any, schema_editor: Any) -> None:
    """Sheets used to follow any new version. Now they follow only a regrade or a rewording."""
    questions = apps.get_model("courses", "PaperQuestion").objects
    regrades = apps.get_model("courses", "Regrade").objects
    moved = questions.exclude(assigned_exercise=None).exclude(version=models.F("assigned_exercise__version"))
    related = ("attempt", "version", "assigned_exercise__version", "paper__paper_set")
    for question in list(moved.select_related(*related).defer("version__text", "assigned_exercise__version__text")):
        printed, present = question.version, question.assigned_exercise.version
        is_reworded = (present.rewords_id or present.pk) == (printed.rewords_id or printed.pk)
        since_printing = regrades.filter(
            assigned_exercise=question.assigned_exercise, applied_at__gt=question.paper.paper_set.created_at
        )
        if question.attempt:
            questions.filter(pk=question.pk).update(corrected_version=question.attempt.version_id)
        elif is_reworded or since_printing.exists():
            questions.filter(pk=question.pk).update(corrected_version=present.pk)


def flag_exams_on_paper(apps: Any, schema_editor: Any) -> None:
    """An exam, or a hidden assignment, that was printed and that no student has begun online."""
    online = apps.get_model("courses", "Attempt").objects.filter(
        work__sitting__assignment=models.OuterRef("pk"), work__sitting__member__role=_STUDENT, paper_question=None
    )
    printed = apps.get_model("courses", "PaperSet").objects.filter(assignment=models.OuterRef("pk"))
    assignments = apps.get_model("courses", "Assignment").objects
    may_be_on_paper = assignments.filter(models.Q(kind="exam") | models.Q(is_published=False))
    may_be_on_paper.filter(models.Exists(printed), ~models.Exists(online)).update(is_on_paper=True)


def flag_unconfirmed_members(apps: Any, schema_editor: Any) -> None:
    """How a student joined was not stored. One with a password, no ID and no group most likely used the code."""
    students = apps.get_model("courses", "Member").objects.filter(role=_STUDENT, student_id="", group="")
    # A sign-in name like u1234567 was made by the site, for someone whom staff or an LMS named.
    students.exclude(user__password__startswith="!").exclude(user__username__regex=r"^u[0-9]{7}$").update(
        is_confirmed=False
    )


class Migration(migrations.Migration):
    dependencies = [("courses", "0005_marks_kept")]

    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (keep_corrections_of_sheets, flag_exams_on_paper, flag_unconfirmed_members)
    ]
