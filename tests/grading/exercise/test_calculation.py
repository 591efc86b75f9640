import pytest

from grading.api.loading import load_definition
from grading.exercise.builtin import builtin_files
from grading.exercise.calculation import slip_changes, solve, solve_again
from grading.exercise.variants import deal
from grading.mark.general_slips import general_slips


@pytest.mark.parametrize("exercise", sorted(builtin_files())[::3])
def test_running_only_the_steps_that_a_slip_reaches_gives_what_running_them_all_does(exercise):
    definition = load_definition(exercise)
    variant, steps = deal(definition, 1), definition.steps
    slips = [slip_changes(definition, slip) for slip in definition.slips]
    slips += [slip.changes for slip in general_slips(definition)]
    for wrong in ([], list(steps)[::2], list(steps)[1::2], steps):
        own = {name: 1.3 * variant.values[name] for name in wrong}
        plain = solve(steps, variant.given_values, own=own)
        for changes in slips:
            in_full = solve(steps, variant.given_values, changes, own)
            assert solve_again(steps, plain, changes, own) == pytest.approx(in_full, rel=0, abs=0, nan_ok=True)
