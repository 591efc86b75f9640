"""A category of different variants, each as one question."""

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from itertools import count, islice

from grading.exercise.definition import Definition
from grading.exercise.variants import deal
from grading.show.media import PlainText
from grading.show.moodle import xml
from grading.show.moodle.cloze import inert, weights
from grading.show.moodle.losses import Loss, known_losses
from grading.show.moodle.media import Standalone
from grading.show.moodle.problem import directed, hints, problem
from grading.show.moodle.working import formula_keys, working
from grading.show.notation import Notation
from grading.show.worksheet import Worksheet
from grading.wording.catalogues import gettext_noop as _

# With the id and the variant's number, a name then fits Moodle's 255 characters.
_LONGEST_TITLE = 150
_REPEATS_IN_A_ROW = 50


@dataclass(frozen=True)
class Bank:
    xml: str
    variants: int
    losses: list[Loss]


def question_bank(
    definition: Definition, notation: Notation, variants: int, *, first_seed: int = 1, image: bytes = b""
) -> Bank:
    """`image` is the content of the file that the exercise names."""
    if variants < 1:
        raise ValueError("A bank needs at least one variant.")
    sheets = list(islice(_different(definition, notation, first_seed), variants))
    language = notation.language.code
    lost = known_losses(definition, language, image)
    if len(sheets) < variants:
        lost.append(Loss("variants", (str(len(sheets)),)))

    title = Worksheet(sheets[0].variant, PlainText(notation)).title[:_LONGEST_TITLE]
    listed = "".join(f"<li>{inert(escape(loss.describe(definition, notation)))}</li>" for loss in lost)
    # Two exercises with one title must not share a category: a random question would draw from both.
    path = ["Torquebook", f"{title} ({definition.spec.id}, {language})"]
    category = xml.category(path, directed(f"<ul>{listed}</ul>", notation) if lost else "")
    # Moodle sorts questions by name, so all the numbers are of one length.
    seeds = [str(sheet.variant.seed).zfill(len(str(sheets[-1].variant.seed))) for sheet in sheets]
    names = [f"{title} · {notation.say(_('Variant {seed}')).format(seed=seed)}" for seed in seeds]
    questions = [_question(sheet, name, image) for sheet, name in zip(sheets, names, strict=True)]
    return Bank(xml.quiz([category, *questions]), len(sheets), lost)


def _different(definition: Definition, notation: Notation, first_seed: int) -> Iterator[Worksheet]:
    seen: set[object] = set()
    repeats = 0
    for seed in count(first_seed):
        sheet = Worksheet(deal(definition, seed), Standalone(notation))
        look = tuple(sheet.variant.stored.items()) if definition.has_numbers else sheet.statement
        repeats = repeats + 1 if look in seen else 0
        if not repeats:
            seen.add(look)
            yield sheet
        # The last few of a small set take the more draws to meet, the more have been found.
        elif repeats > _REPEATS_IN_A_ROW + 5 * len(seen):
            return


def _question(sheet: Worksheet, name: str, image: bytes) -> str:
    texts = [xml.rich("questiontext", problem(sheet, image)), xml.rich("generalfeedback", working(sheet))]
    if weights(sheet.definition):
        advice = hints(sheet)
        hint = [xml.rich("hint", xml.RichText(advice), "<shownumcorrect/>")] if advice else []
        return xml.question("cloze", name, [*texts, *hint])
    marks = sum(answer.weight for answer in sheet.definition.answers.values())
    essay = [f"<defaultgrade>{marks:g}</defaultgrade>", "<responseformat>editor</responseformat>"]
    return xml.question("essay", name, [*texts, *essay, xml.rich("graderinfo", formula_keys(sheet))])
