"""The edits that modernizing is made of, with a record of which conversion made each."""

from collections.abc import Callable, Collection, Iterable, Sequence
from copy import copy
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entities_in, entity_type, label, position_of, targets_of
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population
from ifcxml.editions import RELEASES
from ifcxml.guid import guid_from
from ifcxml.properties.relationships import new_entity
from ifcxml.schema.datatypes import Aggregate, EnumerationType
from ifcxml.schema.declarations import Attribute

Convert = Callable[["Editor", Instance], None]


class Conversion(NamedTuple):
    """A function, with the entities whose instances it is called for and the releases it is for."""

    convert: Convert
    entities: Sequence[str]
    releases: Collection[str]

    @property
    def name(self) -> str:
        return self.convert.__name__


def modernizes(
    *entities: str, releases: Collection[str] = RELEASES
) -> Callable[[Convert], Conversion]:
    """Makes a function a conversion of these entities and their subtypes."""
    return lambda convert: Conversion(convert, entities, releases)


class CannotModernizeError(Exception):
    """Something has to stay as it is. The message says what, and why."""


class Task(NamedTuple):
    """One conversion of one entity."""

    conversion: str
    id: str


class Note(NamedTuple):
    """A finding, with the id that its entity had before modernizing."""

    code: Code
    id: str
    message: str


