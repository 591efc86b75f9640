import pytest

from courses.domain.insights.causes import UNKNOWN, slip_of
from courses.domain.insights.measures import Discrimination, discrimination, least_share
from grading.wording.messages import JUDGED


def table(both, only_own, only_rest, neither):
    """For right-or-wrong scores r is φ = (ad − bc) / √((a + b)(c + d)(a + c)(b + d))."""
    pairs = [(1, 1)] * both + [(1, 0)] * only_own + [(0, 1)] * only_rest + [(0, 0)] * neither
    return [own for own, _ in pairs], [rest for _, rest in pairs]


@pytest.mark.parametrize(
    ("counts", "state", "value"),
    [
        ((8, 2, 2, 8), "sound", 0.6),  # (64 − 4) / 100
        ((6, 4, 4, 6), "sound", 0.2),  # (36 − 16) / 100
        ((11, 9, 9, 11), "low", 0.1),  # (121 − 81) / 400
        ((5, 5, 5, 5), "low", 0),
        ((3, 7, 7, 3), "negative", -0.4),  # (9 − 49) / 100
    ],
)
def test_discrimination_is_the_correlation_and_is_flagged_under_a_fifth(counts, state, value):
    assert discrimination(*table(*counts)) == Discrimination(state, value)


def test_nineteen_students_are_too_few():
    assert discrimination(*table(8, 2, 2, 7)) == Discrimination("too-few")


@pytest.mark.parametrize("counts", [(10, 10, 0, 0), (10, 0, 10, 0), (8, 10, 2, 0)])
def test_there_is_no_figure_when_nearly_everyone_scored_the_same(counts):
    assert discrimination(*table(*counts)) == Discrimination("too-alike")


def test_float_noise_is_not_a_spread():
    assert discrimination([1, 0] * 10, [0.1 + 0.2, 0.3] * 10) == Discrimination("too-alike")


def test_the_least_share_is_wilsons_lower_bound():
    assert least_share(1, 1) == pytest.approx(1 / 4.8416)
    # (18 + 1.9208 − 1.96 × √2.7604) / 23.8416
    assert least_share(18, 20) == pytest.approx(0.699, abs=0.001)


def test_every_cause_that_the_engine_can_find_has_a_name():
    unnamed = {code for code in JUDGED if slip_of("T", code, "") == UNKNOWN}
    assert unnamed == {"correct", "carried", "incorrect", "wrong-count", "wrong-formula"}
