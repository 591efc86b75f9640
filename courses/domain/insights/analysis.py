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
    """By assigned_exercise. Discrimination uses first tries: after five, nearly everyone has full marks."""
    outcomes: defaultdict[tuple[int, str | None], dict[int, _Outcome]] = defaultdict(dict)
    dealt: defaultdict[int, set[int]] = defaultdict(set)
    totals: defaultdict[int, float] = defaultdict(float)
    for response in responses:
        dealt[response.assigned_exercise].add(response.student)
        if response.tries and response.assigned_exercise in definitions:
            found = _outcomes(definitions[response.assigned_exercise], response)
            totals[response.student] += found[None].points
            for name, outcome in found.items():
                outcomes[response.assigned_exercise, name].setdefault(response.student, outcome)

    def figures(assigned_exercise: int, name: str | None) -> Figures:
        own = outcomes[assigned_exercise, name].values()
        return Figures(
            len(dealt[assigned_exercise]),
            Counter(each.needed for each in own),
            Counter(slip for each in own for slip in each.slips),
            discrimination([each.credit for each in own], [totals[each.student] - each.points for each in own]),
        )

    return {
        assigned_exercise: ExerciseFigures(
            figures(assigned_exercise, None), {name: figures(assigned_exercise, name) for name in definition.answers}
        )
        for assigned_exercise, definition in definitions.items()
    }


def unread_kinds(inputs: Iterable[UnreadInput]) -> list[UnreadKind]:
    """The commonest first. Everyone has their own numbers, so inputs that fail alike but for digits are one kind."""
    kinds: defaultdict[tuple[str, ...], defaultdict[str, dict[int, UnreadInput]]] = defaultdict(
        lambda: defaultdict(dict)
    )
    for each in inputs:
        at_fault = (each.finding.params[name].text for name in ("text", "found") if name in each.finding.params)
        kind = (each.finding.code, *(_NUMBER.sub("0", text) for text in at_fault))
        kinds[kind][each.text.strip()].setdefault(each.student, each)
    found = [
        UnreadKind(
            len({student for typists in texts.values() for student in typists}),
            [next(iter(typists.values())) for typists in sorted(texts.values(), key=len, reverse=True)],
        )
        for texts in kinds.values()
    ]
    return sorted(found, key=lambda kind: -kind.students)


def _outcomes(definition: Definition, response: Response) -> dict[str | None, _Outcome]:
    """For each answer that was given, and under None for the whole exercise."""
    found: dict[str | None, _Outcome] = {}
    weights = sum(answer.weight for answer in definition.answers.values())
    share, slips = 0.0, set()
    for name, answer in definition.answers.items():
        given = [each[name] for each in response.tries if name in each]
        # An answer that stood unchanged while another was mended was not tried again.
        if tries := dict.fromkeys((each.attempt, each.reading, each.is_right) for each in given):
            part = given[0].credit * answer.weight / weights
            own = {slip_of(name, each.code, each.reading) for each in given if not each.is_right}
            needed = _first(is_right for _attempt, _reading, is_right in tries)
            found[name] = _Outcome(response.student, needed, own, given[0].credit, part * response.points)
            share += part
            slips |= own
    needed = _first(_is_solved(definition, each) for each in response.tries)
    return found | {None: _Outcome(response.student, needed, slips, share, share * response.points)}


def _is_solved(definition: Definition, tried: Mapping[str, Try]) -> bool:
    return all(name in tried and tried[name].is_right for name in definition.answers)


def _first(are_right: Iterable[bool]) -> int | None:
    return next((number for number, is_right in enumerate(are_right, start=1) if is_right), None)
