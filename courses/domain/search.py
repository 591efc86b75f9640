"""Finds exercises by words in the reader's language, whatever their case, ending or keyboard."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from courses.engine.authoring import Texts
from courses.engine.exercises import topics
from courses.engine.text import Language, fold, in_language
from courses.models import Exercise

_SHORTEST_STEM = 4
_LONGEST_ENDING = 2


def search_text(texts: Texts) -> str:
    """Return the distinct words of an exercise's title, statement and labels, folded for searching."""
    prose = re.sub(r"\{\{.*?\}\}|\$[^$]*\$", " ", " ".join([texts.statement, *texts.labels.values()]))
    return " ".join(dict.fromkeys(_words(f"{texts.title} {prose}")))


def filtered(exercises: Iterable[Exercise], wanted: Mapping[str, str], language: Language) -> list[Exercise]:
    """Return the exercises that have the words under `q`, and the topic, source and difficulty if those are named."""
    fields = wanted.keys() & {"topic", "source", "difficulty"}
    matches = matching(exercises, wanted.get("q", ""), language)
    return [exercise for exercise in matches if all(str(getattr(exercise, name)) == wanted[name] for name in fields)]


def matching(exercises: Iterable[Exercise], query: str, language: Language) -> list[Exercise]:
    stems = [_stem(word, language) for word in _words(query)]
    return [exercise for exercise in exercises if all(stem in _haystack(exercise, language) for stem in stems)]


def _haystack(exercise: Exercise, language: Language) -> str:
    topic = topics().get(exercise.topic)
    heading = " ".join(_words(in_language(topic.title, language.code))) if topic else ""
    return f"{exercise.slug} {heading} {in_language(exercise.search_texts, language.code)}"


def _words(text: str) -> list[str]:
    letters = (char for char in unicodedata.normalize("NFKC", text) if unicodedata.category(char) not in ("Mn", "Cf"))
    return re.findall(r"\w+", fold(re.sub("['’ʼـ]", "", "".join(letters))))


def _stem(word: str, language: Language) -> str:
    for article in language.connectives.get("article", ()):
        if len(word) > len(article) + 2:
            word = word.removeprefix(article)
    return word[: max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING)]