class Editor:
    """Edits one model. `retype` and `replace` take effect at `flush`.

    They wait because a relationship with thousands of members would be rewritten for each one.
    """

    def __init__(self, population: Population) -> None:
        self.population, self.release = population, population.release
        self.notes: list[Note] = []
        self.tasks_of: dict[str, list[Task]] = {}  # those that changed the entity with that id
        self.copied_from: dict[str, str] = {}
        self.has_changed = False  # since `begin`
        self._made_for: dict[str, str] = {}
        self._task = Task("", "")
        self._retyped: dict[Entity, tuple[str, dict[str, object]]] = {}
        self._replaced: dict[Entity, Sequence[Entity]] = {}

    def begin(self, conversion: Conversion, subject: Instance) -> Task:
        """Names the task that the next edits belong to."""
        self._task, self.has_changed = Task(conversion.name, self.origin(subject)), False
        return self._task

    def origin(self, entity: Instance) -> str:
        """The entity's id, or for a new one the id of the entity that it was made for."""
        return self._made_for.get(entity.id, entity.id)

    def report(self, code: Code, entity: Instance, message: str) -> None:
        """Notes a change, or something that stays."""
        self.notes.append(Note(code, self.origin(entity), message))

    def new(self, name: str, beside: Instance, /, **values: object) -> Instance:
        """A new entity in the model, made for another."""
        made = new_entity(beside, name)
        self._add(made, beside)
        if made.is_a("IfcRoot"):
            values = {"OwnerHistory": getattr(beside, "OwnerHistory", None)} | values
        self.assign(made, **values)
        return made

    def copy(self, entity: Instance) -> Instance:
        """A twin in the model, which nothing refers to yet."""
        twin = copy(entity)
        self._add(twin, entity)
        self.copied_from[twin.id] = self.copied_from.get(entity.id, entity.id)
        return twin

    def _add(self, made: Instance, beside: Instance) -> None:
        self.population.add([made])
        if made.is_a("IfcRoot"):
            # Not random, so that the same model always gives the same result.
            seed = f"{getattr(beside, 'GlobalId', '')} {beside.id} {made.id} {self._task}"
            made.GlobalId = guid_from(seed)
        self._made_for[made.id] = self.origin(beside)
        self._touch(made)

    def assign(self, entity: Instance, /, **values: object) -> None:
        """Sets attributes. A faulty value passes, as the result is validated."""
        self._touch(entity)
        self._store(entity, values)

    def _store(self, entity: Instance, values: dict[str, object]) -> None:
        for name, value in values.items():
            attribute = entity_type(entity).attributes[name]
            kind = attribute.type.underlying
            if isinstance(kind, EnumerationType) and isinstance(value, str):
                value = kind.values.get(value, value)
            self.population.assign(entity, attribute, value)

    def append(self, entity: Instance, name: str, member: Entity) -> None:
        """Adds a member to an aggregate. The member answers for any fault that this causes."""
        self._touch(member)
        self.population.append(entity, entity_type(entity).attributes[name], member)

    def leave(self, relationship: Instance, name: str, member: Entity) -> None:
        """Takes a member out of a relationship, which goes if that was the last."""
        if any(each is not member for each in getattr(relationship, name)):
            self._touch(member)
            attribute = entity_type(relationship).attributes[name]
            self.population.discard(relationship, attribute, [member])
        elif relationship.Name or relationship.Description:
            raise CannotModernizeError(f"the name of {label(relationship)} would be lost")
        else:
            self.remove(relationship, "is left out, as it has no member left")

    def remove(self, entity: Instance, how: str) -> None:
        """Takes out an entity that nothing refers to, and whose meaning lives on."""
        if users := self.users(entity):
            raise CannotModernizeError(f"{label(users[0])} refers to {label(entity)}")
        self._touch(entity)
        self.report(Code.ENTITY_REPLACED, entity, f"{entity.is_a()} {how}.")
        self.population.take_out([entity])

    def remove_unused(self, resource: Instance, how: str) -> None:
        """Takes out a resource if nothing refers to it any more, with all that only it used."""
        waiting = [resource]
        while waiting:
            each = waiting.pop()
            if each.id in self.population.entities and not self.users(each):
                waiting += targets_of(each)
                self.remove(each, how)

    def users(self, entity: Entity) -> list[Instance]:
        """The entities that refer to this one."""
        return [user for user, _ in self.population.indexes.uses(entity)]

    def retype(self, entity: Instance, name: str, /, **values: object) -> None:
        """Gives an entity another class. It keeps its id, its referrers and its other values."""
        new, old = self.population.schema.entities[name], entity_type(entity)
        for user, attribute in self.population.indexes.uses(entity):
            if not issubclass(new.cls, getattr(attribute.type.innermost, "classes", ())):
                raise CannotModernizeError(f"{label(user)} cannot have an {name}")
        own = {each: getattr(entity, each) for each in old.attributes}
        values = {each: value for each, value in (own | values).items() if value is not None}
        if lacking := [each for each in values if each not in new.attributes]:
            raise CannotModernizeError(f"{name} has no {lacking[0]}")
        self._touch(entity)
        self._retyped[entity] = name, values
        self.report(Code.ENTITY_CHANGED, entity, f"{old.name} becomes {name}.")

    def is_retyped(self, entity: Entity) -> bool:
        """Whether the entity waits for its new class."""
        return entity in self._retyped

    def replace(self, entity: Instance, others: Sequence[Entity], how: str) -> None:
        """Takes an entity out. The aggregates that have it get the others in its place."""
        for each in (entity, *self.users(entity)):
            self._touch(each)
        self._replaced[entity] = others
        self.report(Code.ENTITY_REPLACED, entity, f"{entity.is_a()} {how}.")

    def _touch(self, entity: Instance) -> None:
        self.has_changed = True
        self.tasks_of.setdefault(entity.id, []).append(self._task)

    def flush(self) -> None:
        """Carries out each `retype` and `replace` since the last call."""
        population, successors = self.population, self._replaced
        if not (successors or self._retyped):
            return
        order = list(population.entities)
        for old in (*successors, *self._retyped):
            population.indexes.removed(old)
            del population.entities[str(old.id)]
        for old, (name, _) in self._retyped.items():
            type_ = population.schema.entities[name]
            new = type_.new_unchecked(str(old.id), position_of(old))
            new.__class__ = type_.cls
            population.add([new])
            successors[old] = [new]
        for id in filter(population.entities.__contains__, order):
            population.entities[id] = population.entities.pop(id)
        for old, (_, values) in self._retyped.items():
            self._store(successors[old][0], values)
        places = dict.fromkeys(p for old in successors for p in population.indexes.uses(old))
        for user, attribute in places:
            population.assign(user, attribute, _with_successors(user, attribute, successors))
        self._retyped, self._replaced = {}, {}


def _with_successors(
    user: Entity, attribute: Attribute, successors: dict[Entity, Sequence[Entity]]
) -> object:
    value, kind = getattr(user, attribute.name), attribute.type.underlying
    members: Iterable[Entity] = [
        new for each in entities_in(value) for new in successors.get(each, [each])
    ]
    if isinstance(value, Entity):
        return next(iter(members))
    if isinstance(kind, Aggregate):
        return tuple(members if kind.ordered else dict.fromkeys(members))
    return type(value)(tuple(members))  # an IfcPropertySetDefinitionSet
