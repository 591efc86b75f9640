"""The arithmetic of item analysis."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import correlation

# With fewer, a correlation's standard error is wider than the whole band that counts as low.
FEWEST_STUDENTS = 20
# One or two students who differ from all the others would decide the figure alone.
_FEWEST_APART = 3
_LOW = 0.2
_Z_95 = 1.96


@dataclass(frozen=True)
class Discrimination:
    state: str  # too-few, too-alike, negative, low or sound
    value: float | None = None


def discrimination(item_scores: Sequence[float], other_scores: Sequence[float]) -> Discrimination:
    """Return the corrected item-total correlation: Pearson's r of students' scores on an item and on the rest."""
    if len(item_scores) < FEWEST_STUDENTS:
        return Discrimination("too-few")
    if _is_alike(item_scores) or _is_alike(other_scores):
        return Discrimination("too-alike")
    value = round(correlation(item_scores, other_scores), 2)
    return Discrimination("negative" if value < 0 else "low" if value < _LOW else "sound", value)


def least_share(count: int, total: int) -> float:
    """Return the lower end of Wilson's 95% interval, by which 18 of 20 ranks above 1 of 1."""
    spread = _Z_95 * math.sqrt(count * (total - count) / total + _Z_95**2 / 4)
    return (count + _Z_95**2 / 2 - spread) / (total + _Z_95**2)


def _is_alike(scores: Sequence[float]) -> bool:
    counts = Counter(round(score, 9) for score in scores)
    return len(scores) - max(counts.values()) < _FEWEST_APART
