"""ifcZIP: a ZIP archive with one model in it, as ifcXML or as STEP."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from ifcxml.findings import Code, Fault
from ifcxml.formats.source import Source

MOST_INFLATED = 2 << 30
# A real model shrinks to about a tenth. A small one may shrink as much as it likes.
MOST_RATIO, SMALL = 200, 128 << 20

_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError)


@contextmanager
def unzipped(source: Source, faults: list[Fault], name: str | None) -> Iterator[Source]:
    """The model inside, inflated as it is read."""
    try:
        with zipfile.ZipFile(source.stream) as archive:
            member = _model_in(archive, source, faults)
            with archive.open(member) as stream:
                yield Source(source.name, stream, member.file_size)
    except _DAMAGED as error:
        raise Code.MALFORMED.fatal(source.name, f"The ZIP archive is damaged: {error}.") from None


@contextmanager
def zipped(stream: IO[bytes], name: str) -> Iterator[IO[bytes]]:
    """A stream whose content becomes the one member of an archive."""
    # A fixed date, so that the same model always gives the same bytes.
    member = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    member.compress_type, member.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
    with zipfile.ZipFile(stream, "w") as archive, archive.open(member, "w") as inside:
        yield inside


def _model_in(archive: zipfile.ZipFile, source: Source, faults: list[Fault]) -> zipfile.ZipInfo:
    files = [
        each
        for each in archive.infolist()
        if not each.filename.endswith(("/", ".DS_Store"))
        and not each.filename.startswith("__MACOSX/")
    ]
    models = [each for each in files if each.filename.lower().endswith((".ifc", ".ifcxml"))]
    models = files if len(files) == 1 else models
    if len(models) != 1:
        names = ", ".join(each.filename for each in (models or files)[:5]) or "nothing"
        message = f"An ifcZIP holds exactly one .ifc or .ifcxml file; this archive has {names}."
        raise Code.NOT_IFC.fatal(source.name, message)
    (model,) = models
    if model.header_offset < 0:
        raise zipfile.BadZipFile("its directory points before its start")
    if model.flag_bits & 1:
        raise Code.NOT_IFC.fatal(source.name, f"{model.filename} is encrypted.")
    if model.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # Python inflates the other methods without a bound.
        raise Code.NOT_IFC.fatal(source.name, f"{model.filename} is not compressed with Deflate.")
    # zipfile never gives more than the size that the archive states.
    if model.file_size > min(MOST_INFLATED, max(SMALL, MOST_RATIO * source.size)):
        message = (
            f"{model.filename} would inflate to {model.file_size:,} bytes. The limit is 2 GiB, and "
            f"above 128 MiB {MOST_RATIO} times the archive's size. If you trust it, unzip it first."
        )
        raise Code.LIMIT.fatal(source.name, message)
    if len(files) > 1:
        message = (
            f"Only {model.filename} is read, not the archive's {len(files) - 1} other file(s)."
        )
        faults.append(Code.ARCHIVE_EXTRAS.at(message))
    return model
