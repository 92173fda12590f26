"""Runs one job over many files, so that a bad one does not stop the rest."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from ifcxml.cli import console
from ifcxml.cli.exits import explained
from ifcxml.cli.inputs import STANDARD_STREAM, source_of
from ifcxml.cli.progress_bar import progress_shown
from ifcxml.errors import FileError, IfcXmlError
from ifcxml.findings import Finding
from ifcxml.formats.source import Input
from ifcxml.progress import listener, report_progress

_Result = TypeVar("_Result")
_MODEL_SUFFIXES = (".ifcxml", ".ifc", ".ifczip")


@dataclass(frozen=True)
class Failure:
    """A file that the job could not be run on."""

    message: str

    @property
    def finding(self) -> Finding:
        return Finding(severity="error", layer="syntax", rule="not-run", message=self.message)


def files_in(arguments: Sequence[str]) -> list[str]:
    """The files that are named, and the models in and under the folders that are."""
    files = []
    for argument in arguments:
        if argument == STANDARD_STREAM or not os.path.isdir(argument):
            files.append(argument)
            continue
        paths = (each for each in Path(argument).rglob("*") if not each.is_dir())
        found = sorted(str(each) for each in paths if each.suffix.lower() in _MODEL_SUFFIXES)
        if not found:
            raise FileError(f"{argument} has no {', '.join(_MODEL_SUFFIXES)} file in it.")
        files += found
    return list(dict.fromkeys(files))


def run_each(
    job: Callable[[Input], _Result], files: list[str], jobs: int
) -> Iterator[tuple[str, _Result | Failure]]:
    """Each file with its result, in the order given. A failure is also told on stderr."""
    workers = min(jobs or os.cpu_count() or 1, len(files))
    parallel = workers > 1 and STANDARD_STREAM not in files
    results = _in_parallel(job, files, workers) if parallel else _in_turn(job, files)
    for file, result in zip(files, results, strict=True):
        if isinstance(result, Failure):
            console.tell(f"ifcxml: {result.message}")
        yield file, result


def _attempt(job: Callable[[Input], _Result], file: str) -> _Result | Failure:
    try:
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
    with progress_shown(console.counted(len(files), "file")):
        while len(results) < len(files):
            rest = files[len(results) :]
            pool = ProcessPoolExecutor(workers, initializer=_leave_terminal_to_parent)
            try:
                for future in [pool.submit(_attempt, job, file) for file in rest]:
                    results.append(future.result())
                    report_progress("Working on", len(results), len(files))
            except BrokenExecutor:
                # A worker was killed, most likely for its memory. Alone, the culprit shows itself.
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


def _leave_terminal_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    listener.set(None)
