"""Makes entities by name, so that one piece of code serves every release."""

from ifcxml.core.entity import Entity, entity_type
from ifcxml.guid import new_guid
from ifcxml.schema.datatypes import EnumerationType
from ifcxml.schema.declarations import Release


class Factory:
    """Called with an entity's name and values, it gives an instance that is in no model."""

    def __init__(self, schema: Release, precision: float) -> None:
        self.schema = schema
        self.precision = precision  # the distance under which two points count as one
        self.is_ifc2x3 = schema.entities["IfcRoot"].attributes["OwnerHistory"].required
        self.owner_history: Entity | None = None

    def __call__(self, name: str, /, **values: object) -> Entity:
        entity: Entity = self.schema.entity(name).cls(**values)
        return entity

    def typed(self, name: str, value: object) -> object:
        """A value of the named defined type or enumeration, as a select takes it."""
        type_ = self.schema.types[name]
        coerced = type_.coerce(value, name)
        return coerced if isinstance(type_, EnumerationType) else type_.wrap(coerced)

    def rooted(self, name: str, /, **values: object) -> Entity:
        """An instance with a GlobalId, and an owner history if the release needs one."""
        return self(name, GlobalId=new_guid(), OwnerHistory=self.owner_history, **values)

    def complete(self, entity: Entity) -> None:
        """Sets what the release requires and the user has no need to choose."""
        defaults: dict[str, object] = {}
        if entity.is_a("IfcRoot"):
            defaults = {"GlobalId": new_guid(), "OwnerHistory": self.owner_history}
        if entity.is_a("IfcSpatialStructureElement"):
            defaults["CompositionType"] = "ELEMENT"
        for name, attribute in entity_type(entity).attributes.items():
            type_ = attribute.type
            has_default = isinstance(type_, EnumerationType) and "NOTDEFINED" in type_.values
            if attribute.required and has_default:
                defaults[name] = "NOTDEFINED"
        for name, value in defaults.items():
            if getattr(entity, name) is None:
                setattr(entity, name, value)


def linked(entity: Entity, *path: str) -> list[Entity]:
    """The entities at the end of a path of attributes. One that the release lacks gives none."""
    found = [entity]
    for name in path:
        values = [getattr(each, name, None) for each in found]
        found = [
            item
            for value in values
            for item in (value if isinstance(value, tuple) else (value,))
            if isinstance(item, Entity)
        ]
    return found
