"""Runs another program on a file: without a shell, within a time limit, and leaving no process."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from ifcxml.comparison.round_trip import ProgramFailure
from ifcxml.errors import InvalidValueError, MissingFileError
from ifcxml.formats.source import file_errors

Command = str | Sequence[str | os.PathLike[str]]

_PLACEHOLDER = re.compile(r"\{(input|output)\}")
_LAST_BYTES = 4000
_LAST_LINES = 10
_LONGEST_WAIT = 1e6  # seconds; Windows cannot wait for more than 49 days


def words_of(command: str, windows: bool = os.name == "nt") -> list[str]:
    """The command split as a shell would. On Windows, a backslash is part of a path."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if windows:
        lexer.escape, lexer.quotes = "", '"'
    try:
        return list(lexer)
    except ValueError as error:
        raise InvalidValueError(f"The command {command!r} cannot be split: {error}.") from None


@dataclass(frozen=True)
class Program:
    """A command line with `{input}` and `{output}` in it, and the seconds that it may take."""

    words: tuple[str, ...]
    timeout: float

    @classmethod
    def of(cls, command: Command, timeout: float) -> "Program":
        """From a line or its words.

        Raises:
            InvalidValueError: The command lacks a placeholder, or the time limit is not above 0.
            FileError: There is no such program.
        """
        words = words_of(command) if isinstance(command, str) else [os.fspath(e) for e in command]
        for name in ("{input}", "{output}"):
            if not any(name in word for word in words[1:]):
                example = '"mytool {input} {output}"'
                raise InvalidValueError(f"The command has no {name}; give one such as {example}.")
        if not timeout > 0:
            raise InvalidValueError(f"timeout must be more than 0, not {timeout}.")
        executable = shutil.which(os.path.expanduser(words[0]))
        if executable is None:
            raise MissingFileError(
                f"{words[0]}: there is no such program, or it is not executable."
            )
        return cls((executable, *words[1:]), timeout)

    def run(self, input: Path, output: Path) -> tuple[ProgramFailure | None, str]:
        """How the program failed, if it did, and the end of its stderr."""
        paths = {"input": str(input), "output": str(output)}
        words = [_PLACEHOLDER.sub(lambda found: paths[found[1]], word) for word in self.words]
        with file_errors(self.words[0], "run"):
            process = subprocess.Popen(
                words,
                bufsize=0,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                start_new_session=True,  # so that its children can be found; not on Windows
            )
        try:
            assert process.stderr
            stderr = _Tail(process.stderr)
            code = process.wait(min(self.timeout, _LONGEST_WAIT))
        except subprocess.TimeoutExpired:
            code = None
        finally:
            _end_with_children(process)
        return self._failure(code), stderr.text()

    def _failure(self, code: int | None) -> ProgramFailure | None:
        if code is None:
            return ProgramFailure("timed out", f"It was stopped after {self.timeout:g} s.")
        if code < 0:
            names = {int(each): each.name for each in signal.Signals}
            return ProgramFailure("crashed", f"It was ended by signal {names.get(-code, -code)}.")
        return ProgramFailure("crashed", f"Its exit code was {code}.") if code else None


class _Tail:
    """Empties a pipe as it fills, and keeps only the end."""

    def __init__(self, pipe: IO[bytes]) -> None:
        self._last = b""
        self._reader = threading.Thread(target=self._read, args=(pipe,), daemon=True)
        self._reader.start()

    def _read(self, pipe: IO[bytes]) -> None:
        with pipe:
            while chunk := pipe.read(1 << 16):
                self._last = (self._last + chunk)[-_LAST_BYTES:]

    def text(self) -> str:
        self._reader.join(1)  # a daemon that the program has started may hold the pipe for good
        lines = self._last.decode("utf-8", "backslashreplace").splitlines()
        return "\n".join([each.rstrip() for each in lines if each.strip()][-_LAST_LINES:])


def _end_with_children(process: "subprocess.Popen[bytes]") -> None:
    running = process.poll() is None
    if sys.platform == "win32":
        if running:
            with suppress(OSError):
                command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                subprocess.run(command, capture_output=True, check=False)
    else:
        # Some, such as those under `timeout`, have left the program's process group.
        descendants = _descendants(process.pid) if running else []
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
        for each in descendants:
            with suppress(OSError):
                os.kill(each, signal.SIGKILL)
    process.kill()
    process.wait()


def _descendants(pid: int) -> list[int]:
    children: dict[int, list[int]] = {}
    for child, parent in _parents():
        children.setdefault(parent, []).append(child)
    found = children.pop(pid, [])
    for each in found:
        found += children.pop(each, [])
    return found


def _parents() -> list[tuple[int, int]]:
    """Each process with its parent: from Linux's /proc, or else from `ps`."""
    pairs = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError, IndexError):  # it has ended meanwhile
            after_name = path.read_bytes().rpartition(b")")[2]
            pairs.append((int(path.parent.name), int(after_name.split()[1])))
    if not pairs:
        with suppress(OSError, subprocess.SubprocessError):
            table = subprocess.check_output(["ps", "-A", "-o", "pid=", "-o", "ppid="])
            pairs = [(int(pid), int(ppid)) for pid, ppid in map(bytes.split, table.splitlines())]
    return pairs
