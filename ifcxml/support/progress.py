"""Lets long jobs say how far they are, without a parameter on every function."""

from collections.abc import Callable
from contextvars import ContextVar

# Called with the stage, and the units done and to do.
listener: ContextVar[Callable[[str, int, int], None] | None] = ContextVar("listener", default=None)


def report_progress(stage: str, done: int, total: int) -> None:
    """Tells the listener, if there is one, that `done` of `total` units of the stage are done."""
    if (listen := listener.get()) is not None:
        listen(stage, done, total)
