import pytest

from tests.courses.assignments.conftest import cast, clock, karim, sara  # noqa: F401
from tests.courses.authoring.desk import write


@pytest.fixture
def draft(cast):  # noqa: F811
    """The instructor's own brake, which `cast.assign` uses from now on."""
    written = write(cast.instructor, published=True)
    cast.exercise = written.exercise
    return written
