"""Validates a migrated model, and mends or takes out what breaks the new release's rules.

A remedy is chosen by the fault's label and attribute. Its message is only ever passed on.
"""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, entity_type, label
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population, population_of
from ifcxml.editing.dependence import bypass, is_broken
from ifcxml.guid import guid_from
from ifcxml.migration.changes import (
    SHAPE_NEEDS_PLACEMENT,
    Change,
    changes_for,
    new_shape_types,
    smallest_loss,
    with_no_loss,
)
from ifcxml.migration.records import Record
from ifcxml.migration.source_faults import SourceFaults
from ifcxml.properties.relationships import add_beside, leave
from ifcxml.properties.sets import Attachment, attachments
from ifcxml.schema.declarations import Attribute
from ifcxml.validation.rules.assertions import equal_in_value
from ifcxml.validation.runner import errors_of

_MOST_ROUNDS = 30
# Where a release allows these only one user, each user can have a copy.
_COPIED = (
    "IfcObjectPlacement", "IfcProductRepresentation", "IfcRepresentation",
    "IfcPropertySetDefinition", "IfcProperty",
)  # fmt: skip


def mend(
    source_faults: SourceFaults, population: Population, records: Mapping[Entity, Record]
) -> list[Fault]:
    """The changes and losses. An error that an entity had in the source is left as it is."""
    return _Mender(source_faults, population, records).run()


