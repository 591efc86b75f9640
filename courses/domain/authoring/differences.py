"""Compares two texts of an exercise, line by line."""

from difflib import unified_diff
from itertools import takewhile

_MOST_LINES = 2000
_CONTEXT = 2

Differences = list[tuple[str, str]]


def differences(old: str, new: str) -> Differences:
    """Return each line to show after its sign: +, −, a space for context, or … for a gap or a cut-off end."""
    before = old.splitlines()
    after = new.splitlines()
    same = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(before, after, strict=False))))
    start = max(0, same - _CONTEXT)
    stop = start + _MOST_LINES
    lines = list(unified_diff(before[start:stop], after[start:stop], n=_CONTEXT, lineterm=""))[2:]
    if before[stop:] != after[stop:]:
        lines.append("@@")
    return [("…", "") if line.startswith("@@") else (line[0].replace("-", "−"), line[1:]) for line in lines]


def count_changed_lines(old: str, new: str) -> int:
    """Return how many lines differ. A line that was rewritten counts once."""
    signs = [sign for sign, _line in differences(old, new)]
    return max(signs.count("−"), signs.count("+"))
