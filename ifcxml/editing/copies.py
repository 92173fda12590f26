"""Copies entities into another model, with their look, and in that model's units and contexts."""

from itertools import chain
from weakref import WeakKeyDictionary

from ifcxml.core.entity import Entity, entities_in, entity_type, label, targets_of
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population, population_of
from ifcxml.editing.appearance import members_attribute, presenters_of
from ifcxml.editing.contexts import SUB_CONTEXT, matching_context, shared_values
from ifcxml.editing.measures import MeasureConverter, may_have_measures
from ifcxml.editing.twins import twins_of
from ifcxml.errors import InvalidValueError
from ifcxml.properties.units import assigned_units, project_of

_PLAIN_LAYER = "IfcPresentationLayerAssignment"
# A model without a project is in the units of the first measures that were copied into it.
_ADOPTED_UNITS: WeakKeyDictionary[Population, list[Instance]] = WeakKeyDictionary()


def copy_into(population: Population, entities: list[Entity]) -> list[Entity]:
    """The copies of the entities. What an earlier call has copied is used again.

    Raises:
        InvalidValueError: An entity cannot be copied or converted. Nothing is changed then.
    """
    for entity in entities:
        # `Population.add` judges an entity that is of this release but of another schema.
        if (release := entity_type(entity).release.name) != population.release:
            raise InvalidValueError(
                f"{label(entity)} is of {release}, not {population.release}; migrate its "
                "model first."
            )
        if population_of(entity) is population:
            raise InvalidValueError(f"{label(entity)} is in this model already.")
    return _Copier(population, entities).copies()


class _Copier:
    """One call. It finds and converts everything before it changes the target."""

    def __init__(self, target: Population, given: list[Entity]) -> None:
        self._target, self._given = target, given
        self._project = project_of(target)
        self._new: dict[Entity, None] = {}
        self._present: dict[Entity, Entity] = {}  # what stands for an entity in the target
        self._members: dict[Entity, list[Entity]] = {}  # of each layer and the like, those copied

    def copies(self) -> list[Entity]:
        self._collect()
        twins = twins_of(self._new, self._present.get)
        units = self._target_units()
        if units is not None:
            self._convert(twins, units)
        for entity, twin in twins.items():
            for name, value in self._taken_over(entity).items():
                object.__setattr__(twin, name, value)
        self._target.add(twins.values())
        if units is not None and self._project is None:
            _ADOPTED_UNITS[self._target] = _detached(units)
        counterparts = self._present | twins
        self._extend_members(counterparts)
        self._join_project(twins)
        for entity, twin in twins.items():
            self._memory(entity)[entity.id, id(entity)] = twin
        return [counterparts[each] for each in self._given]

    def _collect(self) -> None:
        waiting = list(self._given)
        # A layer or relationship that is given brings all its members; any other is cut down.
        for entity in self._given:
            if attribute := members_attribute(entity):
                self._members[entity] = list(entities_in(getattr(entity, attribute.name)))
                waiting += self._members[entity]
        for entity in waiting:
            if entity in self._new or entity in self._present:
                continue
            if counterpart := self._counterpart(entity):
                self._present[entity] = counterpart
                continue
            self._new[entity] = None
            members, taken_over = members_attribute(entity), self._taken_over(entity)
            for attribute in entity_type(entity).references:
                if attribute is not members and attribute.name not in taken_over:
                    waiting += entities_in(getattr(entity, attribute.name))
            for presenter in presenters_of(entity):
                waiting.append(presenter)
                if members_attribute(presenter):
                    self._members.setdefault(presenter, []).append(entity)

    def _memory(self, entity: Entity) -> dict[object, Entity]:
        # By id, as the entities themselves would keep their whole model alive.
        source = population_of(entity)
        return {} if source is None else self._target.copies.setdefault(source, {})

    def _counterpart(self, entity: Entity) -> Entity | None:
        for each in (self._memory(entity).get((entity.id, id(entity))), entity):
            if each is not None and population_of(each) is self._target:
                return each
        if entity.is_a() == _PLAIN_LAYER:
            layers = self._target.by_type(_PLAIN_LAYER)
            return next((each for each in layers if _layer_key(each) == _layer_key(entity)), None)
        if self._project is None:
            return None
        if entity.is_a("IfcProject") and self._project.is_a("IfcProject"):
            return self._project
        if entity.is_a("IfcRepresentationContext"):
            return matching_context(entity, self._project)
        return None

    def _target_units(self) -> list[Instance] | None:
        """Its own; or else those of a project that it is getting, or of its first measures."""
        if (own := _units_of(self._target)) is not None:
            return own
        projects = [each for each in self._new if each.is_a("IfcProject")]
        for entity in chain(projects, filter(may_have_measures, self._new)):
            source = population_of(entity)
            if source is not None and (units := _units_of(source)) is not None:
                return units
        return None

    def _convert(self, twins: dict[Entity, Entity], units: list[Instance]) -> None:
        converters: dict[Population, MeasureConverter | None] = {}
        for entity, twin in twins.items():
            if (source := population_of(entity)) is None:
                continue
            if source not in converters:
                old = _units_of(source)
                converters[source] = None if old is None else MeasureConverter(source, old, units)
            if converter := converters[source]:
                converter.convert(entity, twin)

    def _taken_over(self, entity: Entity) -> dict[str, object]:
        """The values that the entity's copy gets from the target, by their attributes' names."""
        if self._project is None:
            return {}
        if getattr(entity, "UnitsInContext", None):  # a library, whose types are converted
            return {"UnitsInContext": self._project.UnitsInContext}
        return shared_values(entity, self._project)

    def _extend_members(self, counterparts: dict[Entity, Entity]) -> None:
        """Adds the new copies to the layers and relationships that the target had before."""
        for shared, members in self._members.items():
            holder = self._present.get(shared)
            if holder is not None and (attribute := members_attribute(holder)):
                holders = self._target.indexes.referrers(attribute)
                for member in (counterparts[each] for each in members):
                    if holder not in holders.get(member, ()):
                        self._target.append(holder, attribute, member)

    def _join_project(self, twins: dict[Entity, Entity]) -> None:
        """A context that the target lacked becomes one of its project's."""
        if self._project is None:
            return
        attribute = entity_type(self._project).attributes["RepresentationContexts"]
        for twin in twins.values():
            if twin.is_a("IfcRepresentationContext") and not twin.is_a(SUB_CONTEXT):
                self._target.append(self._project, attribute, twin)


def _units_of(population: Population) -> list[Instance] | None:
    """`None` if they are unknown."""
    if project_of(population) is None:
        return _ADOPTED_UNITS.get(population)
    return assigned_units(population)


def _detached(units: list[Instance]) -> list[Instance]:
    """Copies that do not keep the units' model alive."""
    found: list[Entity] = list(units)
    for entity in found:
        found += [each for each in dict.fromkeys(targets_of(entity)) if each not in found]
    twins = twins_of(found, lambda _: None)
    return [twins[each] for each in units]


def _layer_key(layer: Entity) -> list[object]:
    return [layer.is_a(), *(getattr(layer, name) for name in ("Name", "Description", "Identifier"))]
