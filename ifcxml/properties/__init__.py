"""The type, properties and quantities of an object, as plain values."""

from ifcxml.properties.object_types import assign_type, predefined_type, type_of
from ifcxml.properties.read import property_sets, quantity_sets
from ifcxml.properties.write import set_property_set

__all__ = [
    "assign_type",
    "predefined_type",
    "property_sets",
    "quantity_sets",
    "set_property_set",
    "type_of",
]
