"""An instructor of another course, who prepares a paper exam meanwhile."""

import statistics

from benchmarks.load.browser import Browser, Log
from benchmarks.load.students import PASSWORD

SHEETS = 300
_PRINTED_ON_A_PAGE = 100


class Colleague(Browser):
    timeout = 600

    def __init__(self, port: int, username: str, exam: int) -> None:
        super().__init__(port, Log())
        self.username = username
        self.exam = exam
        self.is_finishing = False

    async def keep_printing(self) -> None:
        await self.get("sign in", "/en/sign-in/")
        await self.post("sign in", "/en/sign-in/", {"username": self.username, "password": PASSWORD})
        del self.log.seconds["sign in"]
        while not self.is_finishing:
            await self.post(f"make {SHEETS} sheets", f"/en/assignments/{self.exam}/paper/", {"afresh": "on"})
            paper_set = self.location
            for page in range(1, SHEETS // _PRINTED_ON_A_PAGE + 1):
                await self.get(f"print {_PRINTED_ON_A_PAGE} sheets", f"{paper_set}sheets/?page={page}")

    def report(self) -> None:
        for kind, seconds in self.log.seconds.items():
            times = f"median {statistics.median(seconds):.1f} s, longest {max(seconds):.1f} s"
            print(f"the colleague, {kind}: {len(seconds)} requests, {times}")
        print(f"the colleague's errors: {dict(self.log.errors) or 0}")