class _Mender:
    def __init__(
        self, source_faults: SourceFaults, population: Population, records: Mapping[Entity, Record]
    ) -> None:
        self._population, self._release = population, population.release
        self._source_faults, self._records = source_faults, records
        self._originals: dict[Entity, Entity] = {}  # of the copies made here
        self._faults: list[Fault] = []
        self._changed: set[tuple[Entity, str]] = set()
        self._remedies: dict[str, Callable[[Entity, Fault], str | None]] = {
            Code.INVERSE_COUNT.rule: self._shared_or_unused,
            "IfcObject.UniquePropertySetNames": self._sets_of_one_name,
            "IfcTypeObject.UniquePropertySetNames": self._sets_of_one_name,
            **dict.fromkeys(SHAPE_NEEDS_PLACEMENT, self._unplaced),
            "IfcPositioningElement.HasPlacement": self._unplaced,
        }

    def run(self) -> list[Fault]:
        self._apply(new_shape_types(self._population, self._source_faults.population.release))
        left: list[Fault] = []
        for _ in range(_MOST_ROUNDS):
            faults = errors_of(self._population)
            left = [each for each in faults if not self._is_old(each)]
            # A remedy may cure several faults, so nothing is taken out while one still helps.
            if not (left and (self._remedy(left, faults) or self._give_up(left, faults))):
                break
        for fault in left:
            message = f"{self._release} does not allow this: {fault.message} [{fault.rule}]"
            self._report(Code.RULE_BROKEN, fault.entity, message)
        return self._faults

    def _source_of(self, entity: Entity | None) -> Entity | None:
        record = self._records.get(self._originals.get(entity, entity)) if entity else None
        return record.source if record else None

    def _is_old(self, fault: Fault) -> bool:
        return self._source_faults.includes(fault, self._source_of(fault.entity), self._release)

    def _may_be_old(self, fault: Fault) -> bool:
        """Whether a rule that the entity broke in the source may be this one in other words."""
        source = self._source_of(fault.entity)
        return fault.attribute is None and self._source_faults.broke_a_rule(source)

    def _report(self, code: Code, entity: Entity | None, message: str) -> None:
        self._faults.append(code.at(message, self._source_of(entity)))

    def _apply(self, changes: Iterable[Change]) -> None:
        for entity, name, value, code, message in changes:
            if population_of(entity) is None:
                continue
            attribute = entity_type(entity).attributes[name]
            self._population.assign(entity, attribute, value)
            self._changed.add((entity, name))
            self._report(code, entity, message)
            if is_broken(entity, attribute):
                self._take_out(entity, f"nothing is left in {name}.")

    def _remedy(self, errors: list[Fault], all_errors: list[Fault]) -> bool:
        """Makes at most one change without loss to each entity, and tells whether there was any."""
        found = changes_for(errors, all_errors, with_no_loss)
        # Each only once, or two rules that contradict each other would undo each other's remedy.
        changes = {e: each for e, each in found.items() if (e, each.name) not in self._changed}
        self._apply(changes.values())
        changed = set(changes)
        for fault in errors:
            entity, remedy = fault.entity, self._remedies.get(fault.rule)
            if remedy is None or entity is None or entity in changed:
                continue
            if population_of(entity) is None:
                continue
            if message := remedy(entity, fault):
                code = Code.VALUE_SET if remedy == self._unplaced else Code.VALUE_CHANGED
                self._report(code, entity, message)
                changed.add(entity)
        return bool(changed)

    def _unplaced(self, entity: Entity, fault: Fault) -> str | None:
        if getattr(self._source_of(entity), "ObjectPlacement", None) is not None:
            return None  # its placement was lost, and it does not lie at the origin
        types = self._population.schema.entities
        origin = types["IfcCartesianPoint"].cls(Coordinates=(0.0, 0.0, 0.0))
        axes = types["IfcAxis2Placement3D"].cls(Location=origin)
        placement = types["IfcLocalPlacement"].cls(RelativePlacement=axes)
        attribute = entity_type(entity).attributes["ObjectPlacement"]
        self._population.assign(entity, attribute, placement)
        return "ObjectPlacement is required, and is set to the identity."

    def _shared_or_unused(self, entity: Entity, fault: Fault) -> str | None:
        """For an entity that the release allows just one user."""
        population, inverse = self._population, entity_type(entity).inverses[str(fault.attribute)]
        users = population.inverse(entity, inverse)
        if not users and entity.is_a("IfcLocalPlacement"):
            bypass(population, entity)
            if not self._inverse(entity, "ReferencedByPlacements"):
                population.take_out([entity])
                return "The placement places nothing, so those relative to it take it over."
        if len(users) < 2 or not entity.is_a(*_COPIED):
            return None
        for user in users[1:]:
            twin, old = self._twin(entity, user), getattr(user, inverse.attribute.name)
            if type(old) is tuple:
                twin = tuple(twin if each is entity else each for each in old)
            population.assign(user, inverse.attribute, twin)
        return f"{self._release} allows it one user, so each of the {len(users)} gets its own."

    def _inverse(self, entity: Entity, name: str) -> tuple[Entity, ...]:
        return self._population.inverse(entity, entity_type(entity).inverses[name])

    def _sets_of_one_name(self, entity: Entity, fault: Fault) -> str | None:
        """Gives the object one set with the properties of all, unless they clash."""
        by_name: dict[str, list[Attachment]] = {}
        for each in attachments(entity):
            if each.definition.is_a("IfcPropertySet"):
                by_name.setdefault(each.name, []).append(each)
        for name, group in by_name.items():
            if len(group) == 1:
                continue
            sets = [each.definition for each in group]
            if (members := _merged(group)) is not None:
                whole = self._twin(sets[0], entity)
                whole.HasProperties = members
                whole.Description = next(filter(None, (e.Description for e in sets)), None)
                self._replace_sets(entity, sets, whole)
                return f"Its {len(group)} property sets called {name!r} become one."
            renamed = self._twin(sets[-1], entity)
            renamed.Name = f"{name} ({len(group)})"
            self._replace_sets(entity, sets[-1:], renamed)
            return f"One of its property sets called {name!r} becomes {renamed.Name!r}."
        return None

    def _replace_sets(self, entity: Any, old: list[Entity], new: Entity) -> None:
        if entity.is_a("IfcTypeObject"):
            entity.HasPropertySets = [*(e for e in entity.HasPropertySets if e not in old), new]
        else:
            links = [e for e in entity.IsDefinedBy if e.RelatingPropertyDefinition in old]
            link = self._twin(links[0], entity)
            link.RelatedObjects, link.RelatingPropertyDefinition = [entity], new
            add_beside(entity, link)
            for each in links:
                leave(each, entity)
                if population_of(each) is None:
                    self._report_replaced(each, link)
        for each in old:
            for association in self._inverse(each, "HasAssociations"):
                self._join(association, "RelatedObjects", new)
            if not (self._inverse(each, "DefinesOccurrence") or self._inverse(each, "DefinesType")):
                self._population.take_out([each])
                self._report_replaced(each, new)

    def _report_replaced(self, old: Entity, new: Entity) -> None:
        self._report(Code.ENTITY_REPLACED, old, f"{label(new)} takes its place.")
        if old.is_a("IfcRelationship"):
            for name in ("Name", "Description"):
                if (text := getattr(old, name)) and text != getattr(new, name):
                    message = f"{name} is lost: {label(new)} has another. It was {brief(text)}."
                    self._report(Code.VALUE_LOST, old, message)

    def _join(self, holder: Entity, name: str, member: Entity) -> None:
        if member not in getattr(holder, name):
            attribute = entity_type(holder).attributes[name]
            self._population.assign(holder, attribute, (*getattr(holder, name), member))

    def _twin(self, entity: Entity, user: Entity) -> Any:
        twin: Any = copy(entity)
        self._originals[twin] = self._originals.get(entity, entity)
        if twin.is_a("IfcRoot"):
            twin.GlobalId = guid_from(f"{twin.GlobalId} {user.id}")
        elif twin.is_a("IfcProductRepresentation"):
            twin.Representations = [self._twin(each, user) for each in twin.Representations]
        elif twin.is_a("IfcRepresentation"):
            for layer in self._inverse(entity, "LayerAssignments"):
                self._join(layer, "AssignedItems", twin)
        return twin

    def _give_up(self, errors: list[Fault], all_errors: list[Fault]) -> bool:
        """Takes out as little as will do for each entity, and tells whether anything went."""
        errors = [each for each in errors if not self._may_be_old(each)]
        changes = changes_for(errors, all_errors, smallest_loss)
        # The others wait for the next round, as a member that leaves may cure them too.
        if changes:
            self._apply(changes.values())
            return True
        done = [self._remove_for(each.entity, each) for each in errors if each.entity]
        return any(done)

    def _remove_for(self, entity: Entity, fault: Fault) -> bool:
        """Removes the entity, or its surplus users. Objects stay, whatever they break."""
        if population_of(entity) is None:
            return True
        reason = f"{self._release} does not allow it. {fault.message}"
        if fault.rule == Code.INVERSE_COUNT.rule:
            inverse = entity_type(entity).inverses[str(fault.attribute)]
            users = self._population.inverse(entity, inverse)
            if len(users) >= inverse.low:
                for user in users[inverse.high :]:
                    self._leave(user, inverse.attribute, entity, reason)
                return True
        elif entity.is_a("IfcProduct", "IfcProject", "IfcTypeObject"):
            return False
        self._take_out(entity, reason)
        return True

    def _leave(self, user: Entity, attribute: Attribute, member: Entity, reason: str) -> None:
        if population_of(user) is not None:
            self._population.discard(user, attribute, [member])
            message = f"{attribute.name} loses {label(member)}: {reason}"
            self._report(Code.VALUE_LOST, user, message)
            if is_broken(user, attribute):
                self._take_out(user, f"nothing is left in {attribute.name}.")

    def _take_out(self, entity: Entity, reason: str) -> None:
        wave = {entity: reason}
        while wave:
            for each, why in wave.items():
                self._report(Code.ENTITY_LOST, each, f"{each.is_a()} is lost: {why}")
            wave = {
                referrer: f"it needs what is lost in {attribute.name}."
                for referrer, attribute in self._population.take_out(wave)
                if is_broken(referrer, attribute)
            }


def _merged(sets: list[Attachment]) -> list[Entity] | None:
    """The properties of all, or `None` if two of one name, or two descriptions, differ at all."""
    if len({each.definition.Description for each in sets} - {None, ""}) > 1:
        return None
    members: dict[str, Entity] = {}
    for member in (member for each in sets for member in each.members):
        first = members.setdefault(member.Name, member)
        if not equal_in_value(first, member) or _value_types(first) != _value_types(member):
            return None
    return list(members.values())


def _value_types(member: Entity) -> list[type]:
    """The type of each value in a property, as a length of 5 equals a count of 5 as a number."""
    values = list(entity_type(member).values_of(member))
    for each in values:
        if type(each) is tuple:
            values += each
        elif isinstance(each, Entity) and each.is_a("IfcSimpleProperty"):
            values += entity_type(each).values_of(each)
    return [type(each) for each in values]
