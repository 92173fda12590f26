"""Writes an output whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import TextIOBase
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from ifcxml.errors import InvalidValueError
from ifcxml.formats.source import file_errors, name_of
from ifcxml.model import Destination

_MOST_IN_MEMORY = 64 << 20


@contextmanager
def replacing(file: Destination) -> Iterator[IO[bytes]]:
    """A stream whose content reaches `file` only if the block ends without an error."""
    with file_errors(name_of(file), "write"):
        if not isinstance(file, str | os.PathLike):
            if isinstance(file, TextIOBase) or not hasattr(file, "write"):
                kind = type(file).__name__
                raise InvalidValueError(f"Expected a path or a file in binary mode, not {kind}.")
            with _spooled(file) as stream:
                yield stream
        elif os.path.exists(file) and not os.path.isfile(file):
            # A device or a pipe must not be renamed over.
            with open(file, "wb") as target, _spooled(target) as stream:
                yield stream
        else:
            with _renamed(Path(os.path.realpath(file))) as stream:
                yield stream


@contextmanager
def _spooled(target: IO[bytes]) -> Iterator[IO[bytes]]:
    with SpooledTemporaryFile(_MOST_IN_MEMORY) as spool:
        yield spool
        spool.seek(0)
        shutil.copyfileobj(spool, target)


@contextmanager
def _renamed(path: Path) -> Iterator[IO[bytes]]:
    temporary = path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            with suppress(OSError):
                shutil.copymode(path, temporary)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)
