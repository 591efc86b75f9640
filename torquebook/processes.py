"""What the server's child processes have in common."""

import multiprocessing
import os
import sys

_NICENESS = 19


def yield_to_students() -> None:
    """Lower this process's priority, so that it takes only the processor time that the web workers leave."""
    if sys.platform != "win32":
        os.nice(_NICENESS)


def wait_for_parent() -> None:
    """Return when the process that started this one has ended, however it ended."""
    if parent := multiprocessing.parent_process():
        parent.join()
