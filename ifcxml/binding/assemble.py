"""`assemble`: a release and XSD fragments become a schema with classes."""

from collections.abc import Iterable
from pathlib import PurePath
from threading import RLock
from typing import cast

from ifcxml.binding.classes import classes_for, make_picklable
from ifcxml.binding.fragments import Fragment, load_fragments
from ifcxml.editions import release_named
from ifcxml.errors import InvalidValueError
from ifcxml.formats.source import Input
from ifcxml.releases import load_release
from ifcxml.schema.assembled import Recipe, Schema, SchemaByRelease
from ifcxml.schema.declarations import Release
from ifcxml.support.collector import collector_paused

# The version of the arguments to `_stored_schema`. Keep loading earlier ones.
STORED_VERSION = 1

# The same fragments always give the same classes, so that a pickle comes back to them.
_ASSEMBLED: dict[tuple[str, tuple[tuple[str, bytes], ...]], Schema] = {}
_ASSEMBLING = RLock()


def assemble(release: str, fragments: Input | Iterable[Input]) -> Schema:
    """Extend a release with XSD fragments. The release's own module stays as it is.

    Args:
        release: The release to extend, such as "IFC4".
        fragments: A path, bytes or a binary file, or any number of them. Each holds a whole XSD,
            or bare declarations with the prefixes `xs:` and `ifc:`.

    Returns:
        The schema, which has a class for each entity and type. `Model`, `read`, `validate` and the
        other calls that take files accept it.

    Raises:
        FragmentError: A declaration cannot be bound. The error has its file and line.
        FileError: A file cannot be opened.
        InvalidValueError: There is no such release, or a fragment is none of the above.
    """
    is_one = isinstance(fragments, str | bytes | bytearray | memoryview) or hasattr(
        fragments, "read"
    )
    files = fragments if isinstance(fragments, Iterable) and not is_one else [fragments]
    return assembled(release_named(release), load_fragments(cast("Iterable[Input]", files)))


def _stored_schema(version: int, release: str, fragments: Iterable[tuple[str, bytes]]) -> Schema:
    """The schema that a pickle or a generated module has stored."""
    if version > STORED_VERSION:
        raise InvalidValueError("This schema is from a newer ifcxml; upgrade to load it.")
    return assembled(release, tuple(Fragment(*each) for each in fragments))


# They name it as `ifcxml._stored_schema`, so that this module can move.
_stored_schema.__module__ = "ifcxml"


def assembled(release: str, fragments: tuple[Fragment, ...]) -> Schema:
    """As `assemble`, for fragments that have been loaded."""
    # A stored schema tells nothing of the folders on its author's machine.
    stored = tuple((PurePath(name).name, data) for name, data in fragments)
    with _ASSEMBLING, collector_paused():
        if (release, stored) not in _ASSEMBLED:
            recipe = _stored_schema, (STORED_VERSION, release, stored)
            _ASSEMBLED[release, stored] = _new_schema(load_release(release), fragments, recipe)
        return _ASSEMBLED[release, stored]


def _new_schema(plain: Release, fragments: tuple[Fragment, ...], recipe: Recipe) -> Schema:
    from ifcxml.binding.extension import BoundFragments

    bound = BoundFragments(plain.name, fragments)
    if not bound.changes:
        return Schema(plain, bound.names, recipe)
    classes = classes_for(bound.table, plain)
    declarations = Release(plain.name, classes, plain, bound.table)
    schema = Schema(declarations, bound.names, recipe)
    declarations.extension, declarations.assembled = bound, schema
    make_picklable(schema, classes)
    return schema


class FragmentsForAnyRelease(SchemaByRelease):
    """The fragments of `--fragment`, which extend whichever release each file has."""

    def __init__(self, files: Iterable[Input]) -> None:
        self._fragments = load_fragments(files)

    def schema_for(self, release: str) -> Schema:
        """The release with the fragments; raises `FragmentError` if they do not fit it."""
        return assembled(release, self._fragments)
