"""Keeps the garbage collector out of jobs that make many objects and no garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pauses the collector for the block, unless it is off already.

    The switch is the whole process's. Only a block that turned it off touches it again, so no
    order of threads leaves it off, and overlapping jobs cannot keep it off for good.
    """
    if not gc.isenabled():
        yield
        return
    try:
        gc.disable()
        yield
    finally:
        gc.enable()
