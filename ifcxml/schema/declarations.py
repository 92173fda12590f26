"""A release and its entities, as EXPRESS declares them: generated classes joined to their table."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from operator import attrgetter
from sys import intern
from typing import TYPE_CHECKING, Any, Protocol

from ifcxml.errors import InvalidValueError, NotFoundError
from ifcxml.schema.datatypes import (
    PRIMITIVES,
    Aggregate,
    DataType,
    DefinedType,
    EnumerationType,
    SelectType,
)
from ifcxml.schema.docstrings import entity_docstring, enumeration_docstring, type_docstring
from ifcxml.schema.tables import Table, TypeFacts, load_table
from ifcxml.schema.unchecked import NewUnchecked, unchecked_constructor
from ifcxml.support.caching import cached_property
from ifcxml.support.wording import did_you_mean, listed

if TYPE_CHECKING:
    from ifcxml.schema.lexical import LexicalSpace


@dataclass(eq=False, repr=False, slots=True)
class Attribute:
    """An explicit attribute. Subtypes share the object with the entity that declares it."""

    name: str
    owner: EntityType
    type: DataType
    required: bool

    def __repr__(self) -> str:
        return f"{self.owner.name}.{self.name}"


@dataclass(eq=False, slots=True)
class InverseAttribute:
    """The instances of `source` whose `attribute` refers to an entity."""

    name: str
    owner: EntityType
    source: EntityType
    attribute: Attribute
    low: int
    high: int | None


class _IsOf(dict[Any, bool]):
    """Whether an entity is of the named type, or of the class. Rules ask this all the time."""

    def __init__(self, cls: type, names: Iterable[str]) -> None:
        self._cls, self._upper_names = cls, {name.upper() for name in names}

    def __missing__(self, type_: object) -> bool:
        if isinstance(type_, str):
            self[type_] = type_.upper() in self._upper_names
        elif isinstance(type_, type):
            self[type_] = issubclass(self._cls, type_)
        else:
            raise InvalidValueError(f"is_a takes names or classes, not {type_!r}.")
        return self[type_]


class EntityType(DataType):
    """What the schema says of one entity. Everything is worked out on first use."""

    def __init__(self, release: Release, cls: type[Any], facts: Mapping[str, Any]) -> None:
        self.release = release
        self.cls = cls
        self.name = cls.__name__
        self.abstract: bool = facts.get("abstract", False)
        self._facts = facts

    @cached_property
    def lineage(self) -> tuple[EntityType, ...]:
        """The supertypes, topmost first, and then this entity."""
        parent = self._facts.get("supertype")
        return (*self.release.entities[parent].lineage, self) if parent else (self,)

    @cached_property
    def plain(self) -> EntityType:
        """This entity without what fragments have added; itself, if it is theirs."""
        return self.release.plain.entities.get(self.name, self)

    @cached_property
    def names(self) -> frozenset[str]:
        """The names of this entity and its supertypes."""
        return frozenset(each.name for each in self.lineage)

    @cached_property
    def is_of(self) -> Mapping[Any, bool]:
        """For any name or class, whether it is that of this entity or of a supertype."""
        return _IsOf(self.cls, self.names)

    @cached_property
    def subtypes(self) -> tuple[EntityType, ...]:
        """The direct subtypes."""
        entities = self.release.entities.values()
        return tuple(each for each in entities if each._facts.get("supertype") == self.name)

    @cached_property
    def positional(self) -> tuple[Attribute, ...]:
        """Every explicit attribute in the standard's order, even if this entity derives it."""
        inherited = self.lineage[-2].positional if len(self.lineage) > 1 else ()
        return inherited + tuple(
            Attribute(intern(name), self, self.release.resolve(type_), required)
            for name, type_, required in self._facts.get("attributes", ())
        )

    def positional_for(self, count: int) -> tuple[Attribute, ...]:
        """The attributes of a STEP record. A standard one has no place for those of fragments."""
        if count == len(self.positional) or count != len(self.plain.positional):
            return self.positional
        standard = {each.name for each in self.plain.positional}
        return tuple(each for each in self.positional if each.name in standard)

    @cached_property
    def attributes(self) -> Mapping[str, Attribute]:
        """The attributes that an instance stores, in the standard's order."""
        derived = {name for each in self.lineage for name in each._facts.get("overrides", ())}
        return {each.name: each for each in self.positional if each.name not in derived}

    @cached_property
    def references(self) -> tuple[Attribute, ...]:
        """The stored attributes that can refer to entities."""
        return tuple(each for each in self.attributes.values() if each.type.holds_entities)

    @cached_property
    def inverses(self) -> Mapping[str, InverseAttribute]:
        """The inverse attributes, inherited or not, by name."""
        inverses = dict(self.lineage[-2].inverses) if len(self.lineage) > 1 else {}
        for name, entity, attribute, low, high in self._facts.get("inverses", ()):
            source = self.release.entities[entity]
            forward = source.attributes[attribute]
            inverses[name] = InverseAttribute(name, self, source, forward, low, high)
        return inverses

    @property
    def own_derived(self) -> Mapping[str, str]:
        """The derived attributes that this entity adds, with their types."""
        return dict(self._facts.get("derived", {}))

    def derives(self, name: str) -> bool:
        """Whether the attribute is derived, here or in a supertype."""
        overridden = name not in self.attributes and any(a.name == name for a in self.positional)
        return overridden or any(name in each.own_derived for each in self.lineage)

    @property
    def own_unique(self) -> Mapping[str, list[str]]:
        """The UNIQUE clauses that this entity declares: label -> attribute names."""
        return dict(self._facts.get("unique", {}))

    @cached_property
    def values_of(self) -> Callable[[Any], tuple[Any, ...]]:
        """A function that gives an instance's values in the order of `attributes`."""
        names = tuple(self.attributes)
        if len(names) > 1:
            return attrgetter(*names)
        return (lambda entity: (getattr(entity, names[0]),)) if names else (lambda entity: ())

    @cached_property
    def new_unchecked(self) -> NewUnchecked:
        """For readers: a function from an id and a position to an unchecked, empty instance."""
        return unchecked_constructor(self.cls, list(self.attributes))

    @property
    def classes(self) -> tuple[type[Any]]:
        """The classes that an attribute of this type takes, as for a select."""
        return (self.cls,)

    @property
    def holds_entities(self) -> bool:
        return True

    @property
    def expectation(self) -> str:
        return f"an {self.name} of {self.release.title}"

    def coerce(self, value: Any, where: str) -> Any:
        if not isinstance(value, self.cls) and not isinstance(value, self.plain.cls):
            raise self.refusal(value, where)
        return value


