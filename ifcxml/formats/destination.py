"""Writes an output whole or not at all."""

import errno
import io
import os
import re
import select
import shutil
import signal
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from ifcxml.errors import InvalidValueError
from ifcxml.formats.source import CHUNK_SIZE, Destination, file_errors, name_of
from ifcxml.support.signals import ending_signals_handled

_MOST_IN_MEMORY = 64 << 20
_DESCRIPTOR = re.compile(r"/(?:dev|proc/\d+(?:/task/\d+)?)/fd/(\d+)")


@contextmanager
def replacing(file: Destination) -> Iterator[IO[bytes]]:
    """A stream whose content reaches `file` only if the block ends without an error."""
    with file_errors(name_of(file), "write"):
        if not isinstance(file, str | os.PathLike):
            if isinstance(file, io.TextIOBase) or not hasattr(file, "write"):
                kind = type(file).__name__
                raise InvalidValueError(f"Expected a path or a file in binary mode, not {kind}.")
            with _spooled(file) as stream:
                yield stream
        elif (descriptor := _descriptor_named(file)) is not None:
            # Opening it anew would cut off a file that the shell has opened for appending.
            with open(descriptor, "wb", 0, closefd=False) as raw, _spooled(raw) as stream:
                yield stream
        elif os.path.exists(file) and not os.path.isfile(file):
            # A device or a pipe must not be renamed over.
            with open(file, "wb") as target, _spooled(target) as stream:
                yield stream
        else:
            with _renamed(Path(os.path.realpath(file))) as stream:
                yield stream


def _descriptor_named(file: str | os.PathLike[str]) -> int | None:
    """The number of this process's open file that a path such as /dev/stdout stands for."""
    path = os.path.abspath(file)
    for _ in range(10):
        folder, name = os.path.split(path)
        folder = os.path.realpath(folder)
        own = folder.startswith(("/dev/", f"/proc/{os.getpid()}/"))
        if own and (match := _DESCRIPTOR.fullmatch(f"{folder}/{name}")):
            return int(match[1])
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


@contextmanager
def _spooled(target: IO[bytes]) -> Iterator[IO[bytes]]:
    with SpooledTemporaryFile(_MOST_IN_MEMORY) as spool:
        yield spool
        spool.seek(0)
        while chunk := spool.read(CHUNK_SIZE):
            _write_all(target, chunk)


def _write_all(target: Any, data: bytes) -> None:
    """An unbuffered file may take only a part, and a non-blocking one nothing."""
    while data:
        taken = target.write(data)
        if taken is None and isinstance(target, io.RawIOBase):
            select.select([], [target], [])
        elif taken == 0:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        else:
            data = data[taken:] if type(taken) is int else b""


@contextmanager
def _renamed(path: Path) -> Iterator[IO[bytes]]:
    # Renaming asks only the folder's permission. Root passes `access` whatever the mode.
    write_bits = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    if path.exists() and not (path.stat().st_mode & write_bits and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "it is read-only")
    temporary = path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.tmp")
    with _removed_in_the_end(temporary):
        with open(temporary, "xb") as stream:
            with suppress(OSError):
                shutil.copymode(path, temporary)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(temporary, path)


@contextmanager
def _removed_in_the_end(temporary: Path) -> Iterator[None]:
    """Removes the file after the block, or when a signal ends the process."""

    def end(number: int, frame: object) -> None:
        temporary.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    with ending_signals_handled(end):
        try:
            yield
        finally:
            temporary.unlink(missing_ok=True)
