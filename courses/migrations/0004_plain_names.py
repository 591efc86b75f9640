from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("courses", "0003_papers")]

    operations = [
        migrations.RenameModel("Candidate", "AssignedExercise"),
        migrations.RenameModel("Manuscript", "ExerciseDraft"),
        migrations.RenameModel("Slip", "SignInCode"),
        migrations.RenameField("PaperQuestion", "candidate", "assigned_exercise"),
        migrations.RenameField("Regrade", "candidate", "assigned_exercise"),
        migrations.RenameField("Work", "candidate", "assigned_exercise"),
    ]
