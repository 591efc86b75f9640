"""What a student does in the exam."""

import asyncio
import random
import re
from itertools import count

from benchmarks.load.browser import Browser, Log

PASSWORD = "exam-day-password"
SIGN_IN_SECONDS, START_SECONDS = 60, 20
_PREVIEWS = 2
_serial = count(1)


class Student(Browser):
    def __init__(self, port: int, log: Log, username: str, language: str, units: dict[int, dict[str, str]]) -> None:
        super().__init__(port, log)
        self.username, self.root, self.units = username, f"/{language}", units
        self.chance = random.Random(username)
        self.acknowledged: list[str] = []
        self.opened: list[tuple[str, str, list[str]]] = []  # Each question's address, attempt and parts.

    @property
    def page(self) -> str:
        return self.opened[-1][0]

    def turn(self) -> "Student":
        """To the question that they saw longest ago."""
        self.opened.append(self.opened.pop(0))
        return self

    async def sign_in(self) -> None:
        await asyncio.sleep(self.chance.uniform(0, SIGN_IN_SECONDS))
        await self.get("other pages", f"{self.root}/sign-in/")
        await self.post("sign in", f"{self.root}/sign-in/", {"username": self.username, "password": PASSWORD})
        await self.get("other pages", self.location)

    async def sit(self, exam: int, questions: int, pause: float) -> None:
        await asyncio.sleep(self.chance.uniform(0, START_SECONDS))
        await self.get("other pages", f"{self.root}/assignments/{exam}/")
        await self.post("start", f"{self.root}/assignments/{exam}/start/", {})
        for _question in range(questions):
            await self.open(self.location)
            for _preview in range(_PREVIEWS):
                await asyncio.sleep(self.chance.uniform(pause / 2, 1.5 * pause))
                await self.type()
            await asyncio.sleep(self.chance.uniform(pause / 2, 1.5 * pause))
            await self.submit()

    async def open(self, page: str) -> None:
        await self.get("question page", page)
        html = self.html
        attempt = re.findall(r'name="attempt" value="(\d+)"', html)[0]
        self.opened.append((page, attempt, re.findall(r'type="text" dir="ltr" id="answer-(\w+)"', html)))

    async def type(self) -> None:
        await self.post("preview and draft", f"{self.page}preview/", self._typed(), in_background=True)

    async def submit(self, kind: str = "submit") -> None:
        typed = self._typed()
        await self.post(kind, f"{self.page}check/", typed)
        self.acknowledged.append(typed[f"answer-{self.opened[-1][2][0]}"])

    def _typed(self) -> dict[str, str]:
        """Wrong in every part, which is the most work to mark, and never the same twice."""
        page, attempt, names = self.opened[-1]
        units = self.units[int(page.split("/")[-2])]
        answers = {f"answer-{name}": f"{next(_serial)} {units[name]}" for name in names}
        return {"attempt": attempt, "has_answers": "1", **answers}
