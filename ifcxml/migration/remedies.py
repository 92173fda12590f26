"""Validates a migrated model, and mends or takes out what breaks the new release's rules."""

from collections.abc import Callable, Mapping
from copy import copy
from functools import cache
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population, population_of
from ifcxml.editing.dependence import bypass, is_broken
from ifcxml.guid import guid_from
from ifcxml.migration.records import Record
from ifcxml.properties.object_types import own_word
from ifcxml.properties.read import value_of
from ifcxml.properties.relationships import add_beside, leave
from ifcxml.properties.sets import Attachment, attachments
from ifcxml.validation.rules.express.geometry.representations import suits
from ifcxml.validation.runner import errors_of

# The representation types to try, the narrowest first.
_SHAPE_TYPES = (
    "Brep", "SweptSolid", "AdvancedSweptSolid", "Clipping", "CSG", "Tessellation", "SurfaceModel",
    "SolidModel", "SurfaceOrSolidModel", "MappedRepresentation", "Curve2D", "Curve3D",
    "GeometricCurveSet", "GeometricSet", "Annotation2D",
)  # fmt: skip
_MOST_ROUNDS = 30


def mend(
    original: Population, population: Population, records: Mapping[Entity, Record]
) -> list[Fault]:
    """The changes and losses. Entities that had errors in the original are left as they are."""
    return _Mender(original, population, records).run()


class _Mender:
    def __init__(
        self, original: Population, population: Population, records: Mapping[Entity, Record]
    ) -> None:
        self._population, self._release = population, population.release
        self._sources = {entity: record.source for entity, record in records.items()}
        self._faulty_before = cache(lambda: {each.entity for each in errors_of(original)})
        self._faults: list[Fault] = []

    def run(self) -> list[Fault]:
        left: list[Fault] = []
        for _ in range(_MOST_ROUNDS):
            errors = [each for each in errors_of(self._population) if not self._is_old(each)]
            # A remedy may cure several faults, so nothing is taken out while one still helps.
            tried: set[Entity | None] = set()
            for fault in errors:
                if fault.entity not in tried and self._remedy(fault):
                    tried.add(fault.entity)
            left = [] if tried else [each for each in errors if not self._take_out(each)]
            if not tried and len(left) == len(errors):
                break
        else:
            left = errors
        for fault in left:
            message = f"{self._release} does not allow this: {fault.message} [{fault.rule}]"
            self._report(Code.RULE_BROKEN, fault.entity, message)
        return self._faults

    def _is_old(self, fault: Fault) -> bool:
        return self._sources.get(fault.entity) in self._faulty_before()  # type: ignore[arg-type]

    def _report(self, code: Code, entity: Entity | None, message: str) -> None:
        self._faults.append(code.at(message, self._sources.get(entity) if entity else None))

    def _remedy(self, fault: Fault) -> bool:
        entity = fault.entity
        if entity is None or population_of(entity) is None:
            return False
        remedies: list[Callable[[Any, Fault], str | None]] = [
            _unnamed_kind,
            _missing_name,
            _representation_type,
            _zero_for_unset,
            self._shared_or_unused,
            self._sets_of_one_name,
        ]
        message = next(filter(None, (each(entity, fault) for each in remedies)), None)
        if message:
            self._report(Code.VALUE_CHANGED, entity, message)
        return bool(message)

    def _shared_or_unused(self, entity: Any, fault: Fault) -> str | None:
        """For an entity that the release allows just one user."""
        if fault.rule != Code.INVERSE_COUNT.rule:
            return None
        population, inverse = self._population, entity_type(entity).inverses[str(fault.attribute)]
        users = population.inverse(entity, inverse)
        if not users and entity.is_a("IfcLocalPlacement"):
            bypass(population, entity)
            if not entity.ReferencedByPlacements:
                population.take_out([entity])
                return "The placement places nothing, so those relative to it take it over."
        if len(users) < 2 or not entity.is_a(
            "IfcObjectPlacement",
            "IfcProductRepresentation",
            "IfcPropertySetDefinition",
            "IfcProperty",
        ):
            return None
        for user in users[1:]:
            twin = self._twin(entity, user)
            if twin.is_a("IfcProductRepresentation"):
                twin.Representations = [self._twin(each, user) for each in twin.Representations]
            old = getattr(user, inverse.attribute.name)
            new = (
                tuple(twin if each is entity else each for each in old)
                if type(old) is tuple
                else twin
            )
            population.assign(user, inverse.attribute, new)
        return f"{self._release} allows it one user, so each of the {len(users)} gets its own."

    def _sets_of_one_name(self, entity: Any, fault: Fault) -> str | None:
        """Gives the object one set with the properties of all, unless their values clash."""
        if not fault.rule.endswith("UniquePropertySetNames"):
            return None
        by_name: dict[str, list[Attachment]] = {}
        for each in attachments(entity):
            if each.definition.is_a("IfcPropertySet"):
                by_name.setdefault(each.name, []).append(each)
        for name, group in by_name.items():
            members: dict[str, Entity] = {}
            if len(group) > 1 and all(
                value_of(members.setdefault(member.Name, member)) == value_of(member)
                for each in group
                for member in each.members
            ):
                whole = self._twin(group[0].definition, entity)
                whole.HasProperties = list(members.values())
                self._replace_sets(entity, [each.definition for each in group], whole)
                return f"Its {len(group)} property sets called {name!r} become one."
            if len(group) > 1:
                last = group[-1].definition
                renamed = self._twin(last, entity)
                renamed.Name = f"{name} ({len(group)})"
                self._replace_sets(entity, [last], renamed)
                return f"One of its property sets called {name!r} becomes {renamed.Name!r}."
        return None

    def _replace_sets(self, entity: Any, old: list[Any], new: Entity) -> None:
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
                    self._report(Code.ENTITY_REPLACED, each, f"{label(link)} takes its place.")
        for each in old:
            if not (each.DefinesOccurrence or each.DefinesType):
                self._population.take_out([each])
                self._report(Code.ENTITY_REPLACED, each, f"{label(new)} takes its place.")

    def _twin(self, entity: Entity, user: Entity) -> Any:
        twin: Any = copy(entity)
        if twin.is_a("IfcRoot"):
            twin.GlobalId = guid_from(f"{twin.GlobalId} {user.id}")
        self._sources[twin] = self._sources.get(entity)
        return twin

    def _take_out(self, fault: Fault) -> bool:
        """Unsets the value or removes the entity. Objects stay, whatever they break."""
        entity: Any = fault.entity
        if entity is None or population_of(entity) is None:
            return entity is not None
        name = "Representation" if "ObjectPlacement" in fault.message else fault.attribute
        attribute = entity_type(entity).attributes.get(name or "")
        reason = f"{self._release} does not allow it. {fault.message}"
        if attribute and not attribute.required and getattr(entity, attribute.name) is not None:
            self._population.assign(entity, attribute, None)
            self._report(Code.VALUE_LOST, entity, f"{name} is lost: {fault.message}")
            return True
        if entity.is_a("IfcProduct", "IfcProject", "IfcTypeObject") and not _lacks_its_relationship(
            entity, fault
        ):
            return False
        wave = {entity: reason}
        while wave:
            for each, why in wave.items():
                self._report(Code.ENTITY_LOST, each, f"{each.is_a()} is lost: {why}")
            wave = {
                referrer: f"it needs what is lost in {attribute.name}."
                for referrer, attribute in self._population.take_out(wave)
                if is_broken(referrer, attribute)
            }
        return True


