"""Makes copies of entities that refer to one another, and are in no model yet."""

from collections.abc import Callable, Iterable
from copy import copy

from ifcxml.core.entity import Entity, entity_type
from ifcxml.values import mapped


def twins_of(
    entities: Iterable[Entity], other: Callable[[Entity], Entity | None]
) -> dict[Entity, Entity]:
    """The copy of each entity. `other` gives what stands for any other; `None` leaves it out."""
    twins = {entity: copy(entity) for entity in entities}

    def linked(item: object) -> object:
        return (twins.get(item) or other(item)) if isinstance(item, Entity) else item

    for entity, twin in twins.items():
        # Unchecked, so that what a faulty file has is copied as it is.
        object.__setattr__(twin, "id", entity.id)
        for attribute in entity_type(entity).references:
            old = getattr(entity, attribute.name)
            if isinstance(old, Entity | tuple) and old != ():
                object.__setattr__(twin, attribute.name, mapped(old, linked) or None)
    return twins
