"""Entities as flat rows, so that pickle and deepcopy never recurse along references."""

from typing import Any

from ifcxml.entity import Entity
from ifcxml.values import mapped

Frozen = list[tuple[type[Entity], str | None, int | None, list[Any]]]


class _Row(int):
    """Stands for the entity in that row."""

    __slots__ = ()


def freeze(entities: list[Entity]) -> Frozen:
    """A row for each entity. References among them become row numbers."""
    rows = {entity: _Row(number) for number, entity in enumerate(entities)}

    def numbered(item: Any) -> Any:
        return rows.get(item, item) if isinstance(item, Entity) else item

    frozen: Frozen = []
    for entity in entities:
        type_ = entity._type
        pairs = zip(type_.attributes.values(), type_.values_of(entity), strict=True)
        values = [
            mapped(value, numbered) if value and attribute.type.holds_entities else value
            for attribute, value in pairs
        ]
        frozen.append((type_.cls, entity.id, entity._position, values))
    return frozen


def thaw(frozen: Frozen) -> list[Entity]:
    """The entities of the rows, in no model."""
    entities = [cls._type.draft(id, position) for cls, id, position, _ in frozen]

    def linked(item: Any) -> Any:
        return entities[item] if type(item) is _Row else item

    for entity, (cls, _, _, values) in zip(entities, frozen, strict=True):
        for attribute, value in zip(cls._type.attributes.values(), values, strict=True):
            value = mapped(value, linked) if attribute.type.holds_entities else value
            setattr(entity, attribute.name, value)
        entity.__class__ = cls
    return entities


def thaw_first(frozen: Frozen) -> Entity:
    return thaw(frozen)[0]
