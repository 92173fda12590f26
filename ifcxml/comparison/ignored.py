"""The attributes that a comparison leaves out."""

from collections.abc import Iterable
from typing import Any

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.errors import InvalidValueError
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.support.wording import did_you_mean


class Ignored:
    """From names such as `GlobalId` and `IfcWall.Tag`, which covers subtypes too."""

    def __init__(self, release: Release, names: Iterable[str]) -> None:
        self._names = [
            _resolved(release, n) for n in ([names] if isinstance(names, str) else names)
        ]
        self._by_type: dict[EntityType, set[str]] = {}

    def of(self, type_: EntityType) -> set[str]:
        """The names that are left out in an entity."""
        if type_ not in self._by_type:
            applicable = {name for owner, name in self._names if not owner or owner in type_.names}
            self._by_type[type_] = applicable.intersection(type_.attributes)
        return self._by_type[type_]

    def values(self, entity: Entity) -> tuple[Any, ...]:
        """The entity's values, with those that are left out unset."""
        type_ = entity_type(entity)
        values = type_.values_of(entity)
        if not (self._names and (names := self.of(type_))):
            return values
        pairs = zip(type_.attributes, values, strict=True)
        return tuple([None if name in names else value for name, value in pairs])

    def targets(self, entity: Entity) -> list[Entity]:
        """The entities that an entity refers to through the other attributes."""
        type_ = entity_type(entity)
        names = self.of(type_) if self._names else ()
        found = []
        for attribute in type_.references:
            value = None if attribute.name in names else getattr(entity, attribute.name)
            if isinstance(value, Entity):
                found.append(value)
            elif value is not None:
                found += entities_in(value)
        return found


def _resolved(release: Release, given: str) -> tuple[str | None, str]:
    owner, _, name = str(given).rpartition(".")
    entity = release.entity(owner) if owner else None
    types = [each for each in release.entities.values() if not entity or entity.name in each.names]
    known = {attribute.upper(): attribute for each in types for attribute in each.attributes}
    if name.upper() not in known:
        where = entity.name if entity else release.name
        hint = did_you_mean(name, known.values())
        raise InvalidValueError(f"{where} has no attribute {name} that could be ignored.{hint}")
    return entity.name if entity else None, known[name.upper()]
