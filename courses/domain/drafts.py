"""What was typed, and its marking."""

from collections.abc import Iterable, Mapping

from courses.engine.exercises import VariantData
from courses.engine.marking import ENGINE_VERSION, Finding, Typed, from_canonical, mark_answers, score
from courses.engine.text import MAX_LENGTH, SOURCE_LANGUAGE, languages
from courses.models import ExerciseVersion, Marking

# More than the reader takes, so that an over-long answer is kept and gets its own message.
_LONGEST_KEPT = 4 * MAX_LENGTH

Answers = dict[str, dict[str, str]]


def posted_texts(data: Mapping[str, object], names: Iterable[str]) -> dict[str, str]:
    return {name: str(data.get(f"answer-{name}", "")).replace("\0", "")[:_LONGEST_KEPT] for name in names}


def edited_texts(data: Mapping[str, object], names: Iterable[str]) -> dict[str, str]:
    """Only what was changed on this page, so that an older tab does not undo what a newer one saved."""
    texts = posted_texts(data, names) if "has_answers" in data else {}
    return {name: text for name, text in texts.items() if data.get(f"was-{name}") != text}


def merged(draft: Answers, texts: Mapping[str, str], language: str, units: Mapping[str, str] | None = None) -> Answers:
    """An answer that has not changed keeps the language it was typed in, and so its meaning."""
    answers = dict(draft)
    for name, text in texts.items():
        if not text.strip():
            answers.pop(name, None)
        elif draft.get(name, {}).get("text") != text:
            answers[name] = {"text": text, "language": language}
    # A unit may have been printed since the number was typed.
    return answers | {name: {"unit": unit, **answers[name]} for name, unit in (units or {}).items() if name in answers}


def typed(answer: Mapping[str, str]) -> Typed:
    language = languages().get(answer["language"]) or languages()[SOURCE_LANGUAGE]
    return Typed(answer["text"], language, from_canonical(answer["unit"]) if "unit" in answer else None)


def mark(variant: VariantData, answers: Answers) -> dict[str, Finding]:
    asked = variant.definition.answers
    return mark_answers(variant, {name: typed(answer) for name, answer in answers.items() if name in asked})


def unsaved_marking(version: ExerciseVersion, findings: Mapping[str, Finding]) -> Marking:
    stored = {name: finding.to_json() for name, finding in findings.items()}
    return Marking(version=version, engine=ENGINE_VERSION, findings=stored, score=score(version.definition, findings))


def still_standing(marking: Marking | None, draft: Answers) -> dict[str, Finding]:
    """The findings on the answers that have not been edited since."""
    found = marking.found if marking else {}
    return {name: found[name] for name in found if marking and marking.submission.answers[name] == draft.get(name)}
