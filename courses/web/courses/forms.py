import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from courses.codes import typed_code
from courses.models import Course, Member, Role, User
from courses.spreadsheets.cells import normal_id
from courses.web import throttle
from courses.web.forms import LEFT_TO_RIGHT, CountField, NumberField, language_field, read_number, time_zone_field


class LettersField(forms.CharField):
    widget = forms.Textarea(attrs={"rows": 4, "dir": "auto", "placeholder": "A 90\nB 80\nC 70\nF 0"})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(f"{letter} {least:.12g}" for letter, least in value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[tuple[str, float]]:
        letters = []
        for line in filter(str.strip, re.split(r"[\n;؛]|[,،]\s+", super().clean(value))):
            match = re.fullmatch(r"(\S.{0,29}?)[\s:=]+([\d.,٫]+)", line.strip())
            # "A 90 B 80" and "A 90 - 100" would otherwise each pass for one oddly named grade.
            if match is None or re.search(r"[\s:=]\d", match[1]):
                raise ValidationError(_("Write a grade and its lowest total on each line, such as: A 90"))
            letters.append((match[1], read_number(match[2])))
        if len({least for _letter, least in letters}) < len(letters):
            raise ValidationError(_("Two grades have the same lowest total."))
        return sorted(letters, key=lambda pair: -pair[1])


class StudentIdField(forms.CharField):
    widget = forms.TextInput(attrs=LEFT_TO_RIGHT)

    def __init__(self) -> None:
        super().__init__(label=_("Student ID"), required=False, max_length=40)

    def to_python(self, value: Any) -> str:
        return normal_id((super().to_python(value) or "")[:100])


class NewCourseForm(forms.ModelForm[Course]):
    name = forms.CharField(label=_("Course name"), max_length=150)
    term = forms.CharField(label=_("Term"), max_length=60, required=False)
    language = language_field()
    time_zone = time_zone_field()
    out_of = NumberField(label=_("The course total is out of"), min_value=1, max_value=10000)

    class Meta:
        model = Course
        fields: tuple[str, ...] = ("name", "term", "language", "time_zone", "out_of")


class CourseForm(NewCourseForm):
    letters = LettersField(
        label=_("Letter grades"),
        required=False,
        max_length=1000,
        help_text=_("Write a grade and its lowest total on each line, such as: A 90"),
    )
    is_open_to_join = forms.BooleanField(label=_("Students may join with the course code"), required=False)

    class Meta(NewCourseForm.Meta):
        fields = (*NewCourseForm.Meta.fields, "letters", "is_open_to_join")

    def clean_letters(self) -> list[tuple[str, float]]:
        letters: list[tuple[str, float]] = self.cleaned_data["letters"]
        if letters and letters[0][1] > self.cleaned_data.get("out_of", letters[0][1]):
            raise ValidationError(_("A grade cannot need more than the whole total."))
        return letters


class CopyForm(forms.Form):
    name = forms.CharField(label=_("Course name"), max_length=150)
    term = forms.CharField(label=_("Term"), max_length=60, required=False)
    weeks = CountField(label=_("Move all dates on by this many weeks"), min_value=0, max_value=520, initial=26)


class JoinForm(forms.Form):
    code = forms.CharField(
        label=_("Course code"), max_length=100, widget=forms.TextInput(attrs={"dir": "ltr", "inputmode": "numeric"})
    )
    student_id = StudentIdField()
    course: Course

    def __init__(self, user: User, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.user = user

    def clean_code(self) -> str:
        if throttle.is_blocked("join", self.user.pk):
            raise ValidationError(_("Too many wrong codes. Wait five minutes."))
        code = typed_code(self.cleaned_data["code"])
        course = Course.objects.filter(join_code=code, is_open_to_join=True, is_archived=False).first()
        if course is None or course.members.filter(user=self.user, is_active=False).exists():
            throttle.count("join", self.user.pk)
            raise ValidationError(_("No course that you can join has this code. Check it with your instructor."))
        self.course = course
        return code

    def clean_student_id(self) -> str:
        student_id: str = self.cleaned_data["student_id"]
        is_known = student_id and "code" in self.cleaned_data
        if is_known and self.course.members.filter(student_id=student_id).exclude(user=self.user).exists():
            raise ValidationError(_("This ID is on the class list already. Ask your instructor for your slip."))
        return student_id


class MemberForm(forms.ModelForm[Member]):
    """A role is fixed once given: otherwise a colleague could be made a student, and then be reset."""

    name = forms.CharField(label=_("Full name"), max_length=150)
    role = forms.TypedChoiceField(label=_("Role"), choices=Role.choices, coerce=int)
    student_id = StudentIdField()
    group = forms.CharField(label=_("Group"), max_length=60, required=False)
    is_active = forms.BooleanField(
        label=_("In the course"), required=False, help_text=_("Untick to remove them. Their work is kept.")
    )

    class Meta:
        model = Member
        fields = ("name", "role", "student_id", "group", "is_active")

    def __init__(self, me: Member, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        del self.fields["role" if self.instance.pk else "is_active"]
        if self.instance == me:
            self.fields["is_active"].disabled = True

    def clean_student_id(self) -> str:
        student_id: str = self.cleaned_data["student_id"]
        others = self.instance.course.members.exclude(pk=self.instance.pk)
        if student_id and others.filter(student_id=student_id).exists():
            raise ValidationError(_("Someone else in this course has this ID."))
        return student_id
