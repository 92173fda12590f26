"""The facts of a release: names, types, order and bounds."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Aggregate:
    kind: str
    low: int
    high: int | None
    item: Type
    unique: bool = False

    @property
    def xml_kind(self) -> str:
        """The kind as `cType` spells it."""
        return f"{self.kind}-unique" if self.unique else self.kind


# A string names a declaration, or a primitive such as "real".
Type = str | Aggregate


@dataclass
class Attribute:
    name: str
    type: Type
    required: bool
    binds: str | None = None  # the class's name for it, where an older edition has another


@dataclass
class Inverse:
    name: str
    entity: str
    attribute: str
    low: int
    high: int | None


@dataclass
class Entity:
    name: str
    supertype: str | None
    abstract: bool
    attributes: list[Attribute]
    inverses: list[Inverse]
    overrides: list[str]  # inherited attributes that this entity derives


@dataclass
class Facts:
    entities: dict[str, Entity] = field(default_factory=dict)
    types: dict[str, Type] = field(default_factory=dict)
    enumerations: dict[str, list[str]] = field(default_factory=dict)
    selects: dict[str, list[str]] = field(default_factory=dict)

    def attribute(self, path: str) -> Attribute:
        """The attribute that `Entity.Name` declares."""
        entity, name = path.split(".")
        return next(each for each in self.entities[entity].attributes if each.name == name)

    def ancestors(self, entity: Entity) -> list[Entity]:
        """The entity's supertypes, topmost first."""
        if entity.supertype is None:
            return []
        parent = self.entities[entity.supertype]
        return [*self.ancestors(parent), parent]

    def underlying(self, type_: Type) -> Type:
        """What is left of a type when all defined types are looked through."""
        while isinstance(type_, str) and type_ in self.types:
            type_ = self.types[type_]
        return type_

    def choices(self, select: str) -> list[str]:
        """The entities and types that a select offers, with nested selects spelt out."""
        found: set[str] = set()
        for member in self.selects[select]:
            found.update(self.choices(member) if member in self.selects else [member])
        return sorted(found)


def levels(type_: Type) -> list[Aggregate]:
    """The aggregates of a type, outermost first."""
    return [type_, *levels(type_.item)] if isinstance(type_, Aggregate) else []


def item_of(type_: Type) -> str:
    """The name of what is innermost in a type."""
    return item_of(type_.item) if isinstance(type_, Aggregate) else type_
