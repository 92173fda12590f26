"""A progress bar on stderr, only on a terminal and only once a job has taken a while."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ifcxml.cli.output import console
from ifcxml.support.progress import listener

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE = 0.3  # seconds


class _Bar:
    def __init__(self, title: str) -> None:
        self._title = console.harmless(title)
        self._due = time.monotonic() + _PATIENCE
        self._progress: Progress | None = None

    def update(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + 0.1
        progress = self._progress = self._progress or _started()
        text = f"{stage} {self._title}"
        progress.update(progress.task_ids[0], description=text, completed=done, total=total)
        progress.refresh()

    def close(self) -> None:
        if self._progress:
            self._progress.stop()


def _started() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    progress = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    progress.add_task("")
    progress.start()
    return progress


@contextmanager
def progress_shown(title: str) -> Iterator[None]:
    """Shows what the block reports through `report_progress`."""
    bar = _Bar(title)
    token = listener.set(bar.update if sys.stderr.isatty() and not console.is_dumb() else None)
    try:
        yield
    finally:
        listener.reset(token)
        bar.close()
