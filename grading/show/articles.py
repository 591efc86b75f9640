"""Lessons and errata: Markdown with drawings, plots and links to exercises."""

from collections.abc import Callable

from grading.exercise.definition import Definition
from grading.exercise.variants import deal, example_of
from grading.read.names import split_name
from grading.show import drawings
from grading.show.markdown import render_article, render_inline
from grading.show.media import Html, PlainText
from grading.show.notation import Notation
from grading.show.plots import figure
from grading.show.worksheet import Worksheet


def article(source: str, notation: Notation, link: Callable[[str], str], load: Callable[[str], Definition]) -> str:
    """A fenced block is `drawing NAME ROLE…` with a caption, or `plot EXERCISE NAME`."""
    medium = Html(notation)

    def block(words: list[str], caption: str) -> str:
        kind, name, *details = words
        if kind == "plot":
            definition = load(name)
            variant = example_of(definition) if definition.spec.example else deal(definition, 0)
            return figure(Worksheet(variant, medium), details[0], with_marks=False).html
        labels = {role: drawings.Label(*split_name(role), "") for role in details}
        svg = drawings.render(name, {}, labels, render_inline(caption, PlainText(notation)))
        return f"<figure>{svg}<figcaption>{render_inline(caption, medium)}</figcaption></figure>"

    return render_article(source, medium, link, block)
