"""The rules that hold for a model as a whole."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, label
from ifcxml.model import Model
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.masking import Undetermined

if TYPE_CHECKING:
    from ifcxml import ifc4

_DEFAULT_PRECISION = 1e-6
_PRECISION_SPREAD = 1.001


@rule("IfcSingleProjectInstance")
def has_at_most_one_project(model: Model) -> Iterator[tuple[Entity, str]]:
    """A model must have at most one project.

    A file has no more than one IfcProject, which gives its units and contexts.

    Merge the projects, or export each to a file of its own. Use IfcProjectLibrary for a library.
    """
    projects = model.by_type("IfcProject")
    for extra in projects[1:]:
        yield extra, f"The model may have only one project, but it has {label(projects[0])} too."


@rule("IfcRepresentationContextSameWCS")
def contexts_share_a_coordinate_system(model: Model) -> Iterator[tuple[Entity, str]]:
    """All contexts must have the same world coordinate system.

    Geometric contexts share one WorldCoordinateSystem. If they have several, these have the same
    origin and axes, and the contexts have the same Precision.

    Let every IfcGeometricRepresentationContext refer to the same placement.
    """
    # A subcontext takes its coordinate system and precision from its parent, which is checked.
    contexts = [
        each
        for each in model.by_type("IfcGeometricRepresentationContext")
        if not each.is_a("IfcGeometricRepresentationSubContext")
    ]
    for context in contexts[1:]:
        first = contexts[0]
        with suppress(Undetermined):
            if context.WorldCoordinateSystem is first.WorldCoordinateSystem:
                continue
            if message := _must_be_as_precise(context, first) or _must_coincide(context, first):
                yield context, message


def _precision(context: ifc4.IfcGeometricRepresentationContext) -> float:
    precision = context.Precision
    return _DEFAULT_PRECISION if precision is None else precision


def _must_be_as_precise(
    context: ifc4.IfcGeometricRepresentationContext, first: ifc4.IfcGeometricRepresentationContext
) -> Violation:
    own, wanted = _precision(context), _precision(first)
    if wanted > 0 and own < 1 and max(own, wanted) <= _PRECISION_SPREAD * min(own, wanted):
        return None
    return (
        f"Precision is {own} and that of {label(first)} is {wanted}, but contexts that do not "
        "share one WorldCoordinateSystem must have the same precision, between 0 and 1."
    )


def _frame(
    placement: ifc4.IfcAxis2Placement2D | ifc4.IfcAxis2Placement3D,
) -> dict[str, tuple[float, ...]]:
    """The origin and the first two axes of a placement, as far as they are known."""
    axes = zip(("x axis", "y axis"), placement.P or (), strict=False)
    frame = {name: axis.DirectionRatios for name, axis in axes}
    # Before IFC4X3 the published rule compares the first origin with itself.
    if placement.Location.is_a("IfcCartesianPoint"):
        frame["origin"] = placement.Location.Coordinates
    return frame


def _must_coincide(
    context: ifc4.IfcGeometricRepresentationContext, first: ifc4.IfcGeometricRepresentationContext
) -> Violation:
    own, wanted = _frame(context.WorldCoordinateSystem), _frame(first.WorldCoordinateSystem)
    precision = _precision(first)
    for name in filter(wanted.__contains__, own):
        pairs = zip_longest(own[name], wanted[name], fillvalue=0.0)
        if any(abs(one - other) >= precision for one, other in pairs):
            return (
                f"WorldCoordinateSystem has the {name} {own[name]} but must have "
                f"{wanted[name]}, as in {label(first)}."
            )
    return None
