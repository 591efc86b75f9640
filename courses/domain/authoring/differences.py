from difflib import unified_diff
from itertools import takewhile

_MOST_LINES = 2000
_CONTEXT = 2


def differences(old: str, new: str) -> list[tuple[str, str]]:
    """Each line to show, after its sign: +, −, a space for context, or … for a gap. A long one is cut short."""
    before, after = old.splitlines(), new.splitlines()
    same = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(before, after, strict=False))))
    start = max(0, same - _CONTEXT)
    stop = start + _MOST_LINES
    lines = list(unified_diff(before[start:stop], after[start:stop], n=_CONTEXT, lineterm=""))[2:]
    if before[stop:] != after[stop:]:
        lines.append("@@")
    return [("…", "") if line.startswith("@@") else (line[0].replace("-", "−"), line[1:]) for line in lines]
