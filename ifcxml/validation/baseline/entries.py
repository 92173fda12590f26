"""Describes a finding by what a new export keeps: no id, line, order or message."""

from collections.abc import Iterable
from hashlib import sha256
from typing import NamedTuple

from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.queries.belonging import Belonging
from ifcxml.schema.datatypes import Aggregate, DataType
from ifcxml.values import TypedValue, plain

# How many references a digest follows: enough to get from a shell to its coordinates.
_DEEPEST = 6
# Exporters make these anew on each run.
_RENEWED = ("GlobalId", "OwnerHistory", "CreationDate", "LastModifiedDate")


class Entry(NamedTuple):
    """One kind of finding in a baseline. The fields are in the order that the file is sorted by."""

    layer: str
    rule: str
    specification: str = ""
    requirement: int = 0  # its number in the specification, from 1
    object_entity: str = ""
    object_name: str = ""
    object_global_id: str = ""
    entity: str = ""
    name: str = ""
    attribute: str = ""
    severity: str = "error"
    shared: bool = False  # whether the entity belongs to other objects too
    content: str = ""  # a digest of the entity's values


class Describer:
    """Makes the entries for one model, which must not change meanwhile."""

    def __init__(self, population: Population) -> None:
        self._belonging = Belonging(population)
        self._objects: dict[Entity, tuple[Entity | None, bool]] = {}
        self._digests: dict[tuple[Entity, int], str] = {}

    def entry(self, fault: Fault) -> Entry:
        """The entry that stands for the fault."""
        requirement = getattr(fault, "requirement_index", None)
        entry = Entry(
            fault.layer,
            fault.rule,
            fault.specification or "",
            0 if requirement is None else requirement + 1,
            attribute=fault.attribute or "",
            severity=fault.severity,
        )
        entity = fault.entity
        # A repeated fault names its first entity, which depends on the order of the file.
        if entity is None or fault.repeats:
            return entry
        owner, shared = self._object_of(entity)
        if owner is not None:
            entry = entry._replace(
                object_entity=owner.is_a(),
                object_name=_text(owner, "Name"),
                object_global_id=_text(owner, "GlobalId"),
                shared=shared,
            )
        return entry._replace(
            entity=entity.is_a(),
            name="" if owner is entity else self._name_of(entity),
            content=self._digest(entity, 0 if owner is entity else _DEEPEST),
        )

    def _name_of(self, entity: Entity) -> str:
        """A property's name is only unique together with that of its set."""
        name = _text(entity, "Name") or _text(entity, "RepresentationIdentifier")
        if not entity.is_a("IfcProperty", "IfcPhysicalQuantity"):
            return name
        holders = (_text(each, "Name") for each in self._belonging.users(entity))
        holder = min(filter(None, holders), default="")
        return f"{holder}.{name}" if holder else name

    def _object_of(self, entity: Entity) -> tuple[Entity | None, bool]:
        """Of the nearest objects, the one with the lowest GlobalId, and whether there are more."""
        level, seen, passed = [entity], {entity}, []
        found: tuple[Entity | None, bool] = None, False
        while level:
            if len(level) == 1:
                if level[0] in self._objects:
                    found = self._objects[level[0]]
                    break
                passed.append(level[0])
            if objects := [each for each in level if each.is_a("IfcObjectDefinition")]:
                found = min(objects, key=_rank), len(objects) > 1
                break
            users = {user for each in level for user in self._belonging.users(each)}
            level = list(users - seen)
            seen |= users
        self._objects |= dict.fromkeys(passed, found)
        return found

    def _digest(self, entity: Entity, depth: int) -> str:
        if (entity, depth) not in self._digests:
            type_ = entity_type(entity)
            values = (
                self._spelt(getattr(entity, name), attribute.type, depth)
                for name, attribute in type_.attributes.items()
                if name not in _RENEWED
            )
            text = f"{type_.name}({','.join(values)})"
            self._digests[entity, depth] = sha256(text.encode(errors="replace")).hexdigest()[:10]
        return self._digests[entity, depth]

    def _spelt(self, value: object, type_: DataType, depth: int) -> str:
        if isinstance(value, Entity):
            if depth == 0 or value.is_a("IfcRoot"):
                return f"{value.is_a()} {_text(value, 'Name')!r}"
            return self._digest(value, depth - 1)
        if isinstance(value, tuple):
            type_ = type_.underlying
            item = type_.item if isinstance(type_, Aggregate) else type_
            items: Iterable[str] = [self._spelt(each, item, depth) for each in value]
            is_set = isinstance(type_, Aggregate) and not type_.ordered
            return f"({','.join(sorted(items) if is_set else items)})" if value else ""
        if isinstance(value, TypedValue):
            return f"{type(value).__name__} {self._spelt(plain(value), type_, depth)}"
        if isinstance(value, float):
            return f"{value + 0.0:.9g}"
        return "" if value is None else repr(str(value))


def _text(entity: Entity, attribute: str) -> str:
    value = getattr(entity, attribute, None)
    return str(value) if isinstance(value, str) else ""


def _rank(obj: Entity) -> tuple[str, str, str]:
    return _text(obj, "GlobalId"), obj.is_a(), _text(obj, "Name")
