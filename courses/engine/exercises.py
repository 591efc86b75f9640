"""Loading an exercise, dealing its variants, and the built-in content."""

from grading import ExerciseError
from grading.api.loading import load_definition, parse_definition
from grading.exercise.builtin import Topic, articles, builtin_files, sources, topics
from grading.exercise.calculation import slip_changes, solve
from grading.exercise.definition import Answer, Definition
from grading.exercise.variants import VariantData, deal, example_of, with_values

__all__ = [
    "Answer",
    "Definition",
    "ExerciseError",
    "Topic",
    "VariantData",
    "articles",
    "builtin_files",
    "deal",
    "example_of",
    "load_definition",
    "parse_definition",
    "slip_changes",
    "solve",
    "sources",
    "topics",
    "with_values",
]
