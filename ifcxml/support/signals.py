"""Lets a block clean up before a signal ends the process."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def ending_signals_handled(handler: Callable[[int, object], None]) -> Iterator[None]:
    """Calls `handler` for a SIGTERM or SIGHUP during the block.

    A program's own handlers are left alone. Outside the main thread this does nothing, as only
    that thread may set a handler.
    """
    may_handle = threading.current_thread() is threading.main_thread()
    unhandled = [n for n in _ENDING_SIGNALS if may_handle and signal.getsignal(n) is signal.SIG_DFL]
    try:
        for number in unhandled:
            signal.signal(number, handler)
        yield
    finally:
        for number in unhandled:
            signal.signal(number, signal.SIG_DFL)
