"""Computes the derived attributes of every release."""

from ifcxml.derived import axes, contexts, dimensionality, lists, topology, units
from ifcxml.derived.evaluation import derive, remembering

# Importing a module of formulas registers them.
__all__ = [
    "axes",
    "contexts",
    "derive",
    "dimensionality",
    "lists",
    "remembering",
    "topology",
    "units",
]
