"""The suite always plays the same terms. scripts/fuzz plays many more, and new ones each time."""

import os
import secrets

import pytest

from tests.courses.marks.term import Term

STEPS = 60
FIRST = int(os.environ.get("FUZZ_SEED", "0"))
TERMS = max(4, int(os.environ.get("FUZZ_EXAMPLES", "0")) // 500)


@pytest.mark.parametrize("seed", range(FIRST, FIRST + TERMS))
def test_no_mark_is_lost_or_changed_unseen(cast, draft, time_machine, monkeypatch, seed):
    term = Term(cast, draft, time_machine, seed)
    # The numbers dealt follow the seed too, so a failure comes again.
    monkeypatch.setattr(secrets, "randbits", term.chance.getrandbits)
    for _step in range(STEPS):
        print(term.step())
        term.check_that_all_pages_agree()
        term.check_that_nothing_typed_is_gone()
