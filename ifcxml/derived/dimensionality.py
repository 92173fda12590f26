"""`Dim`: the number of coordinates of the space that a geometric item lies in."""

from typing import Any

from ifcxml.derived.evaluation import Asking, Formula, formula
from ifcxml.derived.operands import count, item, required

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
    def dim(entity: Any) -> Asking:
        return (yield required(entity, name), "Dim")

    return dim


def _as_first_item(name: str) -> Formula:
    def dim(entity: Any) -> Asking:
        return (yield item(entity, name, 0), "Dim")

    return dim


for _dim, _entities in _ALWAYS.items():
    formula(*(f"{each}.Dim" for each in _entities))(_always(_dim))
for _entity, _name in _AS_ATTRIBUTE.items():
    formula(f"{_entity}.Dim")(_as_attribute(_name))
for _entity, _name in _AS_FIRST_ITEM.items():
    formula(f"{_entity}.Dim")(_as_first_item(_name))


@formula("IfcCartesianPoint.Dim")
def point_dim(point: Any) -> int:
    return count(point, "Coordinates")


@formula("IfcDirection.Dim")
def direction_dim(direction: Any) -> int:
    return count(direction, "DirectionRatios")


@formula("IfcPolynomialCurve.Dim")
def polynomial_dim(curve: Any) -> Asking:
    if curve.CoefficientsZ is not None:
        return 3
    dim = yield required(curve, "Position"), "Dim"
    return dim if dim in (None, 2) else 3


@formula("IfcSurface.Dim")
def surface_dim(surface: Any) -> Asking:
    if surface._type.release.name != "IFC2X3":
        return 3
    for name in ("BasisSurface", "Position"):
        if name in surface._type.attributes:
            return (yield required(surface, name), "Dim")
    return None
