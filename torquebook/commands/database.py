from collections.abc import Iterator
from contextlib import contextmanager

from grading.wording.catalogues import gettext_noop as _
from torquebook.console import Failure
from torquebook.locks import set_up_lock

_UNUSABLE = _("Cannot use the database: {reason}")


@contextmanager
def database_as_it_is() -> Iterator[None]:
    """Set Django up, which only the commands that store something need. A fault of the database becomes one line."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import Error

    try:
        django.setup()
        yield
    except (Error, ImproperlyConfigured) as error:
        raise Failure(_UNUSABLE, reason=" ".join(str(error).split())) from None


@contextmanager
def open_database() -> Iterator[None]:
    """Set Django up and migrate, after a backup if there is anything to migrate."""
    with database_as_it_is():
        try:
            with set_up_lock():
                migrate()
        except OSError as error:
            raise Failure(_UNUSABLE, reason=error) from None
        yield


def migrate() -> None:
    from django.core.management import call_command

    from courses.domain.backups.schema import applied_migrations, refuse_newer

    refuse_newer(applied_migrations())
    call_command("migrate", interactive=False, verbosity=0)
