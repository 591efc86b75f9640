"""What the server's child processes have in common."""

import multiprocessing
import os
import sys

# About a tenth of a busy core. With less, a machine that other programs keep busy would hardly get to it at all.
_NICENESS = 10


def yield_to_students() -> None:
    """Lower this process's priority, so that the web workers come first."""
    if sys.platform != "win32":
        os.nice(_NICENESS)


def wait_for_parent() -> None:
    """Return when the process that started this one has ended, however it ended."""
    if parent := multiprocessing.parent_process():
        parent.join()
