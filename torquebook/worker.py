"""The process that `serve` starts for background work. It ends when the server does, however that ends."""

import multiprocessing
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from multiprocessing.process import BaseProcess

from torquebook.processes import wait_for_parent, yield_to_students

_PAUSE = 1.0
_PAUSE_AFTER_FAULT = 5.0
_CLEAN_UP_EVERY = 3600
_CHECK_BACKUPS_EVERY = 60


@contextmanager
def running() -> Iterator[None]:
    """Run the process, and start it again if it dies. It may be stopped at any point: each step is a transaction."""
    stopping = threading.Event()
    process = _start()

    def watch() -> None:
        nonlocal process
        while not stopping.wait(_PAUSE_AFTER_FAULT):
            if not process.is_alive():
                process = _start()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        stopping.set()
        watcher.join()
        process.kill()
        process.join()


def _start() -> BaseProcess:
    process = multiprocessing.get_context("spawn").Process(target=_work, name="torquebook-worker", daemon=True)
    process.start()
    return process


def _work() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    yield_to_students()
    import django

    django.setup()
    from courses.domain import jobs
    from courses.domain.backups import daily

    def keep_doing(work: Callable[[], object], pause: float) -> None:
        while True:
            time.sleep(pause if jobs.survives(work) else max(pause, _PAUSE_AFTER_FAULT))

    def drain(queue: str) -> None:
        while jobs.run_due_work(queue):
            pass

    loops = [(partial(drain, queue), _PAUSE) for queue in jobs.QUEUES]
    chores = [(jobs.clean_up, _CLEAN_UP_EVERY), (daily.back_up_if_due, _CHECK_BACKUPS_EVERY)]
    for loop in (*loops, *chores):
        threading.Thread(target=keep_doing, args=loop, daemon=True).start()
    wait_for_parent()