def _lacks_its_relationship(entity: Entity, fault: Fault) -> bool:
    """Whether an object lacks the relationship without which it cannot exist."""
    return fault.rule == Code.INVERSE_COUNT.rule and not getattr(entity, str(fault.attribute))


def _unnamed_kind(entity: Any, fault: Fault) -> str | None:
    attribute = entity_type(entity).attributes.get("PredefinedType")
    if "USERDEFINED" not in fault.message or attribute is None or own_word(entity):
        return None
    if entity.PredefinedType != "USERDEFINED":
        return None
    entity.PredefinedType = (
        "NOTDEFINED" if "NOTDEFINED" in entity.PredefinedType.__class__.__members__ else None
    )
    return "PredefinedType is USERDEFINED without a name for it, and becomes NOTDEFINED."


def _missing_name(entity: Any, fault: Fault) -> str | None:
    name = fault.message.removesuffix(" must be set.")
    if name not in ("Name", "RepresentationIdentifier") or getattr(entity, name) is not None:
        return None
    setattr(entity, name, "")
    return f"{name} is required, and is set to ''."


def _representation_type(entity: Any, fault: Fault) -> str | None:
    if not entity.is_a("IfcShapeRepresentation") or "RepresentationType" not in fault.message:
        return None
    fitting = (each for each in _SHAPE_TYPES if suits(entity, each))
    if (kind := next(fitting, None)) in (None, entity.RepresentationType):
        return None
    old, entity.RepresentationType = entity.RepresentationType, kind
    return f"RepresentationType {old!r} becomes {kind!r}, which suits its items."


def _zero_for_unset(entity: Any, fault: Fault) -> str | None:
    attribute = entity_type(entity).attributes.get(fault.attribute or "")
    if attribute is None or attribute.required or getattr(entity, attribute.name) != 0:
        return None
    setattr(entity, attribute.name, None)
    return f"{attribute.name} of {label(entity)} is 0, which must be said by leaving it unset."
