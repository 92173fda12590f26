"""Runs one job over many files, so that a bad one does not stop the rest."""

import _thread
import gc
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from ifcxml.cli.exits import explained
from ifcxml.cli.inputs import STANDARD_STREAM, source_of
from ifcxml.cli.output import console
from ifcxml.cli.output.progress_bar import progress_shown
from ifcxml.errors import FileError, IfcXmlError
from ifcxml.findings import Finding
from ifcxml.formats.source import ARCHIVE_SUFFIXES, MODEL_SUFFIXES, Input, looks_like_ifcxml
from ifcxml.support.progress import listener, report_progress
from ifcxml.support.wording import counted

_Result = TypeVar("_Result")
_SUFFIXES = (*MODEL_SUFFIXES, *ARCHIVE_SUFFIXES)
_MOST_WORKERS_ON_WINDOWS = 61


@dataclass(frozen=True)
class Failure:
    """A file that the job could not be run on."""

    message: str

    @property
    def finding(self) -> Finding:
        """The failure as the one finding of the file's report."""
        return Finding(severity="error", layer="syntax", rule="not-run", message=self.message)


def files_in(arguments: Sequence[str]) -> list[str]:
    """The files that are named, and the models in and under the folders that are."""
    files = []
    for argument in arguments:
        if argument == STANDARD_STREAM or not os.path.isdir(argument):
            files.append(argument)
            continue
        found = sorted(_models_under(argument))
        if not found:
            raise FileError(f"{argument} has no {', '.join(_SUFFIXES)} file in it.")
        files += found
    return list(dict.fromkeys(files))


def _models_under(top: str) -> list[str]:
    """A folder or file that cannot be looked into counts as one, so that it is reported."""
    found: list[Path] = []
    refusals: list[OSError] = []
    for folder, _, names in os.walk(top, onerror=refusals.append):
        # macOS keeps a file's metadata in a ._ file beside it.
        paths = (Path(folder, name) for name in names if not name.startswith("._"))
        found += filter(_is_model, paths)
    return [*map(str, found), *(each.filename for each in refusals)]


def _is_model(path: Path) -> bool:
    if path.suffix.lower() != ".xml":
        return path.suffix.lower() in _SUFFIXES
    try:
        if not path.is_file():
            return False
        with path.open("rb") as stream:
            return looks_like_ifcxml(stream)
    except OSError:
        return True


def worker_count(jobs: int, files: int) -> int:
    """How many processes to start; `jobs` is 0 for one per processor."""
    most = _MOST_WORKERS_ON_WINDOWS if sys.platform == "win32" else files
    return min(jobs or os.cpu_count() or 1, files, most)


def run_each(
    job: Callable[[Input], _Result], files: list[str], jobs: int
) -> Iterator[tuple[str, _Result | Failure]]:
    """Each file with its result, in the order given. A failure is also told on stderr."""
    if len(files) > 1:
        gc.enable()  # so that each model is freed before long
    workers = worker_count(jobs, len(files))
    parallel = workers > 1 and STANDARD_STREAM not in files
    results = _in_parallel(job, files, workers) if parallel else _in_turn(job, files)
    for file, result in zip(files, results, strict=True):
        if isinstance(result, Failure):
            console.tell(f"ifcxml: {result.message}")
        yield file, result


def _attempt(job: Callable[[Input], _Result], file: str) -> _Result | Failure:
    try:
        if os.path.isdir(file) and file != STANDARD_STREAM:
            raise FileError(f"{file}: cannot list this folder.")
        return job(source_of(file))
    except Exception as error:
        names_itself = isinstance(error, IfcXmlError) and str(error).startswith(file)
        return Failure(explained(error) if names_itself else f"{file}: {explained(error)}")


def _in_turn(job: Callable[[Input], _Result], files: list[str]) -> Iterator[_Result | Failure]:
    for file in files:
        with progress_shown(file):
            result = _attempt(job, file)
        yield result


def _in_parallel(
    job: Callable[[Input], _Result], files: list[str], workers: int
) -> list[_Result | Failure]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    results: list[_Result | Failure] = []
    with progress_shown(counted(len(files), "file")):
        while len(results) < len(files):
            rest = files[len(results) :]
            pool = ProcessPoolExecutor(workers, initializer=_start_worker)
            try:
                with _interrupts_held():
                    futures = [pool.submit(_attempt, job, file) for file in rest]
                for future in futures:
                    results.append(future.result())
                    report_progress("Working on", len(results), len(files))
            except BrokenExecutor:
                # A worker was killed, probably for its memory. Go on singly to find the file.
                if workers == 1:
                    results.append(Failure(f"{files[len(results)]}: its process was killed."))
                workers = 1
            except KeyboardInterrupt:
                for process in multiprocessing.active_children():
                    process.terminate()
                raise
            finally:
                pool.shutdown(cancel_futures=True)
    return results


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers that start in the block cannot get Ctrl-C before they have come to ignore it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    """A worker leaves the terminal to its parent, and ends with it, however that ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    listener.set(None)
    # Not `threading`, whose threads make the reader take a slower way that waits less for them.
    _thread.start_new_thread(_end_with_parent, ())


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)  # which lets the job stop a program that it runs
