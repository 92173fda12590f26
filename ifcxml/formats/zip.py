"""ifcZIP: a ZIP archive with one model in it, as ifcXML or as STEP."""

import io
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any, cast

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.formats.source import CHUNK_SIZE, MODEL_SUFFIXES, Source, looks_like_ifcxml
from ifcxml.support.wording import first_few

# A real model shrinks to about a tenth. The ratio is not limited for one below `SMALL` bytes.
MOST_RATIO, SMALL = 200, 128 << 20

_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError)
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_MOST_LISTED = 20


@contextmanager
def unzipped(source: Source, faults: list[Fault], name: str | None) -> Iterator[Source]:
    """The model inside, inflated as it is read. `name` chooses among several."""
    try:
        with _Archive(source.stream) as archive:
            member = _model_in(archive, source, faults, name)
            _check_readable(member, source)
            with closing(_MemberStream(archive, member)) as stream:
                yield Source(source.name, cast(IO[bytes], stream), member.file_size)
    except _DAMAGED as error:
        raise Code.MALFORMED.fatal(source.name, f"The ZIP archive is damaged: {error}.") from None


@contextmanager
def zipped(stream: IO[bytes], name: str) -> Iterator[IO[bytes]]:
    """A stream whose content becomes the one member of an archive."""
    # A file's name need not be text, but a member's must.
    name = name.encode(errors="replace").decode().replace("?", "_")
    # A fixed date, so that the same model always gives the same bytes.
    member = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    member.compress_type, member.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
    with SpooledTemporaryFile(SMALL) as content:
        yield content
        # Given the size, zipfile takes Zip64 if it must. Not every reader knows that.
        member.file_size = content.tell()
        content.seek(0)
        with zipfile.ZipFile(stream, "w") as archive, archive.open(member, "w") as inside:
            shutil.copyfileobj(content, inside, CHUNK_SIZE)


class _Archive(zipfile.ZipFile):
    """Also opens an archive whose names are marked as UTF-8 and are not."""

    def __init__(self, stream: IO[bytes]) -> None:
        try:
            super().__init__(stream)
        except UnicodeDecodeError:
            stream.seek(0)
            data = bytearray(stream.read())
            for signature, flags in ((b"PK\1\2", 8), (b"PK\3\4", 6)):
                at = -1
                # A chance hit inside a member shows as a wrong CRC.
                while 0 <= (at := data.find(signature, at + 1)) < len(data) - flags - 1:
                    data[at + flags + 1] &= ~0x08
            super().__init__(io.BytesIO(data))


class _MemberStream:
    """Goes back by opening the member anew. After a seek, zipfile may not check the CRC."""

    def __init__(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> None:
        self._archive, self._member = archive, member
        self._stream: Any = archive.open(member)

    def seek(self, start: int) -> None:
        assert start == 0
        self._stream.close()
        self._stream = self._archive.open(self._member)

    def read(self, size: int) -> bytes:
        return bytes(self._stream.read(size))

    def close(self) -> None:
        self._stream.close()


def _model_in(
    archive: zipfile.ZipFile, source: Source, faults: list[Fault], name: str | None
) -> zipfile.ZipInfo:
    files = [each for each in archive.infolist() if not _is_folder_or_metadata(each)]
    models = [each for each in files if _path(each).suffix.lower() in MODEL_SUFFIXES]
    models = models or [each for each in files if len(files) == 1 or _is_ifcxml(archive, each)]
    if name is not None:
        chosen = [each for each in files if _path(each) == PurePosixPath(name.replace("\\", "/"))]
        chosen = chosen or [each for each in files if _path(each).name == name]
    else:
        nearest = min((len(_path(each).parts) for each in models), default=0)
        chosen = [each for each in models if len(_path(each).parts) == nearest]
    if len(chosen) != 1:
        names = [each.filename for each in models or files]
        listed = first_few(names, _MOST_LISTED)
        has = "several models:" if chosen else f"no {name or '.ifc or .ifcxml file'}; it has"
        message = f"This archive has {has} {listed or 'nothing'}."
        advice = " Choose one with member= or --member." if models else ""
        raise Code.NOT_IFC.fatal(source.name, message + advice)
    (model,) = chosen
    if len(files) > 1 and name is None:
        message = (
            f"Only {model.filename} is read, not the archive's {len(files) - 1} other file(s)."
        )
        faults.append(Code.ARCHIVE_EXTRAS.at(message))
    return model


def _path(member: zipfile.ZipInfo) -> PurePosixPath:
    return PurePosixPath(member.filename.replace("\\", "/"))


def _is_folder_or_metadata(member: zipfile.ZipInfo) -> bool:
    """Whether the member is a folder, or what macOS adds to one."""
    path = _path(member)
    is_folder = member.filename.endswith(("/", "\\"))
    return is_folder or "__MACOSX" in path.parts or path.name.startswith(("._", ".DS_Store"))


def _is_ifcxml(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    readable = member.compress_type in _METHODS and not member.flag_bits & 1
    if not (readable and member.header_offset >= 0 and _path(member).suffix.lower() == ".xml"):
        return False
    with archive.open(member) as stream:
        return looks_like_ifcxml(stream)


def _check_readable(model: zipfile.ZipInfo, source: Source) -> None:
    if model.header_offset < 0:
        raise zipfile.BadZipFile("its directory points before its start")
    if model.flag_bits & 1:
        raise Code.NOT_IFC.fatal(source.name, f"{model.filename} is encrypted.")
    if model.compress_type not in _METHODS:
        # Python inflates the other methods without a bound.
        raise Code.NOT_IFC.fatal(source.name, f"{model.filename} is not compressed with Deflate.")
    # zipfile never gives more than the size that the archive states.
    if model.file_size > max(SMALL, MOST_RATIO * source.size):
        message = (
            f"{model.filename} would inflate to {model.file_size:,} bytes. Above 128 MiB, the "
            f"limit is {MOST_RATIO} times the archive's size. If you trust it, unzip it first."
        )
        raise Code.LIMIT.fatal(source.name, message)
