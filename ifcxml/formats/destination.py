"""Writes an output whole or not at all."""

import errno
import io
import os
import re
import select
import shutil
import signal
import stat
from collections.abc import Collection, Iterator, Mapping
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
        elif _is_special(file):
            with open(file, "wb") as target, _spooled(target) as stream:
                yield stream
        else:
            path = Path(os.path.realpath(file))
            with _removed_in_the_end([temporary := _temporary_for(path)]):
                with _created(temporary, path) as stream:
                    yield stream
                os.replace(temporary, path)


def replace_all(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """Writes files into a folder, which is made if need be. If one fails, none is replaced."""
    with file_errors(str(folder), "write"):
        folder.mkdir(parents=True, exist_ok=True)
    targets = {name: Path(os.path.realpath(folder / name)) for name in contents}
    temporaries = {n: _temporary_for(path) for n, path in targets.items() if not _is_special(path)}
    with _removed_in_the_end(temporaries.values()):
        for name, path in targets.items():
            opened = (
                _created(temporaries[name], path)
                if name in temporaries
                else replacing(folder / name)
            )
            with file_errors(str(folder / name), "write"), opened as stream:
                stream.write(contents[name])
        for name, temporary in temporaries.items():
            with file_errors(str(folder / name), "write"):
                os.replace(temporary, targets[name])
    return [folder / name for name in contents]


def _is_special(file: str | os.PathLike[str]) -> bool:
    """A device or a pipe must not be renamed over."""
    return os.path.exists(file) and not os.path.isfile(file)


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


def _temporary_for(path: Path) -> Path:
    return path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.tmp")


@contextmanager
def _created(temporary: Path, path: Path) -> Iterator[IO[bytes]]:
    """A new file that can take the place of `path`. After the block it is on the disk."""
    # Renaming asks only the folder's permission. Root passes `access` whatever the mode.
    write_bits = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    if path.exists() and not (path.stat().st_mode & write_bits and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "it is read-only")
    with open(temporary, "xb") as stream:
        with suppress(OSError):
            shutil.copymode(path, temporary)
        yield stream
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def _removed_in_the_end(temporaries: Collection[Path]) -> Iterator[None]:
    """Removes the files after the block, or when a signal ends the process."""

    def remove() -> None:
        for temporary in temporaries:
            temporary.unlink(missing_ok=True)

    def end(number: int, frame: object) -> None:
        remove()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    with ending_signals_handled(end):
        try:
            yield
        finally:
            remove()
