"""A release that XSD fragments have extended, as users hold it and pass it to other calls."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from ifcxml.editions import xsd_path
from ifcxml.errors import InvalidValueError, UnknownAttributeError
from ifcxml.schema.declarations import Release
from ifcxml.support.wording import did_you_mean, listed

# What a pickle calls to get the schema back, and with which arguments.
Recipe = tuple[Callable[..., object], tuple[object, ...]]


class Schema:
    """A release with XSD fragments in it. `ifcxml.assemble` makes one.

    It has a class for each entity, enumeration and defined type, as a release's module has:
    `schema.IfcWall`, `schema.IfcShearStud`.

    Attributes:
        release: The release that it extends, such as `IFC4`.
        fragments: The file names of the fragments.
    """

    def __init__(self, declarations: Release, fragments: tuple[str, ...], recipe: Recipe) -> None:
        self.release = declarations.name
        self.fragments = fragments
        self._declarations = declarations
        self._recipe = recipe

    @property
    def xsd(self) -> str:
        """The text of the assembled XSD."""
        return xsd_text(self._declarations)

    @property
    def classes(self) -> dict[str, type]:
        """The class of each entity, enumeration and defined type, by its name."""
        declared = self._declarations.entities | self._declarations.types
        return {name: each.cls for name, each in declared.items()}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        declarations = self._declarations
        if found := declarations.entities.get(name) or declarations.types.get(name):
            return found.cls
        if name in declarations.selects:
            raise UnknownAttributeError(f"{name} is a select, which has no class; its members do.")
        hint = did_you_mean(name, self.classes)
        raise UnknownAttributeError(f"{declarations.title} has no {name}.{hint}")

    def __dir__(self) -> list[str]:
        return ["classes", "fragments", "release", "xsd", *self.classes]

    def __repr__(self) -> str:
        return f"<Schema {self.release} with {listed(self.fragments or ['nothing'], 'and')}>"

    def __reduce__(self) -> Recipe:
        return self._recipe


class SchemaByRelease(ABC):
    """What the command line passes as `schema=`, as it knows a release only from each file."""

    @abstractmethod
    def schema_for(self, release: str) -> Schema:
        """The release with the fragments."""


SchemaChoice = Schema | SchemaByRelease


def declarations_of(schema: Schema) -> Release:
    """The inside of a schema."""
    return schema._declarations


def checked_choice(schema: object, release: str | None = None) -> SchemaChoice | None:
    """What a user gave as `schema=`; raises if it is no schema, or not of the `release` given."""
    if isinstance(schema, Schema):
        if release not in (None, schema.release):
            raise InvalidValueError(f"The schema extends {schema.release}, not {release}.")
        return schema
    if schema is None or isinstance(schema, SchemaByRelease):
        return schema
    raise InvalidValueError(
        f"schema takes what ifcxml.assemble gives, not {schema!r:.80}. For a release, use release=."
    )


def xsd_text(declarations: Release, edition: str | None = None) -> str:
    """The XSD of a release, with its fragments if it has any, in its own or another edition."""
    edition = edition or declarations.name
    if declarations.extension:
        return declarations.extension.xsd(edition)
    return xsd_path(edition).read_text("utf-8")