class _LazyDocstring:
    """Writes an entity class's docstring when `help` asks, so that importing does not pay."""

    def __get__(self, entity: object, cls: Any) -> str:
        release = cls._type.release
        return entity_docstring(release.name, release.entity_facts, cls._type.name)


_LAZY_DOCSTRING = _LazyDocstring()


class Extension(Protocol):
    """What XSD fragments add to a release. `ifcxml.binding` makes one."""

    release: str
    names: tuple[str, ...]  # of the fragments' files
    table: Table  # the release's, with the fragments' declarations
    without_order: Mapping[str, str]  # the entities that STEP cannot hold, each with the reason
    with_facets: frozenset[str]  # defined types, and each `Entity.Attribute`, that XSD restricts
    lexical_spaces: Mapping[str, LexicalSpace]  # of those of the same that are not spelt plainly
    patterns: Collection[str]  # all that the lexical spaces have

    def is_namesake(self, name: str) -> bool: ...
    def facet_complaint(self, name: str, text: str, subject: str) -> str | None: ...
    def layout(self, edition: str) -> Table: ...
    def xsd(self, edition: str) -> str: ...


class Release:
    """The entities and types of one release: a generated module's, or those of fragments too."""

    def __init__(
        self,
        name: str,
        classes: Mapping[str, Any],
        plain: Release | None = None,
        table: Table | None = None,
    ) -> None:
        """`plain` and `table` are for a release with additions: it without them, and them in it."""
        table = table or load_table(name)
        self.name = name
        self.plain: Release = plain or self
        self.extension: Extension | None = None
        self.assembled: Any = None  # the `Schema`, which lies above this module
        self.entity_facts: Table = table["entities"]
        self.entities: dict[str, EntityType] = {}
        self.types: dict[str, DefinedType | EnumerationType] = {}
        self.selects = {
            select: SelectType(select, tuple(classes[member] for member in members), self.types)
            for select, members in table["selects"].items()
        }
        for entity, facts in table["entities"].items():
            cls = classes[entity]
            self.entities[entity] = cls._type = EntityType(self, cls, facts)
            cls.__doc__ = _LAZY_DOCSTRING
        # The classes have each defined type after the one that it is built on.
        for each in (*table["enumerations"], *(n for n in classes if n in table["types"])):
            self.types[each] = self._value_type(classes[each], table)
        for select in self.selects.values() if plain else ():
            select.plain_classes = tuple(map(self._plain_class, select.classes))

    @property
    def title(self) -> str:
        """The name with those of the fragments, for a message."""
        if self.extension:
            return f"{self.name} with {listed(self.extension.names, 'and')}"
        return self.name

    def has_namesake(self, name: str) -> bool:
        """Whether a fragment declares the name, and not as any release does."""
        if self.extension is None or name in self.plain.entities or name in self.plain.types:
            return False
        return (name in self.entities or name in self.types) and self.extension.is_namesake(name)

    def _value_type(self, cls: type[Any], table: Table) -> DefinedType | EnumerationType:
        name = cls.__name__
        plain = self.plain.types.get(name)
        if plain and plain.cls is cls:
            return plain
        if name in table["enumerations"]:
            cls.__doc__ = enumeration_docstring(self.name)
            return EnumerationType(name, cls, plain.cls if plain else None)
        base, width = table["types"][name]
        cls._type = defined = DefinedType(name, cls, self.resolve(base), width)
        cls.__doc__ = type_docstring(self.name, base, width)
        return defined

    def _plain_class(self, cls: type) -> type:
        found = self.plain.entities.get(cls.__name__) or self.plain.types.get(cls.__name__)
        return found.cls if found else cls

    def resolve(self, type_: TypeFacts) -> DataType:
        """The type that a table gives as a name or as `[kind, low, high, item]`."""
        if isinstance(type_, list):
            kind, low, high, item = type_
            kind, _, unique = kind.partition("-")
            return Aggregate(kind, low, high, self.resolve(item), bool(unique))
        found = self.entities.get(type_) or self.types.get(type_) or self.selects.get(type_)
        return found or PRIMITIVES[type_]

    def entity(self, name: str) -> EntityType:
        """The entity of that name, in any letter case."""
        found = self.entities.get(name) or self.by_upper_name.get(name.upper())
        if not isinstance(found, EntityType):
            hint = did_you_mean(name, self.entities)
            raise NotFoundError(f"{self.title} has no entity {name}.{hint}")
        return found

    @cached_property
    def by_upper_name(self) -> Mapping[str, EntityType | DefinedType | EnumerationType]:
        """The entities and types by their names in upper case, as STEP has them."""
        return {name.upper(): each for name, each in (self.entities | self.types).items()}
