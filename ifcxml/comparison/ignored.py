"""The attributes and the classes that a comparison leaves out."""

from collections.abc import Iterable

from ifcxml.comparison.ignored_instances import ignored_instances
from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.population import Population
from ifcxml.editions import RELEASES
from ifcxml.errors import InvalidValueError, NotFoundError
from ifcxml.releases import load_release
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.support.wording import did_you_mean


class Ignored:
    """From names such as `GlobalId`, `IfcWall.Tag` and `IfcOwnerHistory`, which cover subtypes.

    Attributes:
        instances: The entities of both models that count as not there.
    """

    def __init__(self, a: Population, b: Population, names: Iterable[str]) -> None:
        resolved = [_resolved(a.schema, name) for name in names]
        self._attributes = [(owner, name) for owner, name in resolved if name]
        classes = {owner for owner, name in resolved if owner and not name}
        self.instances = ignored_instances(a, b, classes) if classes else set()
        self._by_type: dict[EntityType, set[str]] = {}
        self._holding_instances: dict[EntityType, list[int]] = {}
        self._is_empty = not (self._attributes or self.instances)

    def ignores(self, attribute: str) -> bool:
        """Whether an attribute of that name is left out in any entity."""
        return any(name == attribute for _, name in self._attributes)

    def of(self, type_: EntityType) -> set[str]:
        """The names of the attributes that are left out in an entity."""
        if type_ not in self._by_type:
            names = {name for owner, name in self._attributes if not owner or owner in type_.names}
            self._by_type[type_] = names.intersection(type_.attributes)
        return self._by_type[type_]

    def values(self, entity: Entity) -> tuple[object, ...]:
        """The entity's values, with what is left out unset or taken out of its aggregate."""
        type_ = entity_type(entity)
        values = type_.values_of(entity)
        if self._is_empty:
            return values
        if names := self.of(type_):
            pairs = zip(type_.attributes, values, strict=True)
            values = tuple([None if name in names else value for name, value in pairs])
        for index in self._places_of_instances(type_):
            values = (*values[:index], self._without_instances(values[index]), *values[index + 1 :])
        return values

    def targets(self, entity: Entity) -> list[Entity]:
        """The entities that an entity refers to, but for what is left out."""
        type_ = entity_type(entity)
        names = () if self._is_empty else self.of(type_)
        found = []
        for attribute in type_.references:
            value = None if attribute.name in names else getattr(entity, attribute.name)
            if isinstance(value, Entity):
                found.append(value)
            elif value is not None:
                found += entities_in(value)
        return [each for each in found if each not in self.instances] if self.instances else found

    def _places_of_instances(self, type_: EntityType) -> list[int]:
        if type_ not in self._holding_instances:
            self._holding_instances[type_] = [
                index
                for index, attribute in enumerate(type_.attributes.values())
                if self.instances and attribute.type.holds_entities
            ]
        return self._holding_instances[type_]

    def _without_instances(self, value: object) -> object:
        """An aggregate with nothing left in it counts as unset."""
        if isinstance(value, Entity):
            return None if value in self.instances else value
        if not isinstance(value, tuple):
            return value
        kept = [each for each in map(self._without_instances, value) if each is not None]
        return tuple.__new__(type(value), kept) if kept else None


def names_in(release: Release, names: Iterable[str]) -> list[str]:
    """The names that mean something in a release, for a job on models of several.

    Raises:
        InvalidValueError: A name is not that of an attribute or entity in any release.
        NotFoundError: The entity before a name's dot is in no release.
    """
    kept = []
    for name in names:
        if _is_known(release, name):
            kept.append(name)
        elif not any(_is_known(load_release(each), name) for each in RELEASES):
            _resolved(release, name)
    return kept


def _is_known(release: Release, name: str) -> bool:
    try:
        _resolved(release, name)
    except (InvalidValueError, NotFoundError):
        return False
    return True


def _resolved(release: Release, given: str) -> tuple[str | None, str | None]:
    """The entity and the attribute that a name gives; it may lack either."""
    owner, _, name = str(given).rpartition(".")
    if not owner and isinstance(whole := release.by_upper_name.get(name.upper()), EntityType):
        return whole.name, None
    entity = release.entity(owner) if owner else None
    types = [each for each in release.entities.values() if not entity or entity.name in each.names]
    known = {attribute.upper(): attribute for each in types for attribute in each.attributes}
    if name.upper() in known:
        return entity.name if entity else None, known[name.upper()]
    if not owner and name.upper().startswith("IFC"):
        what, hint = "entity", did_you_mean(name, release.entities)
    else:
        what, hint = "attribute", did_you_mean(name, known.values())
    where = entity.name if entity else release.name
    raise InvalidValueError(f"{where} has no {what} {name} that could be ignored.{hint}")
