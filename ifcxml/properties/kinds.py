"""The kinds of property and quantity, and where each keeps its value."""

from functools import cache
from typing import NamedTuple

from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.declarations import EntityType


class Kind(NamedTuple):
    """The entity of a kind of property or quantity, and the attributes that hold its value."""

    entity: str
    attributes: tuple[str, ...]


KINDS = {
    "single": Kind("IfcPropertySingleValue", ("NominalValue",)),
    "enumerated": Kind("IfcPropertyEnumeratedValue", ("EnumerationValues",)),
    "list": Kind("IfcPropertyListValue", ("ListValues",)),
    "bounded": Kind(
        "IfcPropertyBoundedValue", ("LowerBoundValue", "UpperBoundValue", "SetPointValue")
    ),
    "table": Kind("IfcPropertyTableValue", ("DefiningValues", "DefinedValues")),
    "reference": Kind("IfcPropertyReferenceValue", ("PropertyReference",)),
    "complex": Kind("IfcComplexProperty", ("HasProperties",)),
    "length": Kind("IfcQuantityLength", ("LengthValue",)),
    "area": Kind("IfcQuantityArea", ("AreaValue",)),
    "volume": Kind("IfcQuantityVolume", ("VolumeValue",)),
    "count": Kind("IfcQuantityCount", ("CountValue",)),
    "weight": Kind("IfcQuantityWeight", ("WeightValue",)),
    "time": Kind("IfcQuantityTime", ("TimeValue",)),
    "number": Kind("IfcQuantityNumber", ("NumberValue",)),
    "complex quantity": Kind("IfcPhysicalComplexQuantity", ("HasQuantities",)),
}
COMPLEX_KINDS = ("complex", "complex quantity")
MOST_LEVELS = 32  # of complex properties within each other

_BY_ENTITY = {kind.entity: name for name, kind in KINDS.items()}


def kind_of(entity: Entity) -> str | None:
    """The entity's key in `KINDS`, if it is a property or a quantity."""
    return _kind_of_type(entity_type(entity))


@cache
def _kind_of_type(type_: EntityType) -> str | None:
    return next((kind for name, kind in _BY_ENTITY.items() if name in type_.names), None)
