"""Everyday questions about an object: where it is, what it is made of, and how it is classified."""

from ifcxml.queries.associations import Classification, classifications, materials
from ifcxml.queries.placements import unit_scale, world_placement
from ifcxml.queries.structure import container, contents, parts, storey
from ifcxml.queries.tables import table

__all__ = [
    "Classification",
    "classifications",
    "container",
    "contents",
    "materials",
    "parts",
    "storey",
    "table",
    "unit_scale",
    "world_placement",
]
