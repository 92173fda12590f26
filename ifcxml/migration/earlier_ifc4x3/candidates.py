"""The forms of RC1 to RC3 whose references have another place in ADD2."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import population_of
from ifcxml.formats.earlier_issues import Instance
from ifcxml.guid import guid_from
from ifcxml.migration.earlier_ifc4x3.completions import (
    assign,
    new_entity,
    population_around,
    segment_of,
)
from ifcxml.schema.datatypes import DefinedType
from ifcxml.values import UNKNOWN

# The completions get entities of ADD2, or of a schema that fragments have built on it.
_Targets = dict[str, list[Any]]


def place_by_measures(
    measures: list[tuple[str | None, float | None]], sweep: Any, faults: list[Fault]
) -> None:
    """Each length or parameter along the directrix becomes a placement there."""
    placements = []
    for type_name, number in measures:
        name = "IfcParameterValue" if type_name == "IFCPARAMETERVALUE" else "IfcLengthMeasure"
        type_ = entity_type(sweep).release.types[name]
        assert isinstance(type_, DefinedType)
        point: Any = new_entity(
            sweep, "IfcPointByDistanceExpression", DistanceAlong=type_.wrap(number)
        )
        if isinstance(sweep.Directrix, Entity) and sweep.Directrix.is_a("IfcCurve"):
            point.BasisCurve = sweep.Directrix
        placements.append(new_entity(sweep, "IfcAxis2PlacementLinear", Location=point))
    sweep.CrossSectionPositions = placements


def _lose(entity: Entity, name: str, reason: str, faults: list[Fault]) -> None:
    faults.append(Code.NO_COUNTERPART.at(f"{name} cannot be kept, as {reason}.", entity, name))


def _styles_stand_alone(assignment: Instance) -> None:
    assignment.take_entities("Styles", empty="NULL")
    if "Styles" not in assignment.values:
        assignment.completions.append(partial(_replace_by_styles, assignment.targets))
        assignment.changes.append("A styled item has its styles without an assignment now.")


def _replace_by_styles(targets: _Targets, assignment: Entity, faults: list[Fault]) -> None:
    population, styles = population_around(assignment), targets.get("Styles", [])
    if not all(map(population_of, styles)):
        _lose(assignment, "Styles", "one of them is an assignment itself", faults)
        styles = list(filter(population_of, styles))
    for referrer, attribute in list(population.indexes.uses(assignment)):
        old = getattr(referrer, attribute.name)
        if isinstance(old, tuple):
            new = [e for item in old for e in (styles if item is assignment else [item])]
            population.assign(referrer, attribute, tuple(dict.fromkeys(new)))
            # With only the null style, it says what no styled item says.
            is_bare = referrer.is_a("IfcStyledItem") and not (
                new or getattr(referrer, "Name", None)
            )
            if is_bare and not any(population.indexes.uses(referrer)):
                population.take_out([referrer])
    population.take_out([assignment])


def _segments_are_nested(layout: Instance) -> None:
    if "Segments" in layout.values:
        layout.take_entities("Segments")
        layout.completions.append(partial(_nest_segments, layout.targets))
        layout.changes.append(f"The Segments of {layout.entity} are nested in it now.")


def _nest_segments(targets: _Targets, layout: Any, faults: list[Fault]) -> None:
    given = targets.get("Segments", [])
    if not all(e.is_a("IfcAlignmentParameterSegment", "IfcAlignmentSegment") for e in given):
        _lose(layout, "Segments", "not all of them are segments of an alignment", faults)
        return
    nested = {part for nest in layout.IsNestedBy for part in entities_in(nest.RelatedObjects)}
    segments = [e if e.is_a("IfcAlignmentSegment") else segment_of(e) for e in given]
    if segments := [segment for segment in segments if segment not in nested]:
        guid = guid_from(f"{layout.GlobalId} {layout.id} Segments")
        values = {"GlobalId": guid, "RelatingObject": layout, "RelatedObjects": segments}
        population_around(layout).add([new_entity(layout, "IfcRelNests", **values)])


def _axis_becomes_a_shape(element: Instance) -> None:
    if "Axis" in element.values:
        element.take_entities("Axis")
        element.completions.append(partial(_add_axis, element.targets))
        element.changes.append(f"The Axis of {element.entity} is one of its shapes now.")


def _add_axis(targets: _Targets, element: Any, faults: list[Fault]) -> None:
    shapes = tuple(entities_in(getattr(element.Representation, "Representations", None)))
    shown = {item for shape in shapes for item in entities_in(getattr(shape, "Items", None))}
    curves = [curve for curve in targets.get("Axis", ()) if curve not in shown]
    if not curves:
        return
    contexts = population_around(element).by_type("IfcGeometricRepresentationContext")
    fitting = [context for context in contexts if context.ContextIdentifier == "Axis"] or contexts
    if not (fitting and all(curve.is_a("IfcCurve") for curve in curves)):
        _lose(element, "Axis", "a shape needs a curve and a context", faults)
        return
    if len(getattr(element.Representation, "ShapeOfProduct", ())) > 1:
        _lose(element, "Axis", "other products share its shape", faults)
        return
    axis = new_entity(
        element,
        "IfcShapeRepresentation",
        ContextOfItems=fitting[0],
        RepresentationIdentifier="Axis",
        RepresentationType={2: "Curve2D", 3: "Curve3D"}.get(curves[0].Dim, "Curve"),
        Items=curves,
    )
    if not hasattr(element.Representation, "Representations"):
        element.Representation = new_entity(element, "IfcProductDefinitionShape")
    assign(element.Representation, "Representations", (*shapes, axis))


def _placement_has_one_location(placement: Instance) -> None:
    if placement.values.keys() & {"PlacementMeasuredAlong", "Distance"}:
        placement.take_entities("PlacementMeasuredAlong")
        placement.take_entities("Distance", "IfcPointByDistanceExpression")
        placement.completions.append(partial(_locate, placement.targets))
        placement.changes.append("IfcLinearPlacement has its curve and distance in its axes now.")


def _locate(targets: _Targets, placement: Any, faults: list[Fault]) -> None:
    """RC2 says twice where the placement is. Nothing is lost if both agree."""

    def values(point: Entity) -> list[object]:
        given = entity_type(point).values_of(point)
        return [(type(value).__name__ == "IfcParameterValue", value or 0) for value in given]

    points = [e for e in targets.get("Distance", ()) if e.is_a("IfcPointByDistanceExpression")]
    if points and placement.RelativePlacement is None:
        axes = new_entity(placement, "IfcAxis2PlacementLinear", Location=points[0])
        placement.RelativePlacement = axes
    location = getattr(placement.RelativePlacement, "Location", None)
    reason = "the Location of RelativePlacement does not say the same"
    if any(not location or values(e) != values(location) for e in targets.get("Distance", ())):
        _lose(placement, "Distance", reason, faults)
    curve = getattr(location, "BasisCurve", None)
    if any(along is not curve for along in targets.get("PlacementMeasuredAlong", ())):
        _lose(placement, "PlacementMeasuredAlong", reason, faults)


def _segment_starts_with_its_curve(segment: Instance) -> None:
    if "StartPlacement" in segment.values and "Placement" not in segment.values:
        segment.values["Placement"] = segment.values.pop("StartPlacement")
        segment.completions.append(_start_at_zero)
        segment.changes.append("IfcCurveSegment has a Placement and a SegmentStart, of 0, now.")


def _start_at_zero(segment: Any, faults: list[Fault]) -> None:
    if segment.SegmentStart is None and isinstance(segment.SegmentLength, float):
        assign(segment, "SegmentStart", type(segment.SegmentLength)(0.0))


def _curve_becomes_composite(curve: Instance) -> None:
    if curve.has_earlier_order:
        curve.take_entities("EndPoint")
        curve.completions.append(partial(_complete_composite, curve.targets))


def _complete_composite(targets: _Targets, curve: Any, faults: list[Fault]) -> None:
    curve.SelfIntersect = UNKNOWN
    for end in targets.get("EndPoint", ()):
        if end.is_a("IfcCartesianPoint"):
            name = "IfcAxis2Placement3D" if end.Dim == 3 else "IfcAxis2Placement2D"
            curve.EndPoint = new_entity(curve, name, Location=end)
        elif end.is_a("IfcPlacement"):
            curve.EndPoint = end
        else:
            _lose(curve, "EndPoint", "it is neither a point nor a placement", faults)


UPGRADES: dict[str, Callable[[Instance], None]] = {
    "IfcAlignmentCant": _segments_are_nested,
    "IfcAlignmentHorizontal": _segments_are_nested,
    "IfcAlignmentVertical": _segments_are_nested,
    "IfcCurveSegment": _segment_starts_with_its_curve,
    "IfcGradientCurve": _curve_becomes_composite,
    "IfcLinearPlacement": _placement_has_one_location,
    "IfcLinearPositioningElement": _axis_becomes_a_shape,
    "IfcPresentationStyleAssignment": _styles_stand_alone,
    "IfcSegmentedReferenceCurve": _curve_becomes_composite,
}
