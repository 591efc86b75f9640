import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0004_plain_names"),
    ]

    operations = [
        migrations.CreateModel(
            name="ResetRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("email", models.EmailField(max_length=254)),
                ("language", models.CharField(max_length=10)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "due_at",
                    models.DateTimeField(default=django.utils.timezone.now, help_text="The time of the next try."),
                ),
            ],
        ),
        migrations.AddField(
            model_name="assignment",
            name="deleted_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="assignment",
            name="is_on_paper",
            field=models.BooleanField(default=False, help_text="No student may begin it online."),
        ),
        migrations.AddField(
            model_name="assignment",
            name="were_results_shown",
            field=models.BooleanField(default=False, help_text="They were out, and may be held back again now."),
        ),
        migrations.AddField(
            model_name="exercisedraft",
            name="deleted_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="extension",
            name="withdrawn_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="member",
            name="is_confirmed",
            field=models.BooleanField(default=True, help_text="False while the name and ID are only their own word."),
        ),
        migrations.AddField(
            model_name="paperquestion",
            name="corrected_version",
            field=models.ForeignKey(
                help_text="Set by a regrade or rewording.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="courses.exerciseversion",
            ),
        ),
        migrations.AddField(
            model_name="paperset",
            name="discarded_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="sitting",
            name="revision",
            field=models.PositiveIntegerField(default=0, help_text="Raised by whoever takes the lock."),
        ),
        migrations.AddField(
            model_name="transcript",
            name="earned",
            field=models.FloatField(help_text="Points at that time.", null=True),
        ),
        migrations.AlterField(
            model_name="assignedexercise",
            name="assignment",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="assigned_exercises", to="courses.assignment"
            ),
        ),
        migrations.AlterField(
            model_name="assignedexercise",
            name="items",
            field=models.ManyToManyField(related_name="assigned_exercises", to="courses.item"),
        ),
        migrations.AlterField(
            model_name="draft",
            name="saved_at",
            field=models.DateTimeField(
                default=django.utils.timezone.now, help_text="When its request reached the server."
            ),
        ),
        migrations.AlterField(
            model_name="paperquestion",
            name="assigned_exercise",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="paper_questions",
                to="courses.assignedexercise",
            ),
        ),
        migrations.AlterField(
            model_name="paperquestion",
            name="item",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="paper_questions",
                to="courses.item",
            ),
        ),
        migrations.AlterField(
            model_name="signincode",
            name="user",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="sign_in_codes",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.CreateModel(
            name="ReplacedDraft",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("text", models.TextField()),
                (
                    "draft",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="replaced", to="courses.exercisedraft"
                    ),
                ),
                (
                    "replaced_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ScoreChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("before", models.FloatField()),
                ("after", models.FloatField()),
                (
                    "cause",
                    models.CharField(
                        choices=[("terms", "The dates or settings changed"), ("paper", "The sheet was entered again")],
                        max_length=10,
                    ),
                ),
                ("were_told", models.BooleanField(help_text="Whether the class could have seen the earlier mark.")),
                (
                    "made_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "work",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="score_changes", to="courses.work"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="GridDraft",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "cells",
                    models.JSONField(
                        help_text="By the number of its box, or as `holder`. An empty text clears the box."
                    ),
                ),
                (
                    "paper",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="grid_drafts", to="courses.paper"
                    ),
                ),
                (
                    "typist",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("paper", "typist"), name="one_grid_draft_per_typist")],
            },
        ),
    ]
