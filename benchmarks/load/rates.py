"""Each kind of request as fast as the server takes it, in turns with the bare view."""

import asyncio
import statistics
import time
from collections.abc import Awaitable, Callable
from itertools import cycle, islice

from benchmarks.load.browser import Browser
from benchmarks.load.students import Student

# Short turns, as the machine's speed drifts.
_AT_ONCE, _TURNS, _TURN_SECONDS = 32, 7, 1.5


async def report(students: list[Student], unseen: list[str]) -> None:
    """Students and questions take turns, so no page is seen twice running."""
    visitors = {student: Browser(student.port, student.log) for student in students}
    # Each student begins at another question. A class of under 200 may run out, and see some twice.
    new = {student: islice(cycle(unseen), at % len(unseen), None) for at, student in enumerate(students)}
    kinds: dict[str, Callable[[Student], Awaitable[None]]] = {
        "bare view": lambda student: student.get("bare", "/bare/"),
        "marked submission": lambda student: student.turn().submit(),
        "question page": lambda student: student.get("page", student.turn().page),
        "first view of a question": lambda student: student.get("first view", student.root + next(new[student])),
        "practice page": lambda student: visitors[student].get("practice", f"{student.root}/exercises/cone-power/"),
    }
    found: dict[str, list[float]] = {name: [] for name in kinds}
    shares = [students[at::_AT_ONCE] for at in range(_AT_ONCE)]
    for _turn in range(_TURNS):
        for name, send in kinds.items():
            start = time.perf_counter()
            done = await asyncio.gather(*(_hammer(send, own, start + _TURN_SECONDS) for own in shares))
            found[name].append(sum(done) / (time.perf_counter() - start))
    for name, rates in found.items():
        share = statistics.median(rate / bare for rate, bare in zip(rates, found["bare view"], strict=True))
        print(f"{name}: {statistics.median(rates):.0f} a second, {share:.2f} of the bare view")


async def _hammer(send: Callable[[Student], Awaitable[None]], own: list[Student], until: float) -> int:
    done = 0
    while time.perf_counter() < until:
        own.append(own.pop(0))
        await send(own[-1])
        done += 1
    return done
