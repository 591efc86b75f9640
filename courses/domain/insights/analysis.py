"""From the class's responses to the figures for each exercise and each of its answers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from courses.domain.insights.causes import Slip, slip_of
from courses.domain.insights.measures import Discrimination, discrimination
from courses.domain.insights.responses import Response, Try, UnreadInput
from courses.engine.exercises import Definition

_NUMBER = re.compile(r"\d+")


@dataclass(frozen=True)
class Figures:
    """Every count is of students."""

    dealt: int
    needed: Counter[int | None]  # By the try that was first right; None for never.
    slips: Counter[Slip]
    discrimination: Discrimination

    @property
    def answered(self) -> int:
        return self.needed.total()

    @property
    def right_first(self) -> int:
        return self.needed[1]


class ExerciseFigures(NamedTuple):
    whole: Figures
    answers: dict[str, Figures]


class UnreadKind(NamedTuple):
    students: int
    examples: list[UnreadInput]  # The commonest first.


class _Outcome(NamedTuple):
    student: int
    needed: int | None
    slips: set[Slip]
    credit: float  # Of the first try.
    points: float  # What that credit adds to the student's total.


def analyse(definitions: Mapping[int, Definition], responses: Sequence[Response]) -> dict[int, ExerciseFigures]:
    """
    Return the figures by the id of each assigned exercise. Discrimination uses first tries: after five, nearly everyone
    has full marks.
    """
    outcomes: defaultdict[tuple[int, str | None], dict[int, _Outcome]] = defaultdict(dict)
    dealt: defaultdict[int, set[int]] = defaultdict(set)
    totals: defaultdict[int, float] = defaultdict(float)
    for response in responses:
        dealt[response.assigned_id].add(response.student)
        if response.tries and response.assigned_id in definitions:
            by_answer = _outcomes(definitions[response.assigned_id], response)
            totals[response.student] += by_answer[None].points
            for name, outcome in by_answer.items():
                outcomes[response.assigned_id, name].setdefault(response.student, outcome)

    def figures(assigned_id: int, name: str | None) -> Figures:
        of_students = outcomes[assigned_id, name].values()
        credits = [outcome.credit for outcome in of_students]
        other_points = [totals[outcome.student] - outcome.points for outcome in of_students]
        return Figures(
            len(dealt[assigned_id]),
            Counter(outcome.needed for outcome in of_students),
            Counter(slip for outcome in of_students for slip in outcome.slips),
            discrimination(credits, other_points),
        )

    return {
        assigned_id: ExerciseFigures(
            figures(assigned_id, None), {name: figures(assigned_id, name) for name in definition.answers}
        )
        for assigned_id, definition in definitions.items()
    }


def unread_kinds(inputs: Iterable[UnreadInput]) -> list[UnreadKind]:
    """
    Return the kinds of unread input, the commonest first. Everyone has their own numbers, so inputs that fail alike but
    for their digits are one kind.
    """
    kinds: defaultdict[tuple[str, ...], defaultdict[str, dict[int, UnreadInput]]] = defaultdict(
        lambda: defaultdict(dict)
    )
    for unread in inputs:
        at_fault = (unread.finding.params[name].text for name in ("text", "found") if name in unread.finding.params)
        kind = (unread.finding.code, *(_NUMBER.sub("0", text) for text in at_fault))
        kinds[kind][unread.text.strip()].setdefault(unread.student, unread)
    grouped = [
        UnreadKind(
            len({student for typists in texts.values() for student in typists}),
            [next(iter(typists.values())) for typists in sorted(texts.values(), key=len, reverse=True)],
        )
        for texts in kinds.values()
    ]
    return sorted(grouped, key=lambda kind: -kind.students)


def _outcomes(definition: Definition, response: Response) -> dict[str | None, _Outcome]:
    """Return the outcome of each answer that was given, and under None that of the whole exercise."""
    outcomes: dict[str | None, _Outcome] = {}
    weights = sum(answer.weight for answer in definition.answers.values())
    share = 0.0
    slips = set()
    for name, answer in definition.answers.items():
        given = [answers[name] for answers in response.tries if name in answers]
        # An answer that stood unchanged while another was mended was not tried again.
        if tries := dict.fromkeys((tried.attempt, tried.reading, tried.is_right) for tried in given):
            part = given[0].credit * answer.weight / weights
            answer_slips = {slip_of(name, tried.code, tried.reading) for tried in given if not tried.is_right}
            needed = _first(is_right for _attempt, _reading, is_right in tries)
            outcomes[name] = _Outcome(response.student, needed, answer_slips, given[0].credit, part * response.points)
            share += part
            slips |= answer_slips
    needed = _first(_is_solved(definition, answers) for answers in response.tries)
    return outcomes | {None: _Outcome(response.student, needed, slips, share, share * response.points)}


def _is_solved(definition: Definition, tried: Mapping[str, Try]) -> bool:
    return all(name in tried and tried[name].is_right for name in definition.answers)


def _first(are_right: Iterable[bool]) -> int | None:
    return next((number for number, is_right in enumerate(are_right, start=1) if is_right), None)
