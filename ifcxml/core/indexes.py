"""The look-ups of a model. Each is built on first use and kept right from then on."""

from collections.abc import Iterable, Iterator, Mapping

from ifcxml.core.entity import Entity, entities_in
from ifcxml.schema.declarations import Attribute, EntityType

# A dict without values is a set that keeps its order.
_Members = dict[Entity, None]
# For each target: its referrers, and how often each has it.
_Referrers = dict[Entity, dict[Entity, int]]


class Indexes:
    def __init__(self, entities: Mapping[str, Entity]) -> None:
        self._entities = entities
        self._by_type: dict[EntityType, _Members] | None = None
        self._by_text: dict[tuple[str, str], dict[str | None, _Members]] = {}
        self._referrers: dict[Attribute, _Referrers] = {}
        self._all_referrers: list[tuple[Attribute, _Referrers]] | None = None

    @property
    def by_type(self) -> Mapping[EntityType, _Members]:
        """The instances of each type, without those of its subtypes."""
        if self._by_type is None:
            groups: dict[EntityType, _Members] = {}
            for entity in self._entities.values():
                try:
                    groups[entity._type][entity] = None
                except KeyError:
                    groups[entity._type] = {entity: None}
            self._by_type = groups
        return self._by_type

    def instances(self, name: str) -> list[Entity]:
        """The instances of the named type and its subtypes, in the model's order."""
        types = {type_ for type_, group in self.by_type.items() if group and name in type_.names}
        if len(types) > 1:
            return [entity for entity in self._entities.values() if entity._type in types]
        return [entity for type_ in types for entity in self.by_type[type_]]

    def with_guid(self, guid: str) -> Iterable[Entity]:
        """The entities that have a GlobalId: one, unless the model is faulty."""
        return self.with_text("IfcRoot", "GlobalId", guid)

    def with_text(self, owner: str, name: str, text: str) -> Iterable[Entity]:
        """The entities that have this text in the attribute `name`, which `owner` declares."""
        if (owner, name) not in self._by_text:
            index: dict[str | None, _Members] = {}
            for entity in self.instances(owner):
                index.setdefault(getattr(entity, name, None), {})[entity] = None
            self._by_text[owner, name] = index  # only now, as another thread may be looking
        return self._by_text[owner, name].get(text, ())

    def referrers(self, attribute: Attribute) -> _Referrers:
        """For each entity, those that refer to it through the attribute."""
        index = self._referrers.get(attribute)
        if index is None:
            index = {}
            for entity in self.instances(attribute.owner.name):
                if attribute.name in entity._type.attributes:
                    # Past any `__getattribute__`: validation hides faulty values behind one.
                    _link(index, entity, object.__getattribute__(entity, attribute.name))
            self._referrers[attribute] = index
        return index

    def uses(self, target: Entity) -> Iterator[tuple[Entity, Attribute]]:
        """Every entity that refers to the target, with the attribute that does."""
        if self._all_referrers is None:
            attributes = dict.fromkeys(a for type_ in self.by_type for a in type_.references)
            self._all_referrers = [(each, self.referrers(each)) for each in attributes]
        for attribute, index in [pair for pair in self._all_referrers if target in pair[1]]:
            for entity in index[target]:
                yield entity, attribute

    def added(self, entity: Entity) -> None:
        """For an entity that has joined the model."""
        if self._by_type is not None:
            if entity._type not in self._by_type:
                self._by_type[entity._type], self._all_referrers = {}, None
            self._by_type[entity._type][entity] = None
        for attribute in entity._type.attributes.values():
            if (value := getattr(entity, attribute.name)) is not None:
                self.changed(entity, attribute, None, value)

    def removed(self, entity: Entity) -> None:
        """For an entity that is leaving the model."""
        if self._by_type is not None:
            del self._by_type[entity._type][entity]
        for attribute in entity._type.attributes.values():
            if (value := getattr(entity, attribute.name)) is not None:
                self.changed(entity, attribute, value, None)

    def changed(self, entity: Entity, attribute: Attribute, old: object, new: object) -> None:
        """For an attribute that has lost `old` and gained `new`: whole values, or some members."""
        if (index := self._referrers.get(attribute)) is not None:
            # Gains come first, so that a referrer which stays keeps its place in the order.
            _link(index, entity, new)
            for target in entities_in(old):
                referrers = index[target]
                referrers[entity] -= 1
                if not referrers[entity]:
                    del referrers[entity]
                    if not referrers:
                        del index[target]
        elif self._by_text and (key := (attribute.owner.name, attribute.name)) in self._by_text:
            if isinstance(old, str):
                del self._by_text[key][old][entity]
            if isinstance(new, str):
                self._by_text[key].setdefault(new, {})[entity] = None


def _link(index: _Referrers, entity: Entity, value: object) -> None:
    for target in entities_in(value):
        if target in index:
            index[target][entity] = index[target].get(entity, 0) + 1
        else:
            index[target] = {entity: 1}
