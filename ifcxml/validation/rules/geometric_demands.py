"""The kinds of demand that rules of geometry share, each with its message."""

from typing import Any

from ifcxml.entity import Entity, label
from ifcxml.validation.rule import Violation
from ifcxml.validation.rules.common import listed, shown


def must_have_dim(entity: Any, name: str, dim: int) -> Violation:
    """The geometry in the attribute, if there is any, is 2D or 3D as required."""
    geometry = getattr(entity, name)
    if geometry is None or geometry.Dim in (None, dim):
        return None
    return f"{name} ({label(geometry)}) is {geometry.Dim}D but must be {dim}D."


def must_share_dim(entity: Any, name: str) -> Violation:
    """Every item of the aggregate has the dimensionality of the first."""
    first, *others = getattr(entity, name)
    dim = first.Dim
    if dim is None:
        return None
    for other in others:
        if other.Dim not in (dim, None):
            return (
                f"{name} has {label(first)} in {dim}D and {label(other)} in {other.Dim}D "
                "but all must have the same dimensionality."
            )
    return None


def must_not_be_a(what: str, found: object, *types: str) -> Violation:
    """The value is no entity of one of the types. `what` starts the message."""
    if isinstance(found, Entity) and found.is_a(*types):
        return f"{what} is {label(found)} but must not be an {listed(types)}."
    return None


def must_be_positive(what: str, value: float | None) -> Violation:
    """The number, if there is one, is greater than 0."""
    if value is not None and value <= 0:
        return f"{what} is {shown(value)} but must be greater than 0."
    return None


def must_be_less(entity: Any, name: str, other: str) -> Violation:
    """One number, if it is set, is less than another."""
    value, limit = getattr(entity, name), getattr(entity, other)
    if value is not None and value >= limit:
        return f"{name} is {shown(value)} but must be less than {other} ({shown(limit)})."
    return None
