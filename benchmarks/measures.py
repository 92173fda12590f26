"""Runs a job or a command in a fresh process, with our code, an earlier commit's or a peer's."""

import compileall
import io
import os
import subprocess
import sys
import tarfile
import time
import venv
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from benchmarks.models import FOLDER, ROOT, file

BASELINE = "0766cf2"  # the last release that read STEP record by record
_REQUIREMENTS = Path(__file__).with_name("newest-peers.txt")


class Usage(NamedTuple):
    """What one run took."""

    seconds: float
    cpu_seconds: float
    megabytes: float = 0  # known for jobs only


class Environment(NamedTuple):
    """An interpreter, and the folder whose `ifcxml` it imports."""

    python: str = sys.executable
    code: Path = ROOT


class Model(NamedTuple):
    """In a command, the path of one of the benchmark's files, which is made on first use."""

    name: str


Measure = Callable[[], Usage]


@cache
def today() -> Environment:
    """This checkout, compiled as pip has compiled the peers."""
    compileall.compile_dir(ROOT / "ifcxml", quiet=1)
    return Environment()


@cache
def baseline() -> Environment:
    """The code of the commit `BASELINE`, from the repository."""
    folder = FOLDER / BASELINE
    if not folder.exists():
        archive = subprocess.check_output(["git", "archive", BASELINE, "ifcxml", "xsd"], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
    compileall.compile_dir(folder / "ifcxml", quiet=1)
    return Environment(code=folder)


@cache
def newest_peers() -> Environment:
    """An environment with the packages of newest-peers.txt, which pip installs on first use."""
    folder, wanted = FOLDER / "newest-peers", _REQUIREMENTS.read_text()
    python, installed = str(folder / "bin" / "python"), folder / _REQUIREMENTS.name
    if not installed.exists() or installed.read_text() != wanted:
        venv.create(folder, with_pip=True, symlinks=True)
        pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "-r", _REQUIREMENTS], check=True, stdout=sys.stderr)
        installed.write_text(wanted)
    return Environment(python)


def job(name: str, model: str, environment: Callable[[], Environment] = today) -> Measure:
    """One of `jobs.py` or `edits.py` on a file; a name without a suffix means ifcXML."""

    def measure() -> Usage:
        path = file(model if "." in model else f"{model}.ifcxml")
        output = _run(environment(), ["-m", "benchmarks.jobs", name, str(path)])
        return Usage(*map(float, output.split()))

    return measure


def command(*arguments: object, environment: Callable[[], Environment] = today) -> Measure:
    """A whole Python process with these arguments."""

    def measure() -> Usage:
        words = [str(file(each.name) if isinstance(each, Model) else each) for each in arguments]
        ready = environment()
        start, cpu_start = time.perf_counter(), _children_seconds()
        _run(ready, words)
        return Usage(time.perf_counter() - start, _children_seconds() - cpu_start)

    return measure


def surplus(more: Measure, less: Measure) -> Measure:
    """By how much one measure exceeds another."""
    return lambda: Usage(*(a - b for a, b in zip(more(), less(), strict=True)))


def _children_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _run(environment: Environment, arguments: list[str]) -> bytes:
    path = os.pathsep.join(map(str, (environment.code, ROOT)))
    done = subprocess.run(
        [environment.python, "-P", *arguments],
        capture_output=True,
        env=os.environ | {"PYTHONPATH": path},
    )
    # A check ends with 1 if it has findings.
    if done.returncode not in (0, 1) or b"Traceback" in done.stderr:
        sys.exit(f"{' '.join(arguments)} ended with {done.returncode}:\n{done.stderr.decode()}")
    return done.stdout
