"""`Dim`: the number of coordinates of the space that a geometric item lies in."""

from ifcxml.core.derived.operands import ChainedValue, Formula, count, item, required
from ifcxml.core.entity import entity_type
from ifcxml.core.instances import Instance

_ALWAYS = {
    2: ("IfcCartesianPointList2D", "IfcCurveSegment2D", "IfcOffsetCurve2D"),
    3: (
        "IfcAlignmentCurve",
        "IfcBoundingBox",
        "IfcCartesianPointList3D",
        "IfcCsgPrimitive3D",
        "IfcFaceBasedSurfaceModel",
        "IfcGradientCurve",
        "IfcHalfSpaceSolid",
        "IfcOffsetCurve3D",
        "IfcOffsetCurveByDistances",
        "IfcPcurve",
        "IfcSectionedSpine",
        "IfcSegmentedReferenceCurve",
        "IfcShellBasedSurfaceModel",
        "IfcSolidModel",
        "IfcTessellatedFaceSet",
    ),
}
_AS_ATTRIBUTE = {
    "IfcBooleanResult": "FirstOperand",
    "IfcCartesianTransformationOperator": "LocalOrigin",
    "IfcCompositeCurveSegment": "ParentCurve",
    "IfcConic": "Position",
    "IfcCurveSegment": "ParentCurve",
    "IfcIndexedPolyCurve": "Points",
    "IfcLine": "Pnt",
    "IfcPlacement": "Location",
    "IfcPointByDistanceExpression": "BasisCurve",
    "IfcPointOnCurve": "BasisCurve",
    "IfcPointOnSurface": "BasisSurface",
    "IfcSpiral": "Position",
    "IfcTrimmedCurve": "BasisCurve",
    "IfcVector": "Orientation",
}
_AS_FIRST_ITEM = {
    "IfcBSplineCurve": "ControlPointsList",
    "IfcCompositeCurve": "Segments",
    "IfcGeometricSet": "Elements",
    "IfcPolyline": "Points",
}


def _always(dim: int) -> Formula:
    return lambda _: dim


def _as_attribute(name: str) -> Formula:
    def dim(entity: Instance) -> ChainedValue:
        return (yield required(entity, name), "Dim")

    return dim


def _as_first_item(name: str) -> Formula:
    def dim(entity: Instance) -> ChainedValue:
        return (yield item(entity, name, 0), "Dim")

    return dim


def point_dim(point: Instance) -> int:
    return count(point, "Coordinates")


def direction_dim(direction: Instance) -> int:
    return count(direction, "DirectionRatios")


def polynomial_dim(curve: Instance) -> ChainedValue:
    if curve.CoefficientsZ is not None:
        return 3
    dim = yield required(curve, "Position"), "Dim"
    return dim if dim in (None, 2) else 3


def surface_dim(surface: Instance) -> ChainedValue:
    if entity_type(surface).release.name != "IFC2X3":
        return 3
    for name in ("BasisSurface", "Position"):
        if name in entity_type(surface).attributes:
            return (yield required(surface, name), "Dim")
    return None


FORMULAS: dict[str, Formula] = {
    **{f"{each}.Dim": _always(dim) for dim, entities in _ALWAYS.items() for each in entities},
    **{f"{entity}.Dim": _as_attribute(name) for entity, name in _AS_ATTRIBUTE.items()},
    **{f"{entity}.Dim": _as_first_item(name) for entity, name in _AS_FIRST_ITEM.items()},
    "IfcCartesianPoint.Dim": point_dim,
    "IfcDirection.Dim": direction_dim,
    "IfcPolynomialCurve.Dim": polynomial_dim,
    "IfcSurface.Dim": surface_dim,
}
